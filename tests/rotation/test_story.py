"""From the order to the rest after it, and the mistakes that can be mended on the way."""

from datetime import date

import pytest

from tests.roster.made_up import SEVEN, rows
from tests.rotation.teams_desk import TABLE, NotTaken
from tests.rotation.test_season import extend

pytestmark = pytest.mark.stores("sqlite")

BY_EMAIL = {"means": "email"}


def proposed_roster(desk, order):
    roster = desk.do("start-roster", order["id"], rows=rows(SEVEN, 24))
    desk.do("call", roster["id"], counterpart_name="Lena Marsh", scaling="Daily")
    return desk.do("propose", roster["id"], name="Person 1", reason="As it is.", **BY_EMAIL)


def test_one_team_from_its_order_to_the_end_of_its_rest(desk):
    order = desk.fill(desk.do("unable", desk.order()["id"], reason="None is ready."))
    roster = proposed_roster(desk, order)
    desk.do("accept", roster["id"], name="Lena Marsh", **BY_EMAIL)
    desk.do("approval.record", roster["id"], verdict="approved", name="Bo Hart", **BY_EMAIL)
    desk.wait(days=2)
    assert desk.do("close", roster["id"], briefed="0700")["status"] == "closed"
    assert desk.team("South 1")["last_day"] == "2026-07-30"
    desk.wait(days=11)
    extend(desk, order["assignment"], 3)
    assert desk.team("South 1")["last_day"] == "2026-08-02"
    desk.wait(days=5)
    desk.do("release", order["assignment"], last_day="8/2", home="8/3")
    desk.wait(days=8)
    assert desk.team("South 1")["status"] == "resting" and desk.now.date() == date(2026, 8, 10)
    desk.wait(days=1)
    team = desk.team("South 1")
    assert (team["status"], team["assignments"]) == ("available", 1)


def test_a_roster_takes_its_team_kind_and_purpose_from_the_order(desk):
    order = desk.fill(desk.order(purpose="fema"))
    assert desk.reply("roster MT-FNF-567 o1").press.record_id == order["id"]
    roster = desk.do("start-roster", order["id"], rows=rows(SEVEN, 24))
    assert (roster["team"], roster["check"]["team"]) == ("North 1", "all-hazard")
    assert desk.do("roster", order["id"])["id"] == roster["id"]


def test_a_roster_is_canceled_with_its_assignment_and_can_be_reopened(desk):
    order = desk.fill(desk.order())
    roster = proposed_roster(desk, order)
    desk.do("cancel", order["assignment"], reason="It rained.")
    assert desk.look(roster)["status"] == "canceled"
    assert desk.do("reopen", roster["id"], reason="Wrong team.")["status"] == "proposed"


@pytest.mark.parametrize(("canceled", "up"), [("7/19 0900", "South"), ("7/19 0901", "East")])
def test_a_cancellation_that_was_recorded_late_can_be_given_its_true_time(desk, canceled, up):
    desk.wait(hours=21)
    order = desk.fill(desk.order())
    desk.wait(days=4)
    desk.do("cancel", order["assignment"], reason="It rained.")
    assert desk.ask("rotation")["order_of_call"][0] == "East"
    for wrong, cause in (("7/16 0859", "before the fill"), ("7/21 0900", "canceled")):
        with pytest.raises(NotTaken, match=cause):
            desk.do("times", order["id"], filled="7/16 0900", canceled=wrong, reason="Late.")
    desk.do("times", order["id"], filled="7/16 0900", canceled=canceled, reason="Late.")
    assert desk.ask("rotation")["order_of_call"][0] == up
    assert "corrected the cancellation from Mon 7/20 0900 MDT" in desk.log(order)[-1]


def test_the_72_hours_follow_a_corrected_fill(desk):
    desk.wait(hours=21)
    order = desk.fill(desk.order())
    desk.do("times", order["id"], filled="7/16 0700", reason="IROC's time.")
    desk.wait(hours=71)
    desk.do("cancel", order["assignment"], reason="It rained.")
    assert desk.ask("rotation")["order_of_call"][0] == "East"


@pytest.mark.parametrize(("level", "status"), [(1, "calling"), (3, "approval")])
def test_undoing_a_utf_reopens_the_order_and_its_clock_under_todays_rules(desk, level, status):
    clock, order = desk.ask("utf MT-FNF-567 O-1"), desk.order()
    for _ in TABLE:
        desk.do("unable", order["id"], reason="None.")
    desk.do("utf", order["id"], reason="None.")
    desk.level(level)
    assert desk.do("undo-utf", order["id"], reason="Wrong card.")["status"] == status
    assert desk.look(clock)["status"] == "open"


def test_a_typed_order_fills_its_form_in(desk):
    form = desk.reply("rotation Order mt fnf 567 o6 West needed 7/17 1800")
    typed = {field.name: field.value for field in form.fields}
    assert (typed["request"], typed["area"], typed["needed"]) == ("o6", "West", "7/17 1800")
