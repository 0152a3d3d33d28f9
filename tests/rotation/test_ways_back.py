"""A mistake on a team order can be put right, with all that followed from it."""

import io
import json

import pytest
from openpyxl import load_workbook

from tests.support.actors import NotDone
from tests.support.rotation import TeamsCoordinator, load_teams

SLIP = {"reason": "Wrong card"}
THREAT = {"consequences": "Homes.", "liaison": "Al Rey", "coordinator": "Bo Day"}


@pytest.fixture
def coordinator(direct):
    load_teams(direct)
    return TeamsCoordinator(direct)


def nmac(coordinator, order, verdict):
    answer = {"verdict": verdict, "name": "Lee Park", "means": "phone", "note": "So be it."}
    return coordinator.send_form("approval.record", order["id"], **answer)


def start_roster(coordinator, order):
    rows = "Name,Position\nPat Doe,ICCI"
    return coordinator.send_form("start-roster", order["id"], rows=rows)["id"]


def status_of(coordinator, name):
    team = coordinator.team(name)
    return team["status"], team["assignments"]


def test_undoing_a_cancellation_restores_nmacs_approval_and_the_roster(direct, coordinator):
    coordinator.set_level(3)
    order = coordinator.order(area="North")
    coordinator.send_form("threat", order["id"], **THREAT)
    filled = coordinator.fill_order(order)
    records = order["id"], filled["assignment"], start_roster(coordinator, order)
    before = [direct.state(record_id) for record_id in records], coordinator.run("due")
    coordinator.send_form("cancel", filled["assignment"], **SLIP)
    assert [direct.state(record_id).is_open for record_id in records] == [False] * 3
    coordinator.send_form("reopen", filled["assignment"], **SLIP)
    assert ([direct.state(record_id) for record_id in records], coordinator.run("due")) == before
    assert nmac(coordinator, order, "approved")["approval"]["progress"] == "approved"


def test_a_cancellation_is_not_undone_once_its_request_is_ordered_again(coordinator):
    filled = coordinator.fill_order(coordinator.order())
    coordinator.send_form("cancel", filled["assignment"], **SLIP)
    coordinator.order(request="O-1")
    with pytest.raises(NotDone, match="ordered again"):
        coordinator.send_form("reopen", filled["assignment"], **SLIP)


def test_the_wrong_team_on_a_fill_is_corrected(direct, coordinator):
    wrong = coordinator.fill_order(coordinator.order(purpose="gacc"))
    roster = start_roster(coordinator, wrong)
    direct.advance(days=6)
    assert list(coordinator.form_fields("correct-team", wrong["id"])["team"].choices) == [
        "North 2",
        "*",
    ]
    right = coordinator.send_form(
        "correct-team", wrong["id"], team="North 2", travels="7/16", **SLIP
    )
    assert (right["team"], right["filled"]) == ("North 2", wrong["filled"])
    assert status_of(coordinator, "North 1") == ("available", 0)
    assert status_of(coordinator, "North 2") == ("prepositioned", 1)
    assert direct.state(roster).status == "canceled"
    assert "corrected the team from North 1 to North 2: Wrong card" in coordinator.log(wrong)
    with pytest.raises(NotDone, match="Not done"):
        coordinator.send_form("reopen", wrong["assignment"], **SLIP)


def test_an_order_follows_its_assignment_to_another_team(direct, coordinator):
    filled = coordinator.fill_order(coordinator.order())
    roster = start_roster(coordinator, filled)
    details = {"name": "North 2", "resource": "cimt", "ic_travels": "7/16"}
    coordinator.send_form("correct", filled["assignment"], **details)
    assert (coordinator.look(filled)["team"], direct.state(roster).status) == (
        "North 2",
        "canceled",
    )


