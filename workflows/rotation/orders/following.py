"""After the fill: the order follows its team's assignment."""

from storage import teams
from storage.records import column
from workflows.core.desk import Desk
from workflows.core.parts import OpenForm, Outcome
from workflows.core.records import Record
from workflows.core.replies import Reply
from workflows.extension import model as assignments
from workflows.extension.model import Assignment
from workflows.extension.whereabouts import Event, FollowsAssignments
from workflows.rotation.orders.calling import redraw_pending
from workflows.rotation.orders.forms import Coordination
from workflows.rotation.orders.model import Order, Status, key_of, orders
from workflows.rotation.turns import assignment_of, ended_early


def _follow(desk: Desk, assignment: Record[Assignment], event: Event) -> None:
    if assignment.state.desk != "teams":
        return
    teams.hold(desk.db)
    since = column.updated_at >= assignment.created_at
    for center, seen in orders(desk, column.subject.is_not(None), since):
        if seen.state.fill and seen.state.fill.assignment == assignment.id:
            _bring_into_step(center, center.records.get(seen.id), assignment, event)
    redraw_pending(desk)


def _bring_into_step(
    desk: Desk, record: Record[Order], assignment: Record[Assignment], event: Event
) -> None:
    order, state, was = record.state, assignment.state, record.state.status
    assert order.fill and record.incident and record.request
    staged = state.preposition and state.status == assignments.Status.ASSIGNED
    order.status = (
        Status.PREPOSITIONED if staged and order.purpose.is_preposition else Status.FILLED
    )
    if state.status == assignments.Status.CANCELED:
        order.status, order.reason, record.key = Status.CANCELED, state.reason, None
        if order.chain:
            order.chain.withdraw()
    elif was == Status.CANCELED:
        key = key_of(record.incident, record.request)
        order.reason, record.key = "", None if desk.records.keyed(key) else key
    if event in (Event.EXTENDED, Event.CHANGED) and order.status == was:
        desk.redraw(record)
        return
    last = order.calls[-1]
    back = last.takes_turn and ended_early(desk, order.fill)
    note = f"{last.area} has its place in that week's rotation back." if back else ""
    desk.save(record, f"recorded the assignment of {state.name} as {event}", note)


def end_assignment(desk: Desk, record: Record[Order]) -> Outcome:
    """The assignment's own form: a cancellation before day 1, and a release from then on."""
    fill = record.state.fill
    assert fill
    if fill.center != desk.center.unit or not (assignment := assignment_of(desk, fill)):
        return Reply(f"{fill.center} keeps the assignment of {fill.team}. Have it ended there.")
    if desk.today < assignment.state.first_day:
        return OpenForm(assignment.press("cancel"))
    last_day = min(desk.today, assignment.state.last_day)
    return OpenForm(assignment.press("release"), {"last_day": desk.date(last_day)})


def is_still_here(desk: Desk, record: Record[Order]) -> bool:
    """Whether the team is still out on this order."""
    assignment = record.state.fill and assignment_of(desk, record.state.fill)
    if not assignment or assignment.state.status != assignments.Status.ASSIGNED:
        return False
    return (assignment.incident, assignment.request) == (record.incident, record.request)


def record_coordination(desk: Desk, record: Record[Order], form: Coordination) -> None:
    record.state.coordinated_with = form.who
    desk.save(record, f"coordinated the longer preposition with {form.who} at NMAC", form.note)


FOLLOWER = FollowsAssignments(_follow)
