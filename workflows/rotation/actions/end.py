"""Ending an order unfilled, undoing that, and ending or prolonging its team's stay."""

from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Reply
from workflows.rotation.approvals import follow_the_level
from workflows.rotation.call_down import LockedCallDown, redraw_pending
from workflows.rotation.forms.order import LongerStayForm
from workflows.teams.api import OrderStatus, TeamOrder, assignment_of, lock_team_board
from workflows.teams.events import TeamOrderReturnedUtf, TeamOrderUtfUndone


def return_unfilled(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    _end(ctx, record, OrderStatus.UTF, "returned it UTF", form.reason)
    ctx.publish(TeamOrderReturnedUtf(record, form.reason))


def undo_utf(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    """Reopen the order. Its answers stand, so nobody may be up until one is undone too."""
    record.state.status = OrderStatus.CALLING
    record.state.reason = ""
    LockedCallDown(ctx, record).advance_and_save("undid the UTF", form.reason)
    follow_the_level(ctx, record)
    ctx.publish(TeamOrderUtfUndone(record, form.reason))


def cancel(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    record.key = None  # so that an order entered wrongly can be entered again
    _end(ctx, record, OrderStatus.CANCELED, "canceled it", form.reason)


def _end(
    ctx: Context, record: Record[TeamOrder], status: OrderStatus, action: str, reason: str
) -> None:
    lock_team_board(ctx)
    order = record.state
    order.set_aside(ctx.now, "the order ended first")
    order.status = status
    order.reason = reason
    if order.chain:
        order.chain.withdraw()
    ctx.save(record, action, reason)
    redraw_pending(ctx)


def end_assignment(ctx: ReadContext, record: Record[TeamOrder]) -> Outcome:
    """Open the assignment's own form: a cancellation before day 1, and a release from then on."""
    fill = record.state.fill
    assert fill
    assignment = assignment_of(ctx, fill)
    if fill.center != ctx.center.unit or not assignment:
        return Reply(f"{fill.center} keeps the assignment of {fill.team}. Have it ended there.")
    if ctx.today < assignment.state.first_day:
        return OpenForm(assignment.press("cancel"))
    last_day = min(ctx.today, assignment.state.last_day)
    return OpenForm(assignment.press("release"), {"last_day": ctx.date(last_day)})


def record_coordination(ctx: Context, record: Record[TeamOrder], form: LongerStayForm) -> None:
    record.state.coordinated_with = form.who
    ctx.save(record, f"coordinated the longer preposition with {form.who} at NMAC", form.note)
