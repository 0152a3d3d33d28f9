"""Who is out or resting, and how other workflows hear of a change."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

from sqlalchemy import or_, true

from standards import limits
from standards.assignments import days
from standards.identifiers import match_incident, match_request
from standards.names import may_be_same
from storage import incidents
from storage.narrowing import named_by, on_incident, stated, values_of
from storage.records import Test, column
from workflows.core.approvals import Approver
from workflows.core.desk import Desk
from workflows.core.lines import split_request
from workflows.core.records import Record
from workflows.extension.model import KIND, Assignment, Phase, Status

# A closed record that nobody has touched for twice this long cannot still be resting.
FARTHEST_AHEAD = timedelta(days=90)
RUNNING = (column.kind == KIND) & (column.is_open == true()) & (column.status == Status.ASSIGNED)


class Event(StrEnum):
    STARTED = "started"
    EXTENDED = "extended"
    REASSIGNED = "reassigned"
    RELEASED = "released"
    CANCELED = "canceled"
    REOPENED = "reopened"
    CHANGED = "changed"  # its return travel, its rest, or a correction


@dataclass(frozen=True)
class FollowsAssignments:
    """A part. It runs in the same transaction, after an assignment is saved."""

    run: Callable[[Desk, Record[Assignment], Event], None]


@dataclass(frozen=True)
class KnowsApprovers:
    """A part. It gives who may sign an assignment's extension, by the key of their step."""

    run: Callable[[Desk, Record[Assignment]], Mapping[str, Approver | None]]


def announce(desk: Desk, record: Record[Assignment], event: Event) -> None:
    for follower in desk.catalog.all(FollowsAssignments):
        follower.run(desk, record, event)


def save(desk: Desk, record: Record[Assignment], event: Event, action: str, note: str = "") -> None:
    desk.save(record, action, note)
    announce(desk, record, event)


def assignments(desk: Desk, *tests: Test) -> list[Record[Assignment]]:
    return desk.records.of(desk.catalog.kinds[KIND], *tests)


def running(desk: Desk, *tests: Test, most: int | None = None) -> list[Record[Assignment]]:
    """Those with no release yet, the soonest last work day first."""
    soonest = column.due_at, column.id
    return list(desk.records.where(RUNNING, *tests, order=soonest, most=most))


def unavailable(desk: Desk, *tests: Test) -> list[Record[Assignment]]:
    """Every resource that is on assignment, traveling, or on its days off today."""
    found = assignments(desk, _may_be_unavailable(desk), *tests)
    return [one for one in found if one.state.phase(desk.today) is not Phase.FREE]


def _may_be_unavailable(desk: Desk) -> Test:
    longest_rest = max(limits.TEAM_REST_DAYS.value, limits.DAYS_OFF_AFTER.value)
    just_home = stated("home") >= str(desk.today - days(longest_rest))
    rests_longer = stated("rest_until") > str(desk.today)
    lately = column.updated_at >= desk.now - 2 * FARTHEST_AHEAD
    return column.is_open | (lately & (just_home | rests_longer))


def alike(desk: Desk, name: str) -> Test:
    """Those who are out or resting under a name that may be this one."""
    here = column.center == desk.center.unit, column.kind == KIND, _may_be_unavailable(desk)
    names = values_of(desk.db, "name", *here)
    return stated("name").in_([other for other in names if may_be_same(name, other)])


def named(text: str) -> Test:
    """By words of its name or its incident's, by its incident's number, or by its request."""
    incident, typed, rest = split_request(text)
    ways = [named_by(text)]
    if request := match_request(typed):
        on_request: Test = column.request == request
        ways.append(on_request & _named_if_given(f"{incident} {rest}"))
    else:
        on_request, rest = true(), f"{typed} {rest}"
    if number := match_incident(incident):
        ways.append(on_request & on_incident(incidents.numbered(number)) & _named_if_given(rest))
    return or_(*ways)


def _named_if_given(words: str) -> Test:
    return named_by(words) if words.strip() else true()


def whereabouts(desk: Desk, assignment: Assignment) -> str:
    """Words that read after a name and "is": `on day 11 of 14, last work day Sat 7/18`."""
    tour, back = assignment.tour, assignment.available_on
    available = f"available {desk.date(back)}" if back else "return travel not recorded"
    match assignment.phase(desk.today):
        case Phase.MOBILIZING:
            return f"mobilizing, day 1 {desk.date(tour.first_day)}"
        case Phase.WORKING if desk.today > tour.last_day:
            return f"past the last work day, {desk.date(tour.last_day)}, and not released"
        case Phase.WORKING:
            day = f"on day {tour.number(desk.today)} of {tour.length}"
            return f"{day}, last work day {desk.date(tour.last_day)}"
        case Phase.RETURNING:
            return f"on the way home, {available}"
        case Phase.RESTING:
            return f"{'resting' if assignment.resource.is_team else 'on days off'}, {available}"
        case Phase.FREE:
            return "available"
