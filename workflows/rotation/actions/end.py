"""Ending an order unfilled, undoing that, and ending or prolonging its team's stay."""

from workflows.assignments.api import HOST
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Reply
from workflows.requests.api import return_one_step
from workflows.rotation.approvals import APPROVALS, follow_the_level, reclaim_number
from workflows.rotation.call_down import LockedCallDown, redraw_pending
from workflows.rotation.forms.order import LongerStayForm
from workflows.teams.api import (
    OrderStatus,
    TeamOrder,
    assignment_of,
    is_still_here,
    lock_team_board,
)


def return_unfilled(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    """Return the order UTF. One that another center placed here goes back there, still open."""
    if record.state.placement_at(ctx.center.unit):
        return_one_step(ctx, record, form)
    else:
        end(ctx, record, OrderStatus.UTF, form.reason, form.reason)


def cancel(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    end(ctx, record, OrderStatus.CANCELED, form.reason, form.reason)


def end(
    ctx: Context, record: Record[TeamOrder], status: OrderStatus, reason: str, note: str
) -> None:
    """Return the order UTF or cancel it, and save it."""
    stop_calling(ctx, record, status, reason)
    ctx.save(record, "returned it UTF" if status is OrderStatus.UTF else "canceled it", note)
    redraw_pending(ctx)


def stop_calling(ctx: Context, record: Record[TeamOrder], status: OrderStatus, reason: str) -> None:
    """End the call-down, which gives up any area's turn, and stop asking NMAC."""
    lock_team_board(ctx)
    order = record.state
    order.set_aside(ctx.now, "the order ended first")
    order.status = status
    order.reason = reason
    if order.chain:
        order.chain.withdraw()
    if status is OrderStatus.CANCELED:
        record.key = None  # so that an order entered wrongly can be entered again


def undo_utf(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    reopen(ctx, record, form.reason)


def reopen(ctx: Context, record: Record[TeamOrder], note: str) -> None:
    """Take up an order that ended unfilled. Its answers stand, so nobody may be up."""
    order = record.state
    action = "undid the UTF" if order.status == OrderStatus.UTF else "undid the cancellation"
    reclaim_number(ctx, record)
    order.status = OrderStatus.CALLING
    order.reason = ""
    if order.chain and order.chain.withdrawn:
        if order.threat:
            LockedCallDown(ctx, record).advance()
        APPROVALS.reinstate(ctx, record, action, note)
    else:
        LockedCallDown(ctx, record).advance_and_save(action, note)
    follow_the_level(ctx, record)


def may_end_assignment(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    """Return whether the team is still out on this order, and no other center is its host."""
    assignment = record.state.fill and assignment_of(ctx, record.state.fill)
    if assignment and assignment.state.parts and not ctx.has_part(assignment, HOST):
        return False
    return is_still_here(ctx, record)


def end_assignment(ctx: ReadContext, record: Record[TeamOrder]) -> Outcome:
    """Open the assignment's own form: a cancellation before day 1, and a release from then on."""
    fill = record.state.fill
    assert fill
    assignment = assignment_of(ctx, fill)
    if not assignment or ctx.center.unit not in assignment.centers:
        return Reply(f"{fill.center} keeps the assignment of {fill.team}. Ask them to end it.")
    if ctx.today < assignment.state.first_day:
        return OpenForm(assignment.press("cancel"))
    last_day = min(ctx.today, assignment.state.last_day)
    return OpenForm(assignment.press("release"), {"last_day": ctx.date(last_day)})


def record_coordination(ctx: Context, record: Record[TeamOrder], form: LongerStayForm) -> None:
    record.state.coordinated_with = form.who
    ctx.save(record, f"coordinated the longer preposition with {form.who} at NMAC", form.note)
