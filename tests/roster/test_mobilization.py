"""A team from its master roster to its closed roster, at the teams desk."""

import io

import pytest
from pypdf import PdfReader

from bot.demo.cast import DANA, TEAMS
from tests.support.actors import NotDone
from tests.support.rosters import SEVEN, rows
from tests.support.rotation import TeamsCoordinator, load_teams

pytestmark = pytest.mark.stores("sqlite")
ALTERNATES = "ALTERNATES\nNia Brooks,DIVS,,AD,MT-BRF,\nTom Vega,PSCC,,Agency,,\n"


def load_master(world, size):
    load_teams(world)
    desk = TeamsCoordinator(world)
    listed = rows(SEVEN, size) + ALTERNATES
    return desk, desk.send_form("roster.master", team="North 1", rows=listed)


def test_a_short_master_warns_on_the_board_and_at_the_fill_until_an_alternate_is_called_up(direct):
    desk, master = load_master(direct, 23)
    short = "master roster is short: 23 qualified, 1 short of 24"
    assert short in str(desk.reply_to_line("teams North").blocks)
    assert desk.team("North 1")["short_roster"] and not desk.team("North 2")["short_roster"]
    order = desk.order()
    assert short in str(desk.reply_to_press("open", order["id"]).blocks)
    with pytest.raises(NotDone, match="short roster is needed"):
        desk.fill_order(order)
    desk.fill_order(order, short_roster_reason="A DIVS joins on the way")
    assert any("A DIVS joins on the way" in line for line in desk.log(order))

    called_up = desk.send_form("call-up", master["id"], coming=["DIVS Nia Brooks"])
    assert (called_up["check"]["status"], called_up["check"]["alternates"]) == ("ready", 1)
    assert not desk.team("North 1")["short_roster"]
    assert any("Called up DIVS Nia Brooks" in line for line in desk.log(master))


def test_one_card_leads_at_each_stage_and_a_closed_roster_takes_a_swap(world):
    with world.sending_held():
        desk, _ = load_master(world, 75)
        desk.fill_order(desk.order())
    dana = world.person(DANA)

    def leading():
        full = [card for card in world.cards(TEAMS)[1:] if "has the next step" not in card.shown]
        assert len(full) == 1
        return full[0]

    def do(card, label, values=None):
        dana.click(card, label)
        return dana.send(values)

    assert "Team order · Filled" in leading().shown
    dana.click(leading(), "Negotiate roster")
    roster = leading()
    assert "Call to be recorded" in roster.shown and not dana.modal
    dana.click(roster, "Assignment")
    assert "Last work day" in dana.told.shown

    dana.click(roster, "Record the call")
    assert len(dana.modal.labels) == 6
    dana.send({"Or their name": "Lena Marsh", "How later scaling will be agreed": "Daily"})
    assert do(roster, "Both agreed", {"How": "By phone"}) is None
    assert "Accepted by Lena Marsh" in roster.shown
    do(roster, "Close roster", {"Why it closes without that": "The group meets Friday"})
    dana.close()
    assert "Last work day" in leading().shown and "Mobilization roster · Closed" in leading().shown

    swap = {"Take off": "PSCC Person 5", "Put in": "Tom Vega", "Reason": "Sick"}
    assert "closed roster short" in do(roster, "Swap", swap | {"Position": "DIVS"}).shown
    dana.close()
    assert "Called up PSCC Tom Vega" in do(roster, "Swap", swap).shown and "Closed" in roster.shown
    pages = PdfReader(io.BytesIO(world.slack.files[-2].content)).pages
    assert len(pages) == 2
    assert all(name in pages[0].extract_text() for name in ("PSCC Tom Vega", "DIVS Person 75"))


def test_neither_side_can_record_that_both_agreed(negotiation):
    negotiation.start(ic=DANA)
    negotiation.dana.send_form("call", negotiation.id, counterpart_name="Lena", scaling="Daily")
    with pytest.raises(NotDone, match="cannot answer for the other"):
        negotiation.dana.send_form("both-agreed", negotiation.id, means="phone")


ON_THE_CALL = {"counterpart_name": "Lena Marsh", "scaling": "Daily", "agreed": True}


def started_roster(world, size):
    desk, _ = load_master(world, size)
    return desk, desk.press("roster", desk.fill_order(desk.order())["id"])


def test_one_form_records_the_call_its_changes_the_agreement_and_the_areas_approval(direct):
    desk, roster = started_roster(direct, 60)
    settled = {"rows": "Al Bo, STPS", "leaving": ["59"], "approved_by": "Bo Hart", "held": "1100"}
    agreed = desk.send_form("call", roster["id"], **ON_THE_CALL, **settled)
    assert (agreed["status"], agreed["rounds"]) == ("agreed", [60])
    _, _, changed, *answers = desk.log(roster)
    assert changed == "changed the roster: Added STPS Al Bo; Dropped DIVS Person 60"
    assert len(answers) == 3 and all("7/15 1100 MDT" in line for line in answers)


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"approved_by": "Person 1"}, "approved_by.*cannot also sign"),
        ({"leaving": ["4"]}, "No qualified PSCC"),
        ({"rows": "Al Bo, STPS"}, "needs its complexity"),
        ({"rows": "Al Bo, STPS", "operations": "high"}, "reason.*1 over the maximum"),
        (
            {"rows": "Al Bo, STPS", "operations": "high", "reason": "Big", "approved_by": "Bo"},
            "needs written approval",
        ),
    ],
)
def test_an_agreement_on_the_call_follows_every_rule_or_saves_nothing(direct, more, cause):
    desk, roster = started_roster(direct, 75)
    with pytest.raises(NotDone, match=cause):
        desk.send_form("call", roster["id"], **ON_THE_CALL, **more)
    assert desk.look(roster)["status"] == "call" and len(desk.log(roster)) == 1


def test_a_request_number_alone_finds_the_roster_unless_two_incidents_have_it(direct):
    desk, roster = started_roster(direct, 24)
    assert desk.run("roster o1")["id"] == roster["id"]
    desk.fill_order(desk.order(incident="MT-LNF-12", request="O-1"))
    with pytest.raises(NotDone):
        desk.run("roster o1")
