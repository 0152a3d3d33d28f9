"""Rosters as teams lay them out. Every person and file here is made up."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

from bot.demo.cast import DANA
from standards.findings import Refused
from standards.rosters import CONFIGURATIONS, check_roster
from workflows.core.files.declarations import ExportScope
from workflows.core.files.formats import write_csv
from workflows.core.files.import_engine import load
from workflows.roster.import_export.bulk import IMPORTER, sheet
from workflows.roster.import_export.member_lists import read_pasted, read_roster
from workflows.roster.model import MasterRoster

FILES = Path(__file__).parents[1] / "files" / "made_up"
TWO_TEAMS = (
    "ReqNumber,FilledCatalogName,ResName\nO-6,CIMT,Team Voss\nO-6.1,ICCI,Ada Voss\n"
    "O-60,CIMT,Team Park\nO-60.1,ICCI,Lee Park\nO-60.2,PSCC,Bo Hart\nO-7,DIVS,Cy Lund\n"
)


def brief(members):
    """Each member in a few words, with whatever is not usual."""
    unusual = lambda m: {m.status, str(m.employment)} - {"Primary", "Agency", "None"}  # noqa: E731
    return "; ".join(" ".join([str(one), *sorted(unusual(one))]) for one in members)


def checked(name):
    return check_roster(read_roster((FILES / name).read_bytes()).members, CONFIGURATIONS["cimt"])


def test_trainees_alternates_and_an_ad_commander_make_a_roster_short():
    check = checked("roster-trainee-heading.csv")
    assert (check.verdict, check.qualified, check.trainees, check.alternates) == ("short", 17, 2, 5)
    assert check.unfilled == ["PSCC", "FSCC"]
    assert "the IC is not an agency employee" in check.faults


def test_a_workbook_with_sections_merged_cells_and_shared_places():
    check = checked("roster-sections.xlsx")
    figures = check.counted, check.qualified, check.trainees, check.alternates, check.sharing
    assert figures == (27, 22, 4, 5, 2)


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("ross-whole-incident.csv", "ICCI"),
        ("ross-roster.csv", "DIVS"),
        ("ross.xml", "DIVS"),
        ("caps-roster.csv", "ICCI"),
    ],
)
def test_an_export_gives_only_the_teams_own_filled_requests(name, role):
    assert brief(read_roster((FILES / name).read_bytes()).members) == f"{role} VOSS, ADA"


LAYOUTS = [
    ("Position,Name,Qual,MI|PSCC,Al,T,A|FSCC,Bo,Q,T", "PSCC (T) Al; FSCC Bo"),
    ("Position,Name,AD?,Primary|ICCI,Al,Yes,Yes|PSCC,Bo,No,No", "ICCI Al AD; PSCC Bo Alternate"),
    (
        "Group,Position,Name|Trainees,PSCC,Al|,FSCC,Bo|Finance,TIME,Cy",
        "PSCC (T) Al; FSCC (T) Bo; TIME Cy",
    ),
    (
        "Position,Name|PSCC,Al [T]|FSCC,Bo-T|LSCC,Cy trainee",
        "PSCC (T) Al; FSCC (T) Bo; LSCC (T) Cy",
    ),
    (
        "Position,Name,Notes|PSCC,Al,Trainee - needs a fire|FSCC,Bo,Has a trainee",
        "PSCC (T) Al; FSCC Bo",
    ),
    (
        "Position,Name,Status|DIVS,Al,Primary|DIVS,Bo,Shared with Al",
        "DIVS Al Shared 1; DIVS Bo Shared 1",
    ),
    ("Position,Primary,Alternate,Trainee|DIVS,Al,Bo,Cy", "DIVS Al; DIVS (T) Cy; DIVS Bo Alternate"),
    ("Position,Name,Alternate|DIVS,Al,|DIVS,Bo,X", "DIVS Al; DIVS Bo Alternate"),
    (
        "Position,Name,P/A/T|DIVS,Al,P|DIVS,Bo,A|GISS,Cy,T",
        "DIVS Al; DIVS Bo Alternate; GISS (T) Cy",
    ),
    ("Position,Name,Slot|DIVS,Al,Primary|DIVS,Bo,Alt. 2", "DIVS Al; DIVS Bo Alternate"),
    ("Position,Name,Notes|DIVS,Al,Priority trainee|DIVS,Bo,AD", "DIVS (T) Al; DIVS Bo AD"),
    ("Position,Name|DIVS (Alt),Al|Alternate GISS,Bo", "DIVS Al Alternate; GISS Bo Alternate"),
    ("Position,Name|DIVS,Al|Alternate,Bo|Trainee,Cy", "DIVS Al; DIVS Bo Alternate; DIVS (T) Cy"),
    ("Position,Name|ICCI,Al (AD)|DIVS,Bo - alternate", "ICCI Al AD; DIVS Bo Alternate"),
    ("Position,Name|DIVS (T),Al|,Bo", "DIVS (T) Al; DIVS (T) Bo"),
    ("Position,Name,Agency|ICCI,Al / Bo,BLM / AD", "ICCI Al Shared 1; ICCI Bo AD Shared 1"),
    ("Position,Name|DIVS,Al & Bo (T)|GISS,N/A", "DIVS Al; DIVS (T) Bo; GISS Vacant"),
    ("Position,Name,Shared With|DIVS,Al,Bo Hart", "DIVS Al Shared 1; DIVS Bo Hart Shared 1"),
    ("Position,Name,Status|DIVS,Al,|DIVS,Bo,Job share", "DIVS Al Shared 1; DIVS Bo Shared 1"),
    ("Position,Name,Status|DIVS,Al,Not available|DIVS,Bo,Confirmed", "DIVS Bo"),
    ("Position,Name,Agency|ICCI,Al,USFS-AD|ITSS,Bo,Acme LLC", "ICCI Al AD; ITSS Bo Contract"),
    ("Position,Name,Agency,Employment|ICCI,Al,USFS,AD", "ICCI Al AD"),
    ("Position,Name|Trainees,|PIOC,Al|Operations,|DIVS,Bo", "PIOC (T) Al; DIVS Bo"),
    (
        "Position,Name|ALTERNATES,|Command,|PIOC,Al|Operations,|DIVS,Bo|PRIMARY,|GISS,Cy",
        "PIOC Al Alternate; DIVS Bo Alternate; GISS Cy",
    ),
    ("Position,Name|Back-ups:,|DIVS,Al|Trainees (4),|GISS,Bo", "DIVS Al Alternate; GISS (T) Bo"),
    ("Position,Name,Status|TRAINEES,,|PSCC,Al,Primary", "PSCC (T) Al"),
]


@pytest.mark.parametrize(("layout", "expected"), LAYOUTS)
def test_a_layout_reads_the_same_from_a_file_and_pasted(layout, expected):
    text = layout.replace("|", "\n")
    assert brief(read_roster(text.encode()).members) == expected
    assert brief(read_pasted(text.replace(",", "\t")).members) == expected


def test_an_import_reads_each_layout_the_same_and_its_export_loads_unchanged(direct):
    with direct.context(writes=True) as ctx:
        for number, (layout, expected) in enumerate(LAYOUTS):
            headings, *lines = layout.split("|")
            rows = [
                f"{line},,"
                if line.endswith(",") and "DIVS" not in line
                else f"{line},T{number},CIMT"
                for line in lines
            ]
            load(ctx, IMPORTER, "\n".join([f"{headings},Team,Kind", *rows]), "teams.csv")
            assert brief(ctx.records.of(MasterRoster)[-1].state.members) == expected
        again = load(ctx, IMPORTER, write_csv(sheet(ctx, ExportScope())), "again.csv")
        assert again.unchanged == len(LAYOUTS)


def test_one_teams_heading_does_not_reach_the_next_team(direct):
    text = "Team,Kind,Position,Name\nA,CIMT,ICCI,Al\nALTERNATES,,,\nA,CIMT,DIVS,Bo\nB,CIMT,ICCI,Cy"
    with direct.context(writes=True) as ctx:
        load(ctx, IMPORTER, text, "teams.csv")
        found = [brief(master.state.members) for master in ctx.records.of(MasterRoster)]
    assert found == ["ICCI Al; DIVS Bo Alternate", "ICCI Cy"]


def test_a_paste_without_column_headings_keeps_its_statuses():
    pasted = "COMMAND\nICCI\tAl\tAD\tPrimary\nDIVS\tBo\tBLM\tAlternate\nTRAINEES\nGISS\tCy"
    assert brief(read_pasted(pasted).members) == "ICCI Al AD; DIVS Bo Alternate; GISS (T) Cy"


def test_trainees_and_alternates_may_have_sheets_of_their_own():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for title, name in (("Alternates", "Al"), ("Team 7", "Bo"), ("Trainees", "Cy")):
        page = book.create_sheet(title)
        page.append(["Position", "Name"])
        page.append(["DIVS", name])
    book.save(saved)
    assert brief(read_roster(saved.getvalue()).members) == "DIVS Bo; DIVS Al Alternate; DIVS (T) Cy"


@pytest.mark.parametrize(
    ("layout", "cause"),
    [
        ("Position,Name,Status|DIVS,Al,If needed", "cannot tell whether they count"),
        ("Position,Name|DIVS,Al|OTHERS,|DIVS,Bo", "If it is a heading"),
        ("Position,Name|DIVS,Al|,OTHER FOLKS|DIVS,Bo", "If it is a heading"),
        ("Position,Name,Phone|DIVS,Al,|TRAINEES,,4|DIVS,Bo,", "If it is a heading"),
        ("ReqNumber,Position,Name|O-1,DIVS,Al|E-4,ENG3,Engine 41", "none is under a team's"),
    ],
)
def test_what_could_only_be_guessed_is_refused(layout, cause):
    with pytest.raises(Refused, match=cause):
        read_roster(layout.replace("|", "\n"))


def test_the_terminal_asks_which_of_two_teams(mobdesk, tmp_path):
    (tmp_path / "fire.csv").write_text(TWO_TEAMS)
    asked = mobdesk("check", "roster", "fire.csv")
    assert asked.status == 2 and "O-60 Team Park (2 rows)" in asked.err and "--request" in asked.err
    picked = mobdesk("check", "roster", "fire.csv", "--request", "o60", "--json")
    assert json.loads(picked.out)["counted"] == 2


def test_slack_asks_which_team_unless_the_order_says(world):
    dana = world.person(DANA)
    dana.mob("roster check")
    asked = dana.send({"Roster file": ("fire.csv", TWO_TEAMS.encode())})
    assert "more than one team" in asked.shown and "Which team" in asked.labels
    assert "2 counted" in dana.send({"Which team": "O-60 Team Park (2 rows)"}).shown
    order = {"team": "Voss", "kind": "cimt", "incident": "MT-FNF-567", "request": "O-6"}
    assert dana.send_form("roster.start", **order, rows=TWO_TEAMS)["check"]["counted"] == 1


def workbook_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in sheets.items():
        page = book.create_sheet(title)
        for line in text.splitlines():
            page.append(line.split(","))
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


TWO_ROSTERS = "Team,Kind,Name,Position\nTeam 1,CIMT,Ana Ruiz,ICCI\nTeam 2,CIMT,Bo Hart,ICCI"


def test_a_file_of_many_rosters_may_have_sheets_of_alternates_and_trainees(direct):
    book = workbook_of(
        Alternates="Team,Name,Position,Agency,Home Unit\nteam 2,Cy Moreno,DIVS,BLM,MT-LNF",
        Rosters=TWO_ROSTERS,
        Trainees="Team,Name,Position\nTeam 1,Di Fox,PSCC",
        Shared="Name,Position\nEd Lee,GISS",
    )
    with direct.context(writes=True) as ctx:
        plan = load(ctx, IMPORTER, book, "teams.xlsx")
        saved = sheet(ctx, ExportScope()).rows
        assert [(row["team"], row["name"], row["status"], row["trainee"]) for row in saved] == [
            ("Team 1", "Ana Ruiz", "Primary", None),
            ("Team 1", "Di Fox", "Primary", True),
            ("Team 2", "Bo Hart", "Primary", None),
            ("Team 2", "Cy Moreno", "Alternate", None),
        ]
    assert 'The sheet "Shared" was not read' in str(plan.notes)


@pytest.mark.parametrize(
    ("row", "cause"), [("Team 3,Cy,DIVS", "not on the main sheet"), ("Team 1,Cy,a b c", "Position")]
)
def test_a_bad_row_on_another_sheet_refuses_the_file_and_names_the_sheet(direct, row, cause):
    book = workbook_of(Rosters=TWO_ROSTERS, Alternates=f"Team,Name,Position\n{row}")
    with direct.context(writes=True) as ctx, pytest.raises(Refused, match=f"Alternates.*{cause}"):
        load(ctx, IMPORTER, book, "teams.xlsx")


def test_a_file_of_many_rosters_is_not_silently_taken_for_one():
    assert "read them all as one roster" in read_roster(TWO_ROSTERS).notes[0]
