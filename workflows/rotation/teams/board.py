"""Where every team stands: its area's listing, under what its assignments at any center say."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta

from sqlalchemy import or_

from standards.team_status import CODES, DutyStatus, TeamSnapshot, preposition_counts_from
from storage import teams
from storage.records import column
from storage.teams import Team, key_of
from workflows.assignments import api as assignments
from workflows.assignments.api import FARTHEST_AHEAD, Assignment, Phase
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.rotation.areas import Areas, own_places
from workflows.rotation.weeks import week_of
from workflows.teams.order_model import OrderPurpose, TeamOrder, TeamType, national, orders

_TYPES = [one.value for one in TeamType]
# A center may track thousands of people, so only the teams' assignments are read.
_OF_A_TEAM = or_(*(column.state.contains(f'"resource":"{one}"') for one in _TYPES))


@dataclass(frozen=True)
class TeamAssignment:
    """An assignment, with the desk of the center that keeps it."""

    ctx: ReadContext
    record: Record[Assignment]


@dataclass(frozen=True)
class Entry:
    team: Team
    standing: TeamSnapshot
    as_listed: Team  # the same, with a status that has lapsed put back to AN
    place: int | None  # in its area's own rotation
    current: TeamAssignment | None  # the assignment that it is on, or resting from
    this_year: list[TeamAssignment]  # those that count
    back_on: date | None  # from the last assignment that is over

    @property
    def is_out(self) -> bool:
        """Mobilized and not released, so that another order is a reassignment."""
        state = self.current.record.state if self.current else None
        return state is not None and state.status == assignments.AssignmentStatus.ASSIGNED


class TeamBoard:
    """The teams, by area and then in each area's own order, now or on a day to come."""

    def __init__(self, ctx: ReadContext, at: datetime | None = None) -> None:
        self.ctx, listed = ctx, teams.listed(ctx.db)
        self.day = (at or ctx.now).astimezone(ctx.zone).date()
        self.areas = Areas(ctx, listed)
        self._stints = self._read_assignments()
        self._orders = self._read_orders()
        places = own_places(ctx, listed, week_of(ctx, at).thursday)
        entries = [self._entry(team, places.get(team.key)) for team in listed]
        self.entries = sorted(entries, key=_in_order)
        keys = {team.key for team in listed}
        strangers = [
            found[-1].record.state for key, found in self._stints.items() if key not in keys
        ]
        unlisted = (self._entry(Team(name=a.name, area="", type=a.resource)) for a in strangers)
        self.unlisted = [entry for entry in unlisted if entry.current]

    def of_type(self, team_type: str) -> list[TeamSnapshot]:
        return [entry.standing for entry in self.entries if entry.team.type == team_type]

    def named(self, name: str) -> Entry | None:
        key = key_of(name)
        return next((e for e in (*self.entries, *self.unlisted) if e.team.key == key), None)

    def changes_ahead(self) -> list[datetime]:
        """When, within a day, a release may give a place back or a preposition begin to count."""
        states = [stint.record.state for found in self._stints.values() for stint in found]
        moments = [state.released_at for state in states]
        moments += [preposition_counts_from(s.needed) for s in states if s.preposition and s.needed]
        midnight_utc = datetime.combine(self.ctx.now.astimezone(UTC).date(), time(), UTC)
        moments.append(midnight_utc + timedelta(days=1))  # for a preposition with no needed time
        return [at for at in moments if at and at > self.ctx.now]

    def _read_assignments(self) -> dict[str, list[TeamAssignment]]:
        since = datetime(self.day.year, 1, 1, tzinfo=UTC) - 2 * FARTHEST_AHEAD
        lately = column.is_open | (column.updated_at >= since)
        found = national(self.ctx, Assignment, lately, _OF_A_TEAM)
        stints = defaultdict(list)
        for ctx, record in sorted(found, key=lambda one: (one[1].state.first_day, one[1].id)):
            if record.state.status != assignments.AssignmentStatus.CANCELED:
                stints[key_of(record.state.name)].append(TeamAssignment(ctx, record))
        return dict(stints)

    def _read_orders(self) -> dict[int, TeamOrder]:
        """By assignment, the order that sent each team where it is now."""
        running = [s.record for found in self._stints.values() for s in found]
        where = {r.id: (r.incident, r.request) for r in running if r.state.is_open}
        incidents = {incident.id for incident, _ in where.values() if incident}
        found = orders(self.ctx, column.incident_id.in_(incidents)) if incidents else []
        return {
            fill.assignment: order.state
            for _, order in found
            if (fill := order.state.fill)
            and where.get(fill.assignment) == (order.incident, order.request)
        }

    def _entry(self, team: Team, place: int | None = None) -> Entry:
        stints, year = self._stints.get(team.key, []), self.day.year
        busy = [s for s in stints if s.record.state.phase(self.day) is not Phase.FREE]
        out = [s for s in busy if s.record.state.phase(self.day) is not Phase.RESTING]
        current = next(reversed(out or busy), None)
        counted = [
            s for s in stints if s.record.state.year == year and s.record.state.counts(self.ctx.now)
        ]
        backs = [s.record.state.available_on for s in stints if s not in busy]
        back_on = max(filter(None, backs), default=None)
        as_listed = self._as_listed(team, back_on)
        status, reach = CODES[as_listed.code]
        standing = TeamSnapshot(
            team.name,
            self.areas.spelled(team.area),
            status,
            reach,
            assignments=len(counted) + team.elsewhere.get(year, 0),
            substitutes=team.substitutes,
            available_on=as_listed.available_on,
        )
        if current:
            standing = self._on_assignment(standing, current.record)
        return Entry(team, standing, as_listed, place, current, counted, back_on)

    def _as_listed(self, team: Team, back_on: date | None) -> Team:
        """A sheet's C ends with the assignment that it stood for, if that was tracked here."""
        lapsed = team.available_on and team.available_on <= self.day
        came_back = team.code == "C" and back_on and team.listed_on and back_on > team.listed_on
        return team.listed_as("AN", None, self.day) if lapsed or came_back else team

    def _on_assignment(self, listed: TeamSnapshot, record: Record[Assignment]) -> TeamSnapshot:
        state, order = record.state, self._orders.get(record.id)
        if state.phase(self.day) is Phase.RESTING:
            return replace(listed, status=DutyStatus.RESTING, available_on=state.available_on)
        staged = state.preposition and state.status == assignments.AssignmentStatus.ASSIGNED
        at_home = listed.area if staged else ""
        return replace(
            listed,
            status=DutyStatus.PREPOSITIONED if staged else DutyStatus.COMMITTED,
            available_on=state.available_on,
            day=state.tour.number(self.day),
            last_day=state.last_day,
            working_in=self.areas.spelled(order.area) if order else at_home,
            staged_by_nicc=bool(
                staged and order and order.purpose is OrderPurpose.NICC_PREPOSITION
            ),
        )


def _in_order(entry: Entry) -> tuple[object, ...]:
    """Where an area has set no order, the team with the fewest assignments comes first."""
    team = entry.standing
    own = (entry.place is None, entry.place or 0, team.assignments)
    return team.area, _TYPES.index(entry.team.type), *own
