"""A made-up season of 41 teams, worked through the real forms and store, and audited."""

import random
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest

from standards import call_order
from standards.team_status import DutyStatus
from storage import rotation
from tests.rotation.auditor import DAY, MOUNTAIN, Auditor
from tests.support.actors import NotDone
from tests.support.rotation import load_teams
from workflows.teams.board import TeamBoard

pytestmark = pytest.mark.stores("sqlite")

SIZES = {
    "Ash": 1,
    "Birch": 2,
    "Cedar": 3,
    "Elm": 4,
    "Fir": 5,
    "Gum": 5,
    "Oak": 5,
    "Pine": 7,
    "Yew": 9,
}
HOMES = {f"{area} {n + 1}": area for area, size in SIZES.items() for n in range(size)}
OPENS = datetime(2026, 5, 1, 14, tzinfo=UTC)
LEVELS = {30: 2, 55: 3, 80: 4, 120: 3, 135: 2}  # by day of the season


class Season:
    """The people: areas that order, ICs that decline, NMAC, and the desk that records it all."""

    def __init__(self, coordinator, seed):
        self.coordinator, self.dice, self.out, self.level = coordinator, random.Random(seed), {}, 1
        thursdays = [date(2026, 4, 30) + timedelta(weeks=n) for n in range(27)]
        table = {
            day: self.dice.sample(list(SIZES), 6 if day.month < 10 else 2) for day in thursdays
        }
        rows = (f"{team},{area},{team.split()[1]}\n" for team, area in HOMES.items())
        load_teams(coordinator.world, "Team,Area,Place\n" + "".join(rows), weeks=0)
        with coordinator.world.runtime.database.write() as db:
            rotation.load(db, table)
        self.auditor = Auditor(HOMES, table)

    @property
    def today(self):
        return self.coordinator.world.now.astimezone(MOUNTAIN).date()

    def chance(self, of):
        return self.dice.random() < of

    def run(self, days=range(165)):
        for day in days:
            self.coordinator.world.advance_to(OPENS + day * DAY)
            if day in LEVELS:
                self.coordinator.set_level(LEVELS[day])
                self.level = LEVELS[day]
            for team in list(self.out):
                self.tend(team)
            for _ in range(5):
                self.coordinator.world.advance(minutes=self.dice.randrange(170))
                if self.chance(0.6 if 74 < day < 85 else 0.015):
                    self.order()
            if day % 6 == 0:
                self.auditor.check_board(
                    self.coordinator.run("teams")["teams"], self.coordinator.world.now
                )
        return self.auditor.seen

    def tend(self, team):
        coordinator = self.coordinator
        trip = self.auditor.trip(team)
        assignment = self.out[team]
        if self.today <= trip.travels:
            if self.chance(0.08):
                coordinator.send_form("cancel", self.out.pop(team), reason="It rained.")
                self.auditor.was_canceled(team, coordinator.world.now)
        elif self.today == trip.last_day or self.chance(0.2 if trip.staged_by else 0.04):
            home = self.today + self.dice.choice([0, 1, 1]) * DAY
            coordinator.send_form(
                "release", self.out.pop(team), last_day=str(self.today), home=str(home)
            )
            self.auditor.was_released(team, coordinator.world.now, home)
        elif (trip.last_day - self.today).days == 2 and not trip.added and self.chance(0.3):
            trip.added = self.dice.randint(2, 7)
            coordinator.extend(assignment, trip.added)
            self.auditor.seen["extended"] += 1

    def order(self):
        coordinator = self.coordinator
        order = coordinator.order(
            self.dice.choice(["Ash", "Birch", "Birch", "Cedar", "Elm", "Fir", "Pine"]),
            incident=f"MT-FNF-{coordinator.orders_made + 1}",
            purpose=self.dice.choices(["fire", "gacc", "nicc"], [8, 1, 1])[0],
            rationale="Homes are at risk.",
        )
        assert (order["status"] == "approval") == (self.level >= 3)
        if order["status"] == "approval":
            coordinator.send_form(
                "approval.record", order["id"], verdict="approved", name="Lee", means="phone"
            )
            order = coordinator.look(order)
        while order["status"] == "calling":
            order = self.answer(order)

    def answer(self, order):
        coordinator, audit = self.coordinator, self.auditor
        reason = f"Reason {order['id']}-{len(order['calls'])}"
        may_override = order["purpose"] == "fire" and not order["calls"][-1]["directed"]
        if may_override and self.chance(0.14 if order["up"] else 0.7):
            team = self.team_for_nmac()
            return coordinator.send_form(
                "override", order["id"], team=team, who="Lee", reason=reason
            )
        if not order["up"]:
            return coordinator.send_form("utf", order["id"], reason=reason)
        offered = coordinator.offered(order)
        audit.check_call(order, offered, coordinator.log(order), coordinator.world.now)
        if self.chance(0.1):
            self.try_a_busy_team(order, offered)
        if not offered or self.chance(0.15):
            audit.was_unable(order["calls"][-1], coordinator.world.now)
            return coordinator.send_form("unable", order["id"], reason=reason)
        if self.chance(0.08):
            audit.seen["declined"] += 1
            return coordinator.send_form("declined", order["id"], team=offered[0], reason=reason)
        team, travels = self.dice.choice(offered[:2]), self.today + DAY
        given = {"travels": str(travels), "coordinated_with": "Lee", "note": reason}
        audit.was_filled(order, team, travels, coordinator.world.now)
        order = coordinator.send_form("filled", order["id"], team=team, **given)
        self.out[team] = order["assignment"]
        return order

    def team_for_nmac(self):
        """Each status is as likely as the next, so that the rare ones come up."""
        statuses = {team: self.auditor.status(team, self.coordinator.world.now) for team in HOMES}
        wanted = self.dice.choice(sorted(set(statuses.values())))
        return self.dice.choice([team for team in HOMES if statuses[team] == wanted])

    def try_a_busy_team(self, order, offered):
        busy = [
            t
            for t in HOMES
            if self.auditor.status(t, self.coordinator.world.now) in ("committed", "resting")
        ]
        if busy := [team for team in busy if team not in offered]:
            with pytest.raises(NotDone):
                self.coordinator.send_form(
                    "filled", order["id"], team=self.dice.choice(busy), travels="tomorrow"
                )
            self.auditor.seen["refused"] += 1


