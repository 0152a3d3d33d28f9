"""Who is out or resting, and how other workflows hear of a change."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

from storage.records import Test, column
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.extension.model import KIND, Assignment, Phase, Status

# A closed record that nobody has touched for twice this long cannot still be resting.
FARTHEST_AHEAD = timedelta(days=90)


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


def announce(desk: Desk, record: Record[Assignment], event: Event) -> None:
    for follower in desk.catalog.all(FollowsAssignments):
        follower.run(desk, record, event)


def save(desk: Desk, record: Record[Assignment], event: Event, action: str, note: str = "") -> None:
    desk.save(record, action, note)
    announce(desk, record, event)


def assignments(desk: Desk, *tests: Test) -> list[Record[Assignment]]:
    return desk.records.of(desk.catalog.kinds[KIND], *tests)


def running(desk: Desk) -> list[Record[Assignment]]:
    """Those with no release yet, the soonest last day first."""
    found = desk.records.open(desk.catalog.kinds[KIND])
    found = [one for one in found if one.state.status == Status.ASSIGNED]
    return sorted(found, key=lambda one: one.state.last_day)


def unavailable(desk: Desk, *tests: Test) -> list[Record[Assignment]]:
    """Every resource that is on assignment, traveling, or on its days off today."""
    lately = column.is_open | (column.updated_at >= desk.now - 2 * FARTHEST_AHEAD)
    found = assignments(desk, lately, *tests)
    return [one for one in found if one.state.phase(desk.today) is not Phase.FREE]


def whereabouts(desk: Desk, assignment: Assignment) -> str:
    """Words that read after a name and "is": `on day 11 of 14, last day Sat 7/18`."""
    tour, back = assignment.tour, assignment.available_on
    available = f"available {desk.date(back)}" if back else "return travel not recorded"
    match assignment.phase(desk.today):
        case Phase.MOBILIZING:
            return f"mobilizing, day 1 {desk.date(tour.first_day)}"
        case Phase.WORKING if desk.today > tour.last_day:
            return f"past the last day, {desk.date(tour.last_day)}, and not released"
        case Phase.WORKING:
            day = f"on day {tour.number(desk.today)} of {tour.length}"
            return f"{day}, last day {desk.date(tour.last_day)}"
        case Phase.RETURNING:
            return f"on the way home, {available}"
        case Phase.RESTING:
            return f"{'resting' if assignment.resource.is_team else 'on days off'}, {available}"
        case Phase.FREE:
            return "available"