def test_undoing_a_fill_reopens_the_call_and_the_clock_and_gives_back_a_rest(direct, coordinator):
    last = {"incident": "AZ-CRA-231", "name": "East 1", "resource": "cimt", "ic_travels": "6/30"}
    tracked = coordinator.send_form("extend.track", **last)["id"]
    coordinator.send_form("release", tracked, last_day="7/12", home="7/13")
    resting = coordinator.team("East 1")
    clock = coordinator.run("utf MT-FNF-567 O-1")
    order = coordinator.order()
    coordinator.send_form("override", order["id"], team="East 1", who="Lee Park", reason="Near.")
    coordinator.fill_order(order)
    undone = coordinator.send_form("undo-fill", order["id"], **SLIP)
    assert (undone["status"], undone["up"], undone["team"]) == ("calling", "East 1", None)
    assert coordinator.team("East 1") == resting
    assert coordinator.look(clock)["status"] == "open"


@pytest.mark.parametrize("way_back", ["undo-fill", "undo-reassign"])
def test_a_staged_team_sent_to_the_wrong_fire_is_staged_again(direct, coordinator, way_back):
    staged = coordinator.fill_order(coordinator.order(area="North", purpose="gacc"))
    before = direct.state(staged["assignment"])
    fire = coordinator.fill_order(coordinator.order(area="North", incident="AZ-CRA-231"))
    roster = start_roster(coordinator, fire)
    on = fire["id"] if way_back == "undo-fill" else staged["assignment"]
    coordinator.send_form(way_back, on, **SLIP)
    assert direct.state(staged["assignment"]) == before
    statuses = [direct.state(record_id).status for record_id in (staged["id"], fire["id"], roster)]
    assert statuses == ["prepositioned", "calling", "canceled"]


def test_nmacs_denial_and_its_approval_can_each_be_undone(coordinator):
    coordinator.set_level(3)
    order = coordinator.order()
    for verdict, status in [("denied", "denied"), ("approved", "calling")]:
        assert nmac(coordinator, order, verdict)["status"] == status
        undone = coordinator.send_form("approval.undo", order["id"], **SLIP)
        assert (undone["status"], undone["up"]) == ("approval", None)
        assert coordinator.order(request="O-1")["duplicate"]
    assert nmac(coordinator, order, "approved")["up"] == "North"
    coordinator.fill_order(order)
    with pytest.raises(NotDone, match="Undo the fill first"):
        coordinator.send_form("approval.undo", order["id"], **SLIP)


def test_a_denial_is_not_undone_once_its_request_is_ordered_again(coordinator):
    coordinator.set_level(3)
    denied = nmac(coordinator, coordinator.order(), "denied")
    coordinator.order(request="O-1")
    with pytest.raises(NotDone, match="ordered again"):
        coordinator.send_form("approval.undo", denied["id"], **SLIP)


def test_looking_again_to_no_effect_is_no_error(coordinator):
    order = coordinator.order()
    coordinator.press("recheck", order["id"])
    assert "North is still up" in coordinator.last_answer
    assert coordinator.look(order)["calls"] == order["calls"]


def test_a_posted_card_stops_offering_the_place_back(world):
    load_teams(world)
    coordinator = TeamsCoordinator(world)
    with world.sending_held():
        coordinator.fill_order(coordinator.order())
    teams_desk = world.channel(ctx="teams")
    assert "gets its place back" in world.card(teams_desk, "Team order").shown
    world.advance(hours=73)
    assert "gets its place back" not in world.card(teams_desk, "Team order").shown


def test_the_orders_workbook_is_in_words_and_the_json_keeps_its_fields(coordinator):
    filled = coordinator.fill_order(coordinator.order())
    [file] = coordinator.reply_to_line("export team-orders xlsx").files
    row = dict(zip(*load_workbook(io.BytesIO(file.content)).active.values, strict=True))
    assert not {"Record", "Assignment"} & row.keys()
    assert "Plains (an area fills from its own teams first): unable" in row["Calls"]
    [file] = coordinator.reply_to_line("export team-orders json").files
    assert json.loads(file.content)[0]["assignment"] == filled["assignment"]


def test_96_hours_on_preposition_is_reached_and_never_overdue(world):
    load_teams(world)
    coordinator = TeamsCoordinator(world)
    with world.sending_held():
        coordinator.fill_order(coordinator.order(area="North", purpose="gacc"))
    world.advance(hours=30 + 100)
    reminders = world.reminders(world.channel(ctx="teams"))
    [shown] = [reminder.shown for reminder in reminders if "96 hours" in reminder.shown]
    assert "Reached 96 hours on preposition" in shown and "overdue" not in shown
