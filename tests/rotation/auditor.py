"""A second reading of the rotation's rules, to judge a season by.

It imports nothing of the product. It keeps its own books from what the people in the season did,
and sets against them whom the product called, what it offered, and what its board showed.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

MOUNTAIN = ZoneInfo("America/Denver")
DAY = timedelta(days=1)


def thursday_of(moment):
    day = (moment.astimezone(MOUNTAIN) - timedelta(minutes=1)).date()
    while day.strftime("%a") != "Thu":
        day -= DAY
    return day


def _is_no(call):
    return call["result"] in ("unable", "declined")


@dataclass
class Trip:
    team: str
    area: str  # where it is
    needed: datetime
    travels: date
    staged_by: str  # "gacc" or "nicc", until it is sent to a fire
    turns: list  # each that it took: the week, the area and when
    added: int = 0
    released: datetime | None = None
    back_on: date | None = None
    home: date | None = None

    @property
    def last_day(self):
        return self.travels + (14 + self.added) * DAY


class Auditor:
    def __init__(self, homes, table):
        self.homes, self.table = homes, table  # each team's area, and each week's areas
        self.trips = defaultdict(list)
        self.turns, self.unable = Counter(), set()  # both by week and area
        self.seen = Counter()

    def status(self, team, now):
        today, trip = now.astimezone(MOUNTAIN).date(), self.trip(team)
        if not trip or (trip.back_on and today >= trip.back_on):
            return "available"
        if trip.home and today > trip.home:
            return "resting"
        return "prepositioned" if trip.staged_by and not trip.released else "committed"

    def trip(self, team):
        return self.trips[team][-1] if self.trips[team] else None

    def assignments(self, team, now):
        def counts(trip):
            return not trip.staged_by or (trip.released or now) - trip.needed >= 4 * DAY

        return sum(map(counts, self.trips[team]))

    def staged(self, order, now):
        if order["purpose"] in ("gacc", "nicc"):
            return []
        passed = {call["team"] or call["answered_for"] for call in order["calls"][:-1]}
        needed = datetime.fromisoformat(order["needed"]).date()
        staged = (team for team in self.homes if self.status(team, now) == "prepositioned")
        return [self.trip(t) for t in staged if t not in passed and self.trip(t).last_day >= needed]

    def check_call(self, order, offered, log, now):
        """The last of the order's calls has just been put up."""
        call = order["calls"][-1]
        self.seen[call["basis"]] += 1
        if call["directed"]:
            assert any(call["directed"].split(": ")[-1] in line for line in log), "no reason logged"
            return
        for team in offered:
            stands = self.status(team, now)
            assert stands in ("available", "prepositioned"), f"{team} was called while {stands}"
        if call["team"]:
            assert self.status(call["team"], now) == "prepositioned"
            return
        said_no = {one["team"] or one["answered_for"] for one in order["calls"] if _is_no(one)}
        for team, home in self.homes.items():
            free = home == call["area"] and self.status(team, now) == "available"
            assert not free or team in offered or team in said_no, f"{team} was left out"
        staged = self.staged(order, now)
        here = [trip for trip in staged if trip.area == order["area"]]
        assert not [trip for trip in here if trip.staged_by == "gacc"], "a preposition was skipped"
        if call["basis"] != "own-area":
            assert not [trip for trip in staged if trip.staged_by == "nicc"], "NICC's was skipped"
            self.check_nobody_was_skipped(order, call["area"], log, thursday_of(now))

    def check_nobody_was_skipped(self, order, area, log, week):
        answered = {
            call["area"]
            for call in order["calls"]
            if _is_no(call) and not call["team"] and any(call["reason"] in line for line in log)
        }
        assert order["purpose"] == "nicc" or order["area"] in answered, "its own area was skipped"
        areas = self.table[week]
        assert area in areas and (week, area) not in self.unable, f"{area} is not on the rotation"
        for other in set(areas) - answered - {area}:
            ahead = (self.turns[week, other], areas.index(other)) < (
                self.turns[week, area],
                areas.index(area),
            )
            assert not ahead or (week, other) in self.unable, f"{other} was skipped for {area}"

    def check_board(self, board, now):
        for row in board:
            team = row["name"]
            assert (team, row["status"]) == (team, self.status(team, now))
            assert (team, row["assignments"]) == (team, self.assignments(team, now))
            if row["status"] == "resting":
                assert row["available_on"] == self.trip(team).back_on.isoformat()
            elif row["status"] != "available" and not self.trip(team).released:
                assert row["last_day"] == self.trip(team).last_day.isoformat()

    def was_unable(self, call, now):
        self.seen["unable"] += 1
        if call["basis"] in ("rotation", "restart"):
            self.unable.add((thursday_of(now), call["area"]))

    def was_filled(self, order, team, travels, now):
        call, stands = order["calls"][-1], self.status(team, now)
        assert stands in ("available", "prepositioned") or call["directed"], f"{team} is {stands}"
        self.seen[f"sent while {stands}"] += 1
        trip = self.trip(team)
        if stands in ("prepositioned", "committed") and not trip.released:
            trip.area, trip.staged_by = order["area"], ""
            takes_turn = call["basis"] in ("rotation", "restart")
        else:
            staged_by = order["purpose"] if order["purpose"] in ("gacc", "nicc") else ""
            needed = datetime.fromisoformat(order["needed"])
            self.trips[team].append(Trip(team, order["area"], needed, travels, staged_by, []))
            takes_turn = self.homes[team] != order["area"] or order["purpose"] == "nicc"
        if takes_turn:
            self.turns[thursday_of(now), self.homes[team]] += 1
            self.trip(team).turns.append((thursday_of(now), self.homes[team], now))

    def was_canceled(self, team, now):
        self.give_back(self.trips[team].pop(), now)

    def was_released(self, team, now, home):
        trip, today = self.trip(team), now.astimezone(MOUNTAIN).date()
        worked = (today - trip.travels).days
        trip.released, trip.home = now, home
        trip.back_on = home + (8 if worked >= 7 else 1) * DAY
        self.give_back(trip, now)

    def give_back(self, trip, now):
        for week, area, filled in trip.turns:
            if now - filled <= 3 * DAY:
                self.seen["place back"] += 1
                self.turns[week, area] -= 1
