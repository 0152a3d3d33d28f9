"""Each team's availability: its area's listing, overruled by its assignments at any center."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta

from standards.team_status import CODES, DutyStatus, TeamSnapshot, preposition_counts_from
from workflows.assignments.api import FARTHEST_AHEAD, Assignment, AssignmentStatus, Phase
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.settings import Center
from workflows.teams.areas import Areas
from workflows.teams.order_model import OrderPurpose, TeamOrder, TeamType
from workflows.teams.queries import (
    Team,
    listed_teams,
    name_key,
    orders_on,
    own_places,
    team_assignments,
)
from workflows.teams.settings import week_of

_TYPES = [team_type.value for team_type in TeamType]


@dataclass(frozen=True)
class TeamAssignment:
    """An assignment, with the center that keeps it."""

    center: Center
    record: Record[Assignment]

    @property
    def state(self) -> Assignment:
        return self.record.state


@dataclass(frozen=True)
class BoardEntry:
    team: Team
    snapshot: TeamSnapshot
    as_listed: Team  # the same, with a status that has lapsed put back to AN
    place: int | None  # in its area's own rotation
    current: TeamAssignment | None  # the assignment that it is on, or resting from
    this_year: list[TeamAssignment]  # those that count
    back_on: date | None  # from the last assignment that is over

    @property
    def is_out(self) -> bool:
        """Whether it is mobilized and not released, so that another order is a reassignment."""
        return self.current is not None and self.current.state.status == AssignmentStatus.ASSIGNED


class TeamBoard:
    """The teams, by area and then in each area's own order, now or on a day to come."""

    def __init__(self, ctx: ReadContext, at: datetime | None = None) -> None:
        listed = listed_teams(ctx)
        self.ctx = ctx
        self.day = (at or ctx.now).astimezone(ctx.zone).date()
        self.areas = Areas(ctx, listed)
        self._assignments = self._read_assignments()
        self._orders = self._read_orders()
        places = own_places(ctx, listed, week_of(ctx, at).thursday)
        entries = [self._entry(team, places.get(team.key)) for team in listed]
        self.entries = sorted(entries, key=_in_order)
        self.unlisted = self._unlisted_entries({team.id for team in listed})

    @property
    def all_entries(self) -> list[BoardEntry]:
        return [*self.entries, *self.unlisted]

    def of_type(self, team_type: str) -> list[TeamSnapshot]:
        return [entry.snapshot for entry in self.entries if entry.team.type == team_type]

    def named(self, name: str) -> BoardEntry | None:
        """Return a team by its name, or else by the name that its current assignment gives it."""
        key = name_key(name)
        for entry in self.all_entries:
            if entry.team.key == key:
                return entry
        for entry in self.entries:
            if entry.current and name_key(entry.current.state.name) == key:
                return entry
        return None

    def assignments_of(self, entry: BoardEntry) -> list[Record[Assignment]]:
        """Return a team's recent assignments at every center, oldest first."""
        return [assignment.record for assignment in self._assignments.get(entry.team.id, [])]

    def changes_ahead(self) -> list[datetime]:
        """Return the times at which a release may give a place back, or a preposition count."""
        midnight_utc = datetime.combine(self.ctx.now.astimezone(UTC).date(), time(), UTC)
        moments = [midnight_utc + timedelta(days=1)]  # for a preposition with no needed time
        for record in self._records():
            if record.state.released_at:
                moments.append(record.state.released_at)
            if record.state.preposition and record.state.needed:
                moments.append(preposition_counts_from(record.state.needed))
        return [at for at in moments if at > self.ctx.now]

    def _records(self) -> list[Record[Assignment]]:
        return [assignment.record for own in self._assignments.values() for assignment in own]

    def _read_assignments(self) -> dict[int, list[TeamAssignment]]:
        """Return each team's assignments, oldest first, by its id."""
        since = datetime(self.day.year, 1, 1, tzinfo=UTC) - 2 * FARTHEST_AHEAD
        found = [
            TeamAssignment(self.ctx.settings.by_unit[record.center], record)
            for record in team_assignments(self.ctx, since)
            if record.state.status != AssignmentStatus.CANCELED or record.state.counts(self.ctx.now)
        ]
        found.sort(key=lambda assignment: (assignment.state.first_day, assignment.record.id))
        by_team = defaultdict(list)
        for assignment in found:
            by_team[assignment.state.team_id or 0].append(assignment)
        return dict(by_team)

    def _read_orders(self) -> dict[int, TeamOrder]:
        """Return the order that sent each team where it is now, by the id of its assignment."""
        running = [record for record in self._records() if record.state.is_open]
        where = {record.id: (record.incident, record.request) for record in running}
        orders = {}
        for order in orders_on(
            self.ctx, {record.incident.id for record in running if record.incident}
        ):
            fill = order.state.fill
            if fill and where.get(fill.assignment) == (order.incident, order.request):
                orders[fill.assignment] = order.state
        return orders

    def _unlisted_entries(self, listed_ids: set[int]) -> list[BoardEntry]:
        """Return the teams that are out or resting, but are not on the list."""
        entries = []
        for team_id, own in self._assignments.items():
            if team_id not in listed_ids:
                latest = own[-1].state
                team = Team(id=team_id, name=latest.name, area="", type=latest.resource)
                entries.append(self._entry(team))
        return [entry for entry in entries if entry.current]

    def _entry(self, team: Team, place: int | None = None) -> BoardEntry:
        own = self._assignments.get(team.id, [])
        year = self.day.year
        busy = [each for each in own if each.state.phase(self.day) is not Phase.FREE]
        out = [each for each in busy if each.state.phase(self.day) is not Phase.RESTING]
        current = next(reversed(out or busy), None)
        counted = [
            each for each in own if each.state.year == year and each.state.counts(self.ctx.now)
        ]
        returns = [each.state.available_on for each in own if each not in busy]
        back_on = max(filter(None, returns), default=None)
        as_listed = self._as_listed(team, back_on)
        status, reach = CODES[as_listed.code]
        snapshot = TeamSnapshot(
            team.name,
            self.areas.spelled(team.area),
            status,
            reach,
            assignments=len(counted) + team.elsewhere.get(year, 0),
            substitutes=team.substitutes,
            available_on=as_listed.available_on,
        )
        if current:
            snapshot = self._on_assignment(snapshot, current.record)
        return BoardEntry(team, snapshot, as_listed, place, current, counted, back_on)

    def _as_listed(self, team: Team, back_on: date | None) -> Team:
        """Return the team, listed AN if its status has lapsed.

        A sheet's C ends with the assignment that it stood for, if that was tracked here.
        """
        lapsed = team.available_on and team.available_on <= self.day
        came_back = team.code == "C" and back_on and team.listed_on and back_on > team.listed_on
        if lapsed or came_back:
            return team.listed_as("AN", None, self.day)
        return team

    def _on_assignment(self, listed: TeamSnapshot, record: Record[Assignment]) -> TeamSnapshot:
        state = record.state
        if state.phase(self.day) is Phase.RESTING:
            return replace(listed, status=DutyStatus.RESTING, available_on=state.available_on)
        order = self._orders.get(record.id)
        committed = replace(
            listed,
            status=DutyStatus.COMMITTED,
            available_on=state.available_on,
            day=state.tour.number(self.day),
            last_day=state.last_day,
            incident=str(record.incident),
            working_in=self.areas.spelled(order.area) if order else "",
        )
        if not (state.preposition and state.status == AssignmentStatus.ASSIGNED):
            return committed
        if not order:
            return replace(committed, status=DutyStatus.PREPOSITIONED, working_in=listed.area)
        by_nicc = order.purpose is OrderPurpose.NICC_PREPOSITION
        return replace(committed, status=DutyStatus.PREPOSITIONED, staged_by_nicc=by_nicc)


def _in_order(entry: BoardEntry) -> tuple[object, ...]:
    """Return the sort key. Where an area has set no order, the fewest assignments come first."""
    team = entry.snapshot
    own = (entry.place is None, entry.place or 0, team.assignments)
    return team.area, _TYPES.index(entry.team.type), *own
