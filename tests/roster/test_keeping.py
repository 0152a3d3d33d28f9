"""Master rosters, changes to single people, and rosters in and out of files."""

import pytest

from bot.demo.cast import ALMA, CORA, DANA, IVAN, TEAMS
from bot.demo.scenes import rosters as demo_rosters
from bot.demo.script import Script
from storage import teams
from storage.files import write_csv, write_json, write_xlsx
from tests.support.rosters import ORDER, SEVEN, rows
from workflows.core.files.declarations import ExportScope
from workflows.core.files.import_engine import load, make_plan
from workflows.roster.import_export.bulk import IMPORTER, sheet

PASTE = "Or paste its rows"


@pytest.fixture
def master(world, dana):
    dana.mob("roster master Team 7")
    dana.send({"Kind of team": "CIMT", PASTE: rows(SEVEN, 25).replace(",", "\t")})
    dana.close()
    return world.card(TEAMS)


def test_an_order_starts_from_the_master_roster_and_leaves_it_as_it_was(negotiation, master):
    assert "Roster started" in negotiation.dana.mob(ORDER.lower()).shown
    negotiation.do(negotiation.dana, "Drop", {"Drop": ["DIVS Person 25", "PSCC Person 5"]})
    assert "23 counted; no qualified PSCC; 23 qualified, 1 short of 24" in negotiation.card.shown
    assert "Changed since the master roster: 2 dropped" in negotiation.card.shown
    assert "Ready: 25 counted" in master.shown
    assert "Mobilization roster" in negotiation.dana.mob(ORDER).shown
    assert len(negotiation.world.cards(TEAMS)) == 2


def test_loading_a_master_again_replaces_it_and_logs_what_changed(world, dana, master):
    dana.click(master, "Replace all")
    dana.send({PASTE: rows(SEVEN, 25).replace("Person 9,", "Tom Vega,")})
    assert "Swapped DIVS Person 9 for Tom Vega" in world.history(master)[-1]


def test_last_years_master_is_not_used(world, dana, master):
    world.advance(days=180)
    dana.mob(ORDER)
    assert "no master roster for 2027" in dana.send().shown


def test_a_person_is_added_once_and_open_positions_by_number(negotiation, master):
    twice = negotiation.do(
        negotiation.dana, "Add", {"Name": "PERSON 9", "Position": "GISS"}, on=master
    )
    assert "on the roster already, as DIVS" in twice.errors["Name"]
    negotiation.dana.send(
        {"Add": "Positions with no name yet", "Position": "safety f", "How many": "2"}
    )
    assert "27 counted" in master.shown and "2 Fill on Mob" in master.shown


def test_anyone_on_a_long_master_roster_can_be_dropped(negotiation, master):
    negotiation.do(
        negotiation.dana, "Replace all", {"Roster file": ("t", rows(SEVEN, 130).encode())}, master
    )
    negotiation.do(negotiation.dana, "Drop", {"Drop": ["SOFC Person 3"]}, on=master)
    assert "129 counted, 54 over; no qualified SOFC" in master.shown


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({}, "Upload a file or paste its rows"),
        ({PASTE: rows(SEVEN, 120)[:3000]}, "probably cut the end off"),
        ({PASTE: "Name,Position\nAna,in charge of things"}, 'Row 2, column "Position"'),
        ({"Roster file": ("scan.pdf", b"%PDF-1.7")}, "scan.pdf: This file is a PDF"),
    ],
)
def test_a_list_that_cannot_be_trusted_saves_nothing(world, dana, values, cause):
    dana.mob("roster master Team 7")
    refused = dana.send({"Kind of team": "CIMT", **values})
    assert cause in refused.shown + str(refused.errors) and world.cards(TEAMS) == []


def test_any_member_can_get_the_sample_and_check_it(world):
    ivan = world.person(IVAN)
    ivan.mob("roster sample")
    pasted = ivan.told.shown.split("pasted:")[1].split("Try either")[0].strip()
    for values, size in (
        ({PASTE: pasted}, 24),
        ({"Roster file": ("r", world.slack.files[0].content)}, 72),
    ):
        ivan.mob("roster check")
        shown = ivan.send(values).shown
        assert f"Ready: {size} counted" in shown and "⚠️" not in shown
        ivan.close()
    assert world.cards(TEAMS) == []


def test_a_listed_team_is_offered_and_its_kind_is_not_asked(world, dana):
    with world.context(writes=True) as ctx:
        teams.keep(ctx.db, [teams.Team(name="Bitterroot 3", area="NR", type="type3")])
    dana.mob("roster")
    assert dana.suggest("Team", "bitter") == ["Bitterroot 3 (Type 3 IMT)", "bitter (new)"]
    assert "Kind of team" not in dana.fill({"Team": "bitter"}).labels


BULK = (
    "Team,Kind,Incident Number,Request Number,Ordered For,Name,Position,Trainee\n"
    "Team 7,CIMT,MT-FNF-567,O-6,nicc,Bo Hart,ICCI,\n"
    "Team 7,CIMT,MT-FNF-567,O-6,nicc,FOM,DIVS,\n"
    "Team 7,CIMT,MT-FNF-567,O-6,nicc,FOM,DIVS,\n"
    'Team 7,CIMT,,,,"Peña, Ana",ICCI,\n'
    "=Bison,Type 3,,,,Cy Moreno,ICT3,Yes\n"
)


def importing(world):
    return world.context(writes=True)


@pytest.mark.parametrize("write", [write_csv, write_json, write_xlsx])
def test_what_is_exported_imports_again_unchanged(direct, make_world, write):
    with importing(direct) as ctx:
        assert load(ctx, IMPORTER, BULK, "teams.csv").new.count == 3
        exported = write(sheet(ctx, ExportScope()))
        plan = make_plan(ctx, IMPORTER, exported, "again")
        assert (plan.unchanged, plan.changes_anything, plan.notes) == (3, False, [])
        before = list(sheet(ctx, ExportScope()).rows)
    elsewhere = make_world("sqlite://", slack=False)
    with importing(elsewhere) as ctx:
        load(ctx, IMPORTER, exported, "again")
        assert list(sheet(ctx, ExportScope()).rows) == before


def test_a_file_cannot_change_a_roster_that_has_been_proposed(world, negotiation):
    negotiation.propose(24)
    with world.context() as ctx:
        refused = make_plan(ctx, IMPORTER, BULK, "teams.csv").refused.lines
    assert refused == [
        "Row 2: Team 7, MT-FNF-000567 O-6 has been proposed or closed. Change it on its card."
    ]


def test_the_demos_roster_can_be_agreed_above_75(direct):
    demo_rosters.negotiation(Script(direct.runtime))
    roster = direct.ask("roster list")["data"]["items"][0]["id"]
    direct.person(ALMA).send_form("counter", roster, reason="We have PIOs", leaving=["75", "79"])
    direct.person(IVAN).send_form("accept", roster)
    for approver in (ALMA, CORA):
        direct.person(approver).press("approval.approve", roster)
    direct.person(DANA).press("attached", roster)
    with direct.person(DANA).context(writes=True) as ctx:
        record = ctx.records.get(roster)
        assert (record.status_label, record.state.limit, record.state.is_full) == (
            "Agreed",
            78,
            True,
        )
