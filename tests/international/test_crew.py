"""Everyone here is made up."""

from itertools import product

import pytest

from bot.demo.cast import DANA, INTERNATIONAL
from standards.findings import Refused
from tests.support.actors import NotDone
from workflows.international.crew_list import read_names

pytestmark = pytest.mark.stores("sqlite")
GIVEN = ["Ana", "Bo", "Cy", "Dee", "Eli"]
CREW = [" ".join(name) for name in product(GIVEN, ["Peña", "Lund", "Marsh", "Okafor"])]
TRIP = {"zone": "America/Edmonton", "needed": "7/25 0800"}


def sent(dana, names):
    order = {"incident": "ID-NIC-42", "request": "C-3", "traveler": "\n".join(names)}
    made = dana.send_form("intl.start", **order, **TRIP)["id"]
    dana.press("all-sent", made)
    return made


def having(data, milestone):
    return [member["name"] for member in data["crew"] if member[milestone]]


def test_nineteen_are_cleared_and_the_reminder_runs_for_the_one_who_is_held(world, dana):
    dana.mob("intl ID-NIC-42 C-3")
    zone = {"Destination's time zone": "alberta"}
    dana.send(zone | {"Needed": "7/25 0800", "Traveler": "\n".join(CREW)})
    dana.close()
    card = world.card(INTERNATIONAL)
    assert "Crew of 20" in card.shown and "Canada" in card.shown
    dana.click(card, "All done and sent")
    dana.click(card, "Record clearance")
    dana.send({"For everyone except": ["Cy Lund"]})
    assert "Nobody may travel" in card.shown
    dana.click(card, "Told those cleared")
    assert "19 cleared, 1 held" in card.shown and "Cy Lund may not travel" in card.shown
    world.advance(days=8)
    assert "outstanding for Cy Lund" in world.reminders(INTERNATIONAL)[-1].shown
    dana.click(card, "Record clearance")
    dana.send()
    assert "Cy Lund may not travel" in card.shown
    dana.click(card, "Told those cleared")
    assert "Cleared for travel" in card.shown and world.ask("due")["data"]["total"] == 0


def test_one_clearance_is_not_enough_and_a_hold_can_be_undone(direct):
    dana = direct.person(DANA)
    made = sent(dana, CREW[:3])
    dana.send_form("crew-clearance", made, clearance="agency")
    for action in ("crew-told", "told", "both", "country"):
        with pytest.raises(NotDone):
            dana.press(action, made)
    with pytest.raises(NotDone, match="already have that clearance"):
        dana.send_form("crew-clearance", made, clearance="agency")
    dana.send_form("crew-clearance", made, clearance="country", only=CREW[:1])
    assert having(dana.press("crew-told", made), "told") == CREW[:1]
    held = dana.send_form("hold", made, held=CREW[:1], reason="Passport expired")
    assert having(held, "told") == [] and having(held, "agency") == CREW[1:3]
    assert having(dana.press("undo", made), "told") == CREW[:1]


def test_whoever_joins_starts_from_the_manifest_and_the_rest_stay_cleared(direct):
    dana = direct.person(DANA)
    made = sent(dana, CREW[:3])
    dana.send_form("crew-clearance", made, held=CREW[2:3])
    dana.press("crew-told", made)
    two = dana.send_form("change", made, **TRIP, traveler="PEÑA, Ana\nAna Lund")
    assert two["status"] == "cleared"
    swapped = dana.send_form("change", made, **TRIP, traveler="Ana Lund\nAna Marsh")
    assert swapped["status"] == "manifest-due" and having(swapped, "submitted") == ["Ana Lund"]
    abroad = TRIP | {"zone": "Australia/Sydney"}
    moved = dana.send_form("change", made, **abroad, traveler="Ana Lund\nAna Marsh")
    assert having(moved, "told") == []


def test_a_lone_traveler_takes_three_clicks_and_keeps_them_on_joining_a_crew(direct):
    dana = direct.person(DANA)
    made = sent(dana, CREW[:1])
    assert dana.press("both", made)["status"] == "clearances-in"
    assert dana.press("told", made)["status"] == "cleared"
    dana.press("undo", made)
    crew = dana.send_form("change", made, **TRIP, traveler="\n".join(CREW[:2]))
    assert having(crew, "country") == CREW[:1]


@pytest.mark.parametrize(
    "pasted",
    [
        "Name\n1. Peña, Ana\n\n2) Bo Lund\n",
        "• Peña, Ana\n- Bo   Lund,",
        "1\tPeña,\tAna\n2\tBo\tLund",
        "Peña, Ana; Bo Lund",
    ],
)
def test_an_untidy_list_is_read(pasted):
    assert read_names(pasted) == ["Peña, Ana", "Bo Lund"]


@pytest.mark.parametrize(
    ("pasted", "said"),
    [
        ("Ana Peña\nBo Lund\t000000000", "Line 2 has a number"),
        ("Ana Peña 1/2/90\nBo Lund", "Line 1 has a number"),
        ("Ana Peña Jan 2, 1990", "Line 1 has a number"),
        ("Ana Peña\nPENA, ANA", "twice"),
        ("Ana Peña, Bo Lund, Cy Marsh", "its own line"),
        ("Ana Peña\n???", "no name"),
    ],
)
def test_a_list_that_is_not_just_names_is_refused(pasted, said):
    with pytest.raises(Refused, match=said):
        read_names(pasted)
