"""The order of call for a team: who is up, and why. Areas and teams are compared as spelled."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from standards.rotation import WEEK
from standards.team_status import DutyStatus, Reach, TeamSnapshot


class CallBasis(StrEnum):
    """The reason for a call's place in the order of call, listed from first to last."""

    STAGED_HERE_BY_NICC = "staged-here-by-nicc"
    STAGED_HERE = "staged-here"
    OWN_AREA = "own-area"
    NICC_PREPOSITION = "nicc-preposition"
    ROTATION = "rotation"
    RESTART = "restart"  # the rotation, begun again from the top
    ANYWHERE = "anywhere"  # for a type of team that has no rotation
    OVERRIDE = "override"
    REASSIGNMENT = "reassignment"


@dataclass(frozen=True)
class Call:
    """A call to one team if it names one, or else to an area, which picks the team."""

    basis: CallBasis
    area: str = ""
    team: str = ""

    @property
    def is_from_rotation(self) -> bool:
        return self.basis in (CallBasis.ROTATION, CallBasis.RESTART)


@dataclass(frozen=True)
class TeamNeed:
    """An order for a team, with the areas and teams that have already passed on it."""

    area: str
    needed_on: date
    preposition: bool = False
    national_only: bool = False  # NICC's preposition comes from the rotation
    imminent_threat: bool = False  # only what the area may send without waiting for NMAC
    passed_areas: Collection[str] = ()
    passed_teams: Collection[str] = ()


@dataclass(frozen=True)
class WeeklyRotation:
    """One week's table, and what has happened to it since Thursday."""

    areas: Sequence[str]
    turns: Mapping[str, int] = field(default_factory=dict)  # taken, by area
    unavailable: Collection[str] = ()

    def calls(self) -> list[Call]:
        """One call to each available area, at its next place. A table may list an area twice."""
        places = {area: self._next_place(area) for area in self.areas}
        return [
            Call(CallBasis.RESTART if places[area][0] else CallBasis.ROTATION, area)
            for area in sorted(places, key=places.__getitem__)
            if area not in self.unavailable
        ]

    def _next_place(self, area: str) -> tuple[int, int]:
        own = [place for place, listed in enumerate(self.areas) if listed == area]
        rounds, next_one = divmod(self.turns.get(area, 0), len(own))
        return rounds, own[next_one]


def order_of_call(
    need: TeamNeed, teams: Sequence[TeamSnapshot], national: Sequence[Call]
) -> list[Call]:
    """Every call still to be made, first to last. `national` is the rotation's own order."""
    calls = [*_within_area(need, teams), *_beyond_area(need, teams, national)]
    return [call for call in calls if call.team or call.area not in need.passed_areas]


def _within_area(need: TeamNeed, teams: Sequence[TeamSnapshot]) -> Iterator[Call]:
    if need.national_only:
        return
    here = [team for team in _staged(need, teams) if team.working_in == need.area]
    for team in here:
        if team.staged_by_nicc and not need.imminent_threat:
            yield Call(CallBasis.STAGED_HERE_BY_NICC, team.area, team.name)
    yield from (Call(CallBasis.STAGED_HERE, t.area, t.name) for t in here if not t.staged_by_nicc)
    yield Call(CallBasis.OWN_AREA, need.area)


def _beyond_area(
    need: TeamNeed, teams: Sequence[TeamSnapshot], national: Sequence[Call]
) -> Iterator[Call]:
    if need.imminent_threat:
        return
    for team in _staged(need, teams):
        if team.staged_by_nicc and team.working_in != need.area:
            yield Call(CallBasis.NICC_PREPOSITION, team.area, team.name)
    yield from (call for call in national if need.national_only or call.area != need.area)


def _staged(need: TeamNeed, teams: Sequence[TeamSnapshot]) -> list[TeamSnapshot]:
    """The staged teams that have days left on the needed date, the longest staged first."""
    staged = [
        team
        for team in teams
        if team.status is DutyStatus.PREPOSITIONED
        and not need.preposition
        and team.name not in need.passed_teams
        and (team.last_day is None or team.last_day >= need.needed_on)
    ]
    return sorted(staged, key=lambda team: -(team.day or 0))


def candidates(call: Call, need: TeamNeed, teams: Sequence[TeamSnapshot]) -> list[TeamSnapshot]:
    """The teams that can answer a call, first to last. `teams` is in each area's own order."""
    if call.team:
        if call.basis not in (CallBasis.OVERRIDE, CallBasis.REASSIGNMENT):
            teams = _staged(need, teams)
        return [team for team in teams if team.name == call.team]
    staged_at_home = [
        team for team in _staged(need, teams) if not team.staged_by_nicc and not team.is_out_of_area
    ]
    free = [
        t for t in teams if t.status is DutyStatus.AVAILABLE and t.name not in need.passed_teams
    ]
    able = [
        team
        for team in (*staged_at_home, *free)
        if call.area in ("", team.area)
        and (team.goes_nationally or (team.area == need.area and not need.national_only))
    ]
    return sorted(able, key=lambda team: team.reach is Reach.LOCAL)


def order_in_week(teams: Sequence[str], set_for: date, thursday: date) -> list[str]:
    """An area's own order in a later week: each Thursday its first team goes to the bottom."""
    if not teams:
        return []
    weeks = ((thursday - set_for) // WEEK) % len(teams)
    return [*teams[weeks:], *teams[:weeks]]
