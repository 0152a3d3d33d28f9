"""Who is out or resting, and how other workflows hear of a change."""

from datetime import timedelta

from sqlalchemy import or_, true

from standards import limits
from standards.assignments import days
from standards.identifiers import match_incident, match_request
from standards.person_names import may_be_same
from storage import incidents
from storage.record_filters import named_by, on_incident, state_field, values_of
from storage.records import Predicate, column
from workflows.assignments.events import AssignmentEvent
from workflows.assignments.model import KIND, Assignment, AssignmentStatus, Phase
from workflows.core.context import Context
from workflows.core.parsing.lines import split_request
from workflows.core.read_context import ReadContext
from workflows.core.records import Record

# A closed record that nobody has touched for twice this long cannot still be resting.
FARTHEST_AHEAD = timedelta(days=90)
RUNNING = (
    (column.kind == KIND)
    & (column.is_open == true())
    & (column.status == AssignmentStatus.ASSIGNED)
)


def save(
    ctx: Context,
    record: Record[Assignment],
    event: type[AssignmentEvent],
    action: str,
    note: str = "",
) -> None:
    ctx.save(record, action, note)
    ctx.publish(event(record))


def assignments(ctx: ReadContext, *tests: Predicate) -> list[Record[Assignment]]:
    return ctx.records.of(Assignment, *tests)


def running(
    ctx: ReadContext, *tests: Predicate, most: int | None = None
) -> list[Record[Assignment]]:
    """Those with no release yet, the soonest last work day first."""
    soonest = column.due_at, column.id
    return list(ctx.records.where(RUNNING, *tests, order=soonest, most=most))


def unavailable(ctx: ReadContext, *tests: Predicate) -> list[Record[Assignment]]:
    """Every resource that is on assignment, traveling, or on its days off today."""
    found = assignments(ctx, _may_be_unavailable(ctx), *tests)
    return [one for one in found if one.state.phase(ctx.today) is not Phase.FREE]


def _may_be_unavailable(ctx: ReadContext) -> Predicate:
    longest_rest = max(limits.TEAM_REST_DAYS.value, limits.DAYS_OFF_AFTER.value)
    just_home = state_field("home") >= str(ctx.today - days(longest_rest))
    rests_longer = state_field("rest_until") > str(ctx.today)
    lately = column.updated_at >= ctx.now - 2 * FARTHEST_AHEAD
    return column.is_open | (lately & (just_home | rests_longer))


def alike(ctx: ReadContext, name: str) -> Predicate:
    """Those who are out or resting under a name that may be this one."""
    here = column.center == ctx.center.unit, column.kind == KIND, _may_be_unavailable(ctx)
    names = values_of(ctx.db, "name", *here)
    return state_field("name").in_([other for other in names if may_be_same(name, other)])


def named(text: str) -> Predicate:
    """By words of its name or its incident's, by its incident's number, or by its request."""
    incident, typed, rest = split_request(text)
    ways = [named_by(text)]
    if request := match_request(typed):
        on_request: Predicate = column.request == request
        ways.append(on_request & _named_if_given(f"{incident} {rest}"))
    else:
        on_request, rest = true(), f"{typed} {rest}"
    if number := match_incident(incident):
        ways.append(on_request & on_incident(incidents.numbered(number)) & _named_if_given(rest))
    return or_(*ways)


def _named_if_given(words: str) -> Predicate:
    return named_by(words) if words.strip() else true()


def whereabouts(ctx: ReadContext, assignment: Assignment) -> str:
    """Words that read after a name and "is": `on day 11 of 14, last work day Sat 7/18`."""
    tour, back = assignment.tour, assignment.available_on
    available = f"available {ctx.date(back)}" if back else "return travel not recorded"
    match assignment.phase(ctx.today):
        case Phase.MOBILIZING:
            return f"mobilizing, day 1 {ctx.date(tour.first_day)}"
        case Phase.WORKING if ctx.today > tour.last_day:
            return f"past the last work day, {ctx.date(tour.last_day)}, and not released"
        case Phase.WORKING:
            day = f"on day {tour.number(ctx.today)} of {tour.length}"
            return f"{day}, last work day {ctx.date(tour.last_day)}"
        case Phase.RETURNING:
            return f"on the way home, {available}"
        case Phase.RESTING:
            return f"{'resting' if assignment.resource.is_team else 'on days off'}, {available}"
        case Phase.FREE:
            return "available"
