"""The teams desk at work in Slack."""

from datetime import UTC, datetime, timedelta

import pytest

from bot.demo.cast import ADA, CORA, TEAMS
from tests.support.rosters import SEVEN, rows
from tests.support.rotation import load_teams

pytestmark = pytest.mark.stores("sqlite")

ORDER = {
    "Incident": "MT-FNF-567",
    "Incident name": "Cañon Creek",
    "Request number": "O-6",
    "Area where it is needed": "West",
    "Needed": "7/16 1800",
}


@pytest.fixture
def world(world):
    load_teams(world)
    return world


def order(world, dana, more=None):
    dana.click(dana.mob("rotation"), "Order a team")
    said = dana.send(ORDER | (more or {})).shown
    dana.close()
    return said, world.card(TEAMS, "Team order")


def answer(person, card, button, values=None):
    person.click(card, button)
    if modal := person.send(values):
        assert not modal.errors
        person.close()


@pytest.mark.stores("sqlite", "postgresql")
def test_a_call_down_from_nmacs_approval_to_the_roster(world, dana, cora):
    world.ask("pl set national 4")
    asked = {"Rationale": "400 homes.", "Who answers for NMAC": ADA.id}
    said, card = order(world, dana, asked)
    assert "Thu 7/16 1800 MDT" in said and "Filled" not in card.buttons
    assert "400 homes." in world.card(ADA).shown
    world.person(ADA).click(world.card(ADA), "Approve")

    assert "Call West: an area fills from its own teams first" in card.shown
    answer(dana, card, "Unable", {"Reason": "Both are short of section chiefs."})
    assert "Call North: it is next on the national rotation" in card.shown
    assert "Then: South, East, Hills, Coast." in card.shown
    answer(dana, card, "Unable", {"Reason": "None can make the needed time."})
    answer(dana, card, "IC declined", {"What the IC said": "Too much urban interface."})
    assert "Call East" in card.shown
    answer(dana, card, "Filled")

    assert "Filled: East 1" in card.shown and "last work day Thu 7/30" in card.shown
    assert "Assignment" in world.card(TEAMS).shown and "East 1" in world.card(TEAMS).shown
    history = "\n".join(world.history(card))
    for line in ("North as unable to fill it, and listed it unavailable", "South keeps its place"):
        assert line in history
    week = dana.mob("rotation").shown
    assert "1. North · ⛔ unavailable" in week and "2. South is next" in week
    assert "East 1 · committed, mobilizing, last work day Thu 7/30 · 1" in dana.mob("teams").shown

    dana.click(card, "Negotiate roster")
    assert dana.modal.labels == [
        "IC or team leader, if in Slack",
        "Roster file",
        "Or paste its rows",
    ]
    assert "Roster started: O-6 East 1" in dana.send({"Or paste its rows": rows(SEVEN, 24)}).shown


def test_canceled_or_released_opens_the_assignments_own_form(world, dana):
    _, card = order(world, dana, {"That area has said that it has no team of its own": "Yes"})
    answer(dana, card, "Filled")
    assert "back if the team is canceled or released by Sat 7/18 1200 MDT" in card.shown
    answer(dana, card, "Canceled or released", {"Reason": "It rained."})
    assert "Canceled: North 1" in card.shown and "North got its place back" in card.shown
    world.advance(hours=1)
    answer(dana, card, "Correct a time", {"Canceled in IROC at": "1230", "Why": "IROC's time."})
    assert "It ended Wed 7/15 1230 MDT" in card.shown


def test_a_card_that_waits_names_only_teams_that_are_still_free(world, dana):
    _, card = order(world, dana)
    dana.click(dana.mob("teams West 1"), "Set status")
    dana.send({"Status": "U: Unavailable"})
    assert "West 2" in card.shown and "West 1" not in card.shown


def reminded(world, words):
    return [one for one in world.reminders(TEAMS) if words in one.shown]


def test_a_preposition_is_raised_at_96_hours_and_at_7_days(world, dana):
    _, card = order(world, dana, {"For": "A GACC preposition", "Needed": "7/15 1200"})
    answer(dana, card, "Filled")
    world.advance(hours=95, minutes=59)
    assert not reminded(world, "96 hours")
    world.advance(minutes=1)
    assert "now counts" in reminded(world, "96 hours")[0].shown
    world.run_for(days=3, every=timedelta(days=1))
    _, at_seven = reminded(world, "7 days on preposition")
    assert CORA.id in at_seven.pings
    answer(dana, at_seven, "Longer stay", {"Who at NMAC": "Lee Park"})
    sent = len(world.reminders(TEAMS))
    world.advance(days=2)
    assert len(world.reminders(TEAMS)) == sent and not reminded(world, "7 days on preposition")


def test_releasing_a_staged_team_on_its_own_card_stops_the_reminders(world, dana):
    _, card = order(world, dana, {"For": "A GACC preposition", "Needed": "7/15 1200"})
    answer(dana, card, "Filled")
    world.advance(days=2)
    answer(dana, world.card(TEAMS), "Release", {"Last work day": "7/17", "Return travel": "7/17"})
    world.advance(days=7)
    assert not reminded(world, "on preposition")


def test_the_thursday_notice_reflects_the_board(world, dana):
    _, card = order(world, dana, {"Area where it is needed": "South"})
    answer(dana, card, "Filled", {"Day the IC travels": "7/5"})
    world.advance(hours=12, minutes=1)
    notice = world.notices(TEAMS)[-1].shown
    assert (
        "1. South is next · would send South 2" in notice and "13 available, 1 committed" in notice
    )
    assert "Last work day this week: South 1 (Sun 7/19)" in notice


def test_the_coordinators_are_asked_for_the_table_before_april_1_until_it_is_loaded(make_world):
    world = make_world(now=datetime(2027, 3, 18, 14, tzinfo=UTC))
    world.advance(hours=1)
    (asked,) = world.notices(TEAMS)
    assert "2027 national CIMT rotation is not loaded" in asked.shown and CORA.id in asked.pings
    assert asked.buttons == ["Load the table"]
    load_teams(world, sheet="", weeks=52)
    world.advance(days=14)
    assert [one for one in world.notices(TEAMS) if "not loaded" in one.shown] == [asked]
