"""A made-up season of 41 teams, worked through the real forms and store, and audited."""

import random
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest

from standards import call_order
from standards.team_status import Status
from storage import rotation
from tests.rotation.auditor import DAY, MOUNTAIN, Auditor
from tests.rotation.teams_desk import NotTaken, stock
from workflows.rotation.teams.board import Board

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

    def __init__(self, desk, seed):
        self.desk, self.dice, self.out, self.level = desk, random.Random(seed), {}, 1
        thursdays = [date(2026, 4, 30) + timedelta(weeks=n) for n in range(27)]
        table = {
            day: self.dice.sample(list(SIZES), 6 if day.month < 10 else 2) for day in thursdays
        }
        rows = (f"{team},{area},{team.split()[1]}\n" for team, area in HOMES.items())
        stock(desk.office, "Team,Area,Place\n" + "".join(rows), weeks=0)
        with desk.office.database.write() as db:
            rotation.load(db, table)
        self.auditor = Auditor(HOMES, table)

    @property
    def today(self):
        return self.desk.now.astimezone(MOUNTAIN).date()

    def chance(self, of):
        return self.dice.random() < of

    def run(self, days=range(165)):
        for day in days:
            self.desk.now = OPENS + day * DAY
            if day in LEVELS:
                self.desk.level(LEVELS[day])
                self.level = LEVELS[day]
            for team in list(self.out):
                self.tend(team)
            for _ in range(5):
                self.desk.wait(minutes=self.dice.randrange(170))
                if self.chance(0.6 if 74 < day < 85 else 0.015):
                    self.order()
            if day % 6 == 0:
                self.auditor.check_board(self.desk.ask("teams")["teams"], self.desk.now)
        return self.auditor.seen

    def tend(self, team):
        desk, trip, assignment = self.desk, self.auditor.trip(team), self.out[team]
        if self.today <= trip.travels:
            if self.chance(0.08):
                desk.do("cancel", self.out.pop(team), reason="It rained.")
                self.auditor.was_canceled(team, desk.now)
        elif self.today == trip.last_day or self.chance(0.2 if trip.staged_by else 0.04):
            home = self.today + self.dice.choice([0, 1, 1]) * DAY
            desk.do("release", self.out.pop(team), last_day=str(self.today), home=str(home))
            self.auditor.was_released(team, desk.now, home)
        elif (trip.last_day - self.today).days == 2 and not trip.added and self.chance(0.3):
            trip.added = self.dice.randint(2, 7)
            extend(desk, assignment, trip.added)
            self.auditor.seen["extended"] += 1

    def order(self):
        desk = self.desk
        order = desk.order(
            self.dice.choice(["Ash", "Birch", "Birch", "Cedar", "Elm", "Fir", "Pine"]),
            incident=f"MT-FNF-{desk.requests + 1}",
            purpose=self.dice.choices(["fire", "gacc", "nicc"], [8, 1, 1])[0],
            rationale="Homes are at risk.",
        )
        assert (order["status"] == "approval") == (self.level >= 3)
        if order["status"] == "approval":
            desk.do("approval.record", order["id"], verdict="approved", name="Lee", means="phone")
            order = desk.look(order)
        while order["status"] == "calling":
            order = self.answer(order)

    def answer(self, order):
        desk, audit = self.desk, self.auditor
        reason = f"Reason {order['id']}-{len(order['calls'])}"
        direct = order["purpose"] == "fire" and not order["calls"][-1]["directed"]
        if direct and self.chance(0.14 if order["up"] else 0.7):
            team = self.team_for_nmac()
            return desk.do("override", order["id"], team=team, who="Lee", reason=reason)
        if not order["up"]:
            return desk.do("utf", order["id"], reason=reason)
        offered = desk.offered(order)
        audit.check_call(order, offered, desk.log(order), desk.now)
        if self.chance(0.1):
            self.try_a_busy_team(order, offered)
        if not offered or self.chance(0.15):
            audit.was_unable(order["calls"][-1], desk.now)
            return desk.do("unable", order["id"], reason=reason)
        if self.chance(0.08):
            audit.seen["declined"] += 1
            return desk.do("declined", order["id"], team=offered[0], reason=reason)
        team, travels = self.dice.choice(offered[:2]), self.today + DAY
        given = {"travels": str(travels), "coordinated_with": "Lee", "note": reason}
        audit.was_filled(order, team, travels, desk.now)
        order = desk.do("filled", order["id"], team=team, **given)
        self.out[team] = order["assignment"]
        return order

    def team_for_nmac(self):
        """Each status is as likely as the next, so that the rare ones come up."""
        statuses = {team: self.auditor.status(team, self.desk.now) for team in HOMES}
        wanted = self.dice.choice(sorted(set(statuses.values())))
        return self.dice.choice([team for team in HOMES if statuses[team] == wanted])

    def try_a_busy_team(self, order, offered):
        busy = [
            t for t in HOMES if self.auditor.status(t, self.desk.now) in ("committed", "resting")
        ]
        if busy := [team for team in busy if team not in offered]:
            with pytest.raises(NotTaken):
                self.desk.do("filled", order["id"], team=self.dice.choice(busy), travels="tomorrow")
            self.auditor.seen["refused"] += 1


def extend(desk, assignment, added):
    request = desk.do(
        "extend", assignment, grounds=["no-replacement"], added=str(added), why="None."
    )
    for n in range(len(desk.look(request)["approvals"]["steps"])):
        desk.do(
            "approval.record",
            request["id"],
            verdict="approved",
            name=f"Signer {'ABCDE'[n]}",
            means="email",
        )


def test_in_a_season_no_busy_team_is_called_and_no_area_skipped_without_a_record(make_desk):
    assert len(HOMES) == 41
    seen = Season(make_desk(now=OPENS), seed=3).run()
    came_up = {
        *("own-area", "rotation", "restart", "nicc-preposition", "staged-here", "override"),
        *("unable", "declined", "place back", "extended", "refused"),
        *(f"sent while {status}" for status in ("prepositioned", "committed", "resting")),
    }
    assert came_up <= {what for what, times in seen.items() if times}, seen


def test_the_audit_catches_a_product_that_skips_an_area(make_desk, monkeypatch):
    calls = call_order.Rotation.calls
    monkeypatch.setattr(call_order.Rotation, "calls", lambda table: calls(table)[1:])
    with pytest.raises(AssertionError, match="was skipped for"):
        Season(make_desk(now=OPENS), seed=3).run(range(75, 85))


def test_the_audit_catches_a_product_that_calls_a_busy_team(make_desk, monkeypatch):
    of_type = Board.of_type

    def all_free(board, team_type):
        return [replace(team, status=Status.AVAILABLE) for team in of_type(board, team_type)]

    monkeypatch.setattr(Board, "of_type", all_free)
    with pytest.raises(AssertionError, match="was called while"):
        Season(make_desk(now=OPENS), seed=3).run(range(75, 85))
