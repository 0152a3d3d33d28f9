"""From the order to the rest after it, and the mistakes that can be fixed on the way."""

from datetime import date

import pytest

from tests.support.actors import NotDone
from tests.support.rosters import SEVEN, rows
from tests.support.rotation import TABLE

pytestmark = pytest.mark.stores("sqlite")

BY_EMAIL = {"means": "email"}


def proposed_roster(coordinator, order):
    roster = coordinator.send_form("start-roster", order["id"], rows=rows(SEVEN, 24))
    coordinator.send_form("call", roster["id"], counterpart_name="Lena Marsh", scaling="Daily")
    return coordinator.send_form(
        "propose", roster["id"], name="Person 1", reason="As it is.", **BY_EMAIL
    )


def test_one_team_from_its_order_to_the_end_of_its_rest(coordinator):
    order = coordinator.fill_order(
        coordinator.send_form("unable", coordinator.order()["id"], reason="None is ready.")
    )
    roster = proposed_roster(coordinator, order)
    coordinator.send_form("accept", roster["id"], name="Lena Marsh", **BY_EMAIL)
    coordinator.send_form(
        "approval.record", roster["id"], verdict="approved", name="Bo Hart", **BY_EMAIL
    )
    coordinator.world.advance(days=2)
    assert coordinator.send_form("close", roster["id"], briefed="0700")["status"] == "closed"
    assert coordinator.team("South 1")["last_day"] == "2026-07-30"
    coordinator.world.advance(days=11)
    coordinator.extend(order["assignment"], 3)
    assert coordinator.team("South 1")["last_day"] == "2026-08-02"
    coordinator.world.advance(days=5)
    coordinator.send_form("release", order["assignment"], last_day="8/2", home="8/3")
    coordinator.world.advance(days=8)
    assert coordinator.team("South 1")[
        "status"
    ] == "resting" and coordinator.world.now.date() == date(2026, 8, 10)
    coordinator.world.advance(days=1)
    team = coordinator.team("South 1")
    assert (team["status"], team["assignments"]) == ("available", 1)


def test_a_roster_takes_its_team_kind_and_purpose_from_the_order(coordinator):
    order = coordinator.fill_order(coordinator.order(purpose="fema"))
    assert coordinator.reply_to_line("roster MT-FNF-567 o1").press.record_id == order["id"]
    roster = coordinator.send_form("start-roster", order["id"], rows=rows(SEVEN, 24))
    assert (roster["team"], roster["check"]["team"]) == ("North 1", "all-hazard")
    assert coordinator.press("roster", order["id"])["id"] == roster["id"]


def test_a_roster_is_canceled_with_its_assignment_and_can_be_reopened(coordinator):
    order = coordinator.fill_order(coordinator.order())
    roster = proposed_roster(coordinator, order)
    coordinator.send_form("cancel", order["assignment"], reason="It rained.")
    assert coordinator.look(roster)["status"] == "canceled"
    assert (
        coordinator.send_form("reopen", roster["id"], reason="Wrong team.")["status"] == "proposed"
    )


@pytest.mark.parametrize(("canceled", "up"), [("7/19 0900", "South"), ("7/19 0901", "East")])
def test_a_cancellation_that_was_recorded_late_can_be_given_its_true_time(
    coordinator, canceled, up
):
    coordinator.world.advance(hours=21)
    order = coordinator.fill_order(coordinator.order())
    coordinator.world.advance(days=4)
    coordinator.send_form("cancel", order["assignment"], reason="It rained.")
    assert coordinator.run("rotation")["order_of_call"][0] == "East"
    for wrong, cause in (("7/16 0859", "before the fill"), ("7/21 0900", "canceled")):
        with pytest.raises(NotDone, match=cause):
            coordinator.send_form(
                "times", order["id"], filled="7/16 0900", canceled=wrong, reason="Late."
            )
    coordinator.send_form(
        "times", order["id"], filled="7/16 0900", canceled=canceled, reason="Late."
    )
    assert coordinator.run("rotation")["order_of_call"][0] == up
    assert "corrected the cancellation from Mon 7/20 0900 MDT" in coordinator.log(order)[-1]


def test_the_72_hours_follow_a_corrected_fill(coordinator):
    coordinator.world.advance(hours=21)
    order = coordinator.fill_order(coordinator.order())
    coordinator.send_form("times", order["id"], filled="7/16 0700", reason="IROC's time.")
    coordinator.world.advance(hours=71)
    coordinator.send_form("cancel", order["assignment"], reason="It rained.")
    assert coordinator.run("rotation")["order_of_call"][0] == "East"


@pytest.mark.parametrize(("level", "status"), [(1, "calling"), (3, "approval")])
def test_undoing_a_utf_reopens_the_order_and_its_clock_under_todays_rules(
    coordinator, level, status
):
    clock, order = coordinator.run("utf MT-FNF-567 O-1"), coordinator.order()
    for _ in TABLE:
        coordinator.send_form("unable", order["id"], reason="None.")
    coordinator.send_form("utf", order["id"], reason="None.")
    coordinator.set_level(level)
    assert coordinator.send_form("undo-utf", order["id"], reason="Wrong card.")["status"] == status
    assert coordinator.look(clock)["status"] == "open"


def test_a_typed_order_fills_its_form_in(coordinator):
    form = coordinator.reply_to_line("rotation Order mt fnf 567 o6 West needed 7/17 1800")
    typed = {field.name: field.value for field in form.fields}
    assert (typed["request"], typed["area"], typed["needed"]) == ("o6", "West", "7/17 1800")
