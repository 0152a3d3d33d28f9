"""Reads and writes teams, and reads their orders and assignments at every center."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date, datetime

from standards.areas import area_key, find_area
from standards.call_order import order_in_week
from storage import key_value, rotation, teams
from storage.record_filters import state_field
from storage.records import column
from workflows.assignments.api import Assignment, AssignmentStatus
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.teams.order_model import Fill, TeamOrder, TeamType

Team = teams.Team
name_key = teams.key_of
_DISAGREEMENTS = "team-disagreements"


def lock_team_board(ctx: Context) -> None:
    """Lock the board and the rotation until the commit, so no two orders take one team or turn."""
    teams.lock_team_board(ctx.db)


def listed_teams(ctx: ReadContext) -> list[Team]:
    return teams.listed(ctx.db)


def team_named(ctx: ReadContext, name: str) -> Team | None:
    return teams.named(ctx.db, name)


def save_teams(ctx: Context, changed: Iterable[Team]) -> None:
    teams.keep(ctx.db, changed)


def remove_team(ctx: Context, team: Team) -> None:
    teams.remove(ctx.db, team)


def posted_areas(ctx: ReadContext) -> list[str]:
    """Return each area that the national table names, once."""
    return list(dict.fromkeys(area for week in rotation.weeks(ctx.db).values() for area in week))


def posted_order(ctx: ReadContext, thursday: date) -> list[str]:
    """Return the areas that the national table lists for one week."""
    return rotation.week(ctx.db, thursday)


def own_places(ctx: ReadContext, listed: Sequence[Team], thursday: date) -> dict[str, int]:
    """Return each team's place in its own area's order that week, by key, where one is set."""
    members = defaultdict(set)
    for team in listed:
        members[_own_rotation(team)].add(team.key)
    # An order may be stored under any spelling of its area. The latest one stands.
    stored_as = {stored: name for name in members for stored in _spellings_of(name)}
    found = rotation.latest(ctx.db, stored_as, thursday)
    oldest_first = sorted(found, key=lambda stored: (found[stored][0], stored in members, stored))
    latest = {stored_as[stored]: found[stored] for stored in oldest_first}
    places: dict[str, int] = {}
    for name, (set_for, keys) in latest.items():
        order = [key for key in order_in_week(keys, set_for, thursday) if key in members[name]]
        places |= {key: place for place, key in enumerate(order, 1)}
    return places


def set_own_order(ctx: Context, thursday: date, order: Sequence[Team]) -> None:
    """Set an area's own order for one week. The teams are all of one area and type."""
    rotation.load(ctx.db, {thursday: [team.key for team in order]}, _own_rotation(order[0]))


def _own_rotation(team: Team) -> str:
    return f"{team.type} {area_key(team.area)}"


def _spellings_of(own_rotation: str) -> list[str]:
    team_type, _, key = own_rotation.partition(" ")
    area = find_area(key)
    if not area:
        return [own_rotation]
    return [f"{team_type} {spelling}" for spelling in area.spellings]


def disagreements(ctx: ReadContext) -> list[list[int]]:
    """Return the ids of the records that an upgrade found to disagree, until the center is told."""
    return key_value.get(ctx.db, ctx.center.unit, _DISAGREEMENTS) or []


def forget_disagreements(ctx: Context) -> None:
    key_value.keep(ctx.db, ctx.center.unit, _DISAGREEMENTS, [])


def team_assignments(ctx: ReadContext, since: datetime) -> list[Record[Assignment]]:
    """Return every center's assignments of teams that are open, or have changed since then."""
    recent = column.is_open | (column.updated_at >= since)
    # A center may track thousands of people, so the database picks out the teams.
    of_a_team = state_field("resource").in_([team_type.value for team_type in TeamType])
    return ctx.records.anywhere(Assignment, recent, of_a_team)


def orders_on(ctx: ReadContext, incident_ids: Collection[int]) -> list[Record[TeamOrder]]:
    """Return every center's team orders on these incidents."""
    if not incident_ids:
        return []
    on_them = column.incident_id.in_(incident_ids)
    return ctx.records.anywhere(TeamOrder, on_them)


def assignment_of(ctx: ReadContext, fill: Fill) -> Record[Assignment] | None:
    """Return a fill's assignment, or None if its center has been taken out of app.yaml."""
    center = ctx.settings.by_unit.get(fill.center)
    if not center:
        return None
    return next(ctx.at(center).records.where(column.id == fill.assignment), None)


def is_still_here(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    """Whether the team is still out on this order."""
    assignment = record.state.fill and assignment_of(ctx, record.state.fill)
    if not assignment or assignment.state.status != AssignmentStatus.ASSIGNED:
        return False
    return (assignment.incident, assignment.request) == (record.incident, record.request)
