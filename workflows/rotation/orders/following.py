"""After the fill: the order follows its team's assignment."""

from storage import teams
from storage.records import column
from workflows.assignments import api as assignments
from workflows.assignments.api import Assignment
from workflows.assignments.events import AssignmentChanged, AssignmentEvent, AssignmentExtended
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context, Subscriber
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Reply
from workflows.rotation.orders.calling import redraw_pending
from workflows.rotation.orders.forms import Coordination
from workflows.rotation.turns import ended_early
from workflows.teams.order_model import OrderStatus, TeamOrder, key_of, orders
from workflows.teams.queries import assignment_of


def _follow(ctx: Context, event: AssignmentEvent) -> None:
    assignment = event.assignment
    if assignment.state.desk != "teams":
        return
    teams.lock_team_board(ctx.db)
    since = column.updated_at >= assignment.created_at
    for center, seen in orders(ctx, column.subject.is_not(None), since):
        if seen.state.fill and seen.state.fill.assignment == assignment.id:
            _bring_into_step(center, center.records.get(seen.id), assignment, event)
    redraw_pending(ctx)


def _bring_into_step(
    ctx: Context, record: Record[TeamOrder], assignment: Record[Assignment], event: AssignmentEvent
) -> None:
    order, state, was = record.state, assignment.state, record.state.status
    assert order.fill and record.incident and record.request
    staged = state.preposition and state.status == assignments.AssignmentStatus.ASSIGNED
    order.status = (
        OrderStatus.PREPOSITIONED if staged and order.purpose.is_preposition else OrderStatus.FILLED
    )
    if state.status == assignments.AssignmentStatus.CANCELED:
        order.status, order.reason, record.key = OrderStatus.CANCELED, state.reason, None
        if order.chain:
            order.chain.withdraw()
    elif was == OrderStatus.CANCELED:
        key = key_of(record.incident, record.request)
        order.reason, record.key = "", None if ctx.records.keyed(key) else key
    if isinstance(event, (AssignmentExtended, AssignmentChanged)) and order.status == was:
        ctx.redraw(record)
        return
    last = order.calls[-1]
    back = last.takes_turn and ended_early(ctx, order.fill)
    note = f"{last.area} has its place in that week's rotation back." if back else ""
    ctx.save(record, f"recorded the assignment of {state.name} as {event.what}", note)


def end_assignment(ctx: ReadContext, record: Record[TeamOrder]) -> Outcome:
    """The assignment's own form: a cancellation before day 1, and a release from then on."""
    fill = record.state.fill
    assert fill
    if fill.center != ctx.center.unit or not (assignment := assignment_of(ctx, fill)):
        return Reply(f"{fill.center} keeps the assignment of {fill.team}. Have it ended there.")
    if ctx.today < assignment.state.first_day:
        return OpenForm(assignment.press("cancel"))
    last_day = min(ctx.today, assignment.state.last_day)
    return OpenForm(assignment.press("release"), {"last_day": ctx.date(last_day)})


def record_coordination(ctx: Context, record: Record[TeamOrder], form: Coordination) -> None:
    record.state.coordinated_with = form.who
    ctx.save(record, f"coordinated the longer preposition with {form.who} at NMAC", form.note)


FOLLOWER = Subscriber(AssignmentEvent, _follow)
