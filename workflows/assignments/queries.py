"""Finds assignments in the store."""

from sqlalchemy import and_, or_, select, true

from standards import limits
from standards.assignments import days
from standards.identifiers import match_incident, match_request
from standards.person_names import may_be_same
from standards.text_folding import fold
from storage import log, teams
from storage.incidents import numbered
from storage.record_filters import named_by, number_field, on_incident, state_field, values_of
from storage.records import Predicate, column
from workflows.assignments.dates import FARTHEST_AHEAD
from workflows.assignments.model import RECORD_TYPE, Assignment, AssignmentStatus, Phase
from workflows.core.context import Context
from workflows.core.parsing.free_text import take_words
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident

MOST_LISTED = 50
_NOT_RELEASED = column.status == AssignmentStatus.ASSIGNED
_RUNNING = (column.kind == RECORD_TYPE) & (column.is_open == true()) & _NOT_RELEASED


def assignments(ctx: ReadContext, *conditions: Predicate) -> list[Record[Assignment]]:
    return ctx.records.of(Assignment, *conditions)


def running(ctx: ReadContext, words: str = "") -> list[Record[Assignment]]:
    """Return the first of those with no release yet that match any words given."""
    return _soonest_running(ctx, _matches(words))


def running_with_similar_name(ctx: ReadContext, name: str) -> list[Record[Assignment]]:
    return _soonest_running(ctx, alike(ctx, name))


def count_running(ctx: ReadContext, words: str) -> int:
    return ctx.records.count(_RUNNING, _matches(words))


def running_on(ctx: ReadContext, incident: Incident, name: str) -> list[Record[Assignment]]:
    named = column.subject == fold(name)
    team_id = known_team_id(ctx, name)
    if team_id:
        named |= number_field("team_id") == team_id
    return assignments(ctx, column.incident_id == incident.id, named, _NOT_RELEASED)


def running_elsewhere(ctx: ReadContext, *conditions: Predicate) -> list[Record[Assignment]]:
    """Return the running assignments in which this center has no part."""
    others = column.center != ctx.center.unit
    found = ctx.records.anywhere(Assignment, _RUNNING, others, *conditions)
    return [record for record in found if ctx.center.unit not in record.centers]


def tracked_elsewhere(
    ctx: ReadContext, incident: Incident, request: str | None, assignment: Assignment
) -> Record[Assignment] | None:
    """Return the assignment that another center runs for this resource on this order."""
    team_id = assignment.team_id or known_team_id(ctx, assignment.name)
    for record in running_elsewhere(ctx, column.incident_id == incident.id):
        other = record.state
        if request and record.request not in (None, request):
            continue
        if fold(other.name) == fold(assignment.name) or (team_id and other.team_id == team_id):
            return record
        # One request is one resource, so there another spelling is the same resource.
        if request and record.request == request:
            is_unknown_team = assignment.resource.is_team and not is_on_board(ctx, team_id)
            if is_unknown_team and other.resource.is_team:
                return record
            if not other.resource.is_team and may_be_same(other.name, assignment.name):
                return record
    return None


def running_on_order(
    ctx: ReadContext, incident: Incident, request: str
) -> list[Record[Assignment]]:
    """Return every center's running assignments on one request."""
    on_order = column.incident_id == incident.id, column.request == request
    return ctx.records.anywhere(Assignment, _NOT_RELEASED, *on_order)


def ever_moved(ctx: ReadContext) -> list[Record[Assignment]]:
    """Return every center's assignments that have been reassigned."""
    return [record for record in ctx.records.anywhere(Assignment) if record.state.earlier_keys]


def unavailable(ctx: ReadContext, *conditions: Predicate) -> list[Record[Assignment]]:
    """Return every resource that is on assignment, traveling, or on its days off today."""
    found = assignments(ctx, _may_be_unavailable(ctx), *conditions)
    return [record for record in found if record.state.phase(ctx.today) is not Phase.FREE]


def unavailable_named(ctx: ReadContext, name: str) -> list[Record[Assignment]]:
    return unavailable(ctx, column.subject == fold(name))