def test_in_a_season_no_busy_team_is_called_and_no_area_skipped_without_a_record(make_coordinator):
    assert len(HOMES) == 41
    seen = Season(make_coordinator(now=OPENS), seed=3).run()
    came_up = {
        *("own-area", "rotation", "restart", "nicc-preposition", "staged-here", "override"),
        *("unable", "declined", "place back", "extended", "refused"),
        *(f"sent while {status}" for status in ("prepositioned", "committed", "resting")),
    }
    assert came_up <= {what for what, times in seen.items() if times}, seen


def test_the_audit_catches_a_product_that_skips_an_area(make_coordinator, monkeypatch):
    calls = call_order.WeeklyRotation.calls
    monkeypatch.setattr(call_order.WeeklyRotation, "calls", lambda table: calls(table)[1:])
    with pytest.raises(AssertionError, match="was skipped for"):
        Season(make_coordinator(now=OPENS), seed=3).run(range(75, 85))


def test_the_audit_catches_a_product_that_calls_a_busy_team(make_coordinator, monkeypatch):
    of_type = TeamBoard.of_type

    def all_free(board, team_type):
        return [replace(team, status=DutyStatus.AVAILABLE) for team in of_type(board, team_type)]

    monkeypatch.setattr(TeamBoard, "of_type", all_free)
    with pytest.raises(AssertionError, match="was called while"):
        Season(make_coordinator(now=OPENS), seed=3).run(range(75, 85))