def released_but_unavailable(ctx: ReadContext, words: str) -> list[Record[Assignment]]:
    found = unavailable(ctx, ~_NOT_RELEASED, _matches(words))
    return sorted(found, key=lambda record: record.state.last_day)


def alike(ctx: ReadContext, name: str) -> Predicate:
    """Match those who are out or resting under a name that may be this one."""
    here = column.center == ctx.center.unit, column.kind == RECORD_TYPE, _may_be_unavailable(ctx)
    names = values_of(ctx.db, "name", *here)
    return state_field("name").in_([other for other in names if may_be_same(name, other)])


def waiting_to_move(ctx: ReadContext) -> list[Record[Assignment]]:
    """Return the assignments with a reassignment that is approved, but not yet carried out."""
    return assignments(ctx, state_field("moves_on").is_not(None))


def reassigned_from(
    ctx: ReadContext, incident: Incident, *conditions: Predicate
) -> list[Record[Assignment]]:
    """Return the assignments that were on this incident, and have moved to another."""
    logged_there = select(log.column.record_id).where(log.on_incident(incident.id))
    moved = column.id.in_(logged_there), column.incident_id != incident.id
    return [
        record
        for record in assignments(ctx, *moved, *conditions)
        if any(number == incident.number for number, _ in record.state.left)
    ]


def team_id_for(ctx: Context, name: str) -> int:
    return known_team_id(ctx, name) or teams.id_for(ctx.db, name)


def known_team_id(ctx: ReadContext, name: str) -> int | None:
    """Return the id of the team with this name, or of one that is out under a corrected name."""
    team_id = teams.find_id(ctx.db, name)
    if team_id:
        return team_id
    named = ctx.records.anywhere(Assignment, _RUNNING, column.subject == fold(name))
    return next((record.state.team_id for record in named if record.state.team_id), None)


def is_on_board(ctx: ReadContext, team_id: int | None) -> bool:
    return team_id is not None and teams.is_listed(ctx.db, team_id)


def assignments_of_team(ctx: ReadContext, assignment: Assignment) -> list[Record[Assignment]]:
    """Return every center's assignments of this one's team. A write locks the team board first."""
    if ctx.writes:
        teams.lock_team_board(ctx.db)
    team_id = assignment.team_id or known_team_id(ctx, assignment.name)
    if not team_id:
        return []
    return ctx.records.anywhere(Assignment, number_field("team_id") == team_id)


def _soonest_running(ctx: ReadContext, condition: Predicate) -> list[Record[Assignment]]:
    soonest = column.due_at, column.id
    return list(ctx.records.where(_RUNNING, condition, order=soonest, most=MOST_LISTED))


def _may_be_unavailable(ctx: ReadContext) -> Predicate:
    longest_rest = max(limits.TEAM_REST_DAYS.value, limits.DAYS_OFF_AFTER.value)
    just_home = state_field("home") >= str(ctx.today - days(longest_rest))
    rests_longer = state_field("rest_until") > str(ctx.today)
    # A closed record that nobody has touched for this long cannot still be resting.
    lately = column.updated_at >= ctx.now - 2 * FARTHEST_AHEAD
    return column.is_open | (lately & (just_home | rests_longer))


def _matches(words: str) -> Predicate:
    """Match by words of its name or its incident's, its incident's number, or its request."""
    if not words:
        return true()
    # An incident's own number can look like a request, so it is taken out first.
    typed_number, rest = take_words(words, 4, _is_incident_number, leading=True)
    typed_request, rest = take_words(rest, 2, match_request, leading=False)
    number, request = match_incident(typed_number), match_request(typed_request)
    if not (number or request):
        return named_by(words)
    parts = [_named_if_given(rest)]
    if number:
        parts.append(on_incident(numbered(number)))
    if request:
        parts.append(column.request == request)
    return or_(named_by(words), and_(*parts))


def _is_incident_number(words: str) -> bool:
    """Return whether the words are an incident's number, and no more than that."""
    number = match_incident(words)
    if not number:
        return False
    if " " not in words:
        return True
    return number.local.isalnum() and not number.local.isalpha()


def _named_if_given(words: str) -> Predicate:
    if words.strip():
        return named_by(words)
    return true()
