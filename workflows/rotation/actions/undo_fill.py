"""Corrects a fill, by changing its team or by undoing it."""

from standards.assignments import days
from standards.findings import Refused
from workflows.assignments import api as assignments
from workflows.assignments.events import AssignmentChanged
from workflows.core.actions import RecordFormAction
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.notices import announce, undo_notice
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Small
from workflows.rotation.actions.fill import fill
from workflows.rotation.approvals import follow_the_level, stop_if_denied
from workflows.rotation.call_down import redraw_pending
from workflows.rotation.forms.calls import FillForm, RightTeamForm
from workflows.rotation.order_centers import made_last_call
from workflows.rotation.views.calls import describe_next_call
from workflows.teams.api import Fill, TeamOrder, assignment_of, is_still_here, lock_team_board


def correct_team(ctx: Context, record: Record[TeamOrder], form: RightTeamForm) -> None:
    """Fill the same call with the right team, at the same time, and free the wrong one."""
    order = record.state
    wrong = order.fill
    assert wrong
    order.unfill()
    given = form.model_dump(exclude={"reason"})
    fill(ctx, record, FillForm.model_construct(**given, filled=wrong.at, note=form.reason))
    assert order.fill
    _free_team(ctx, record, wrong, form.reason)
    action = f"corrected the team from {wrong.team} to {order.fill.team}"
    ctx.log(record, action, form.reason)
    _tell(ctx, record, action, form.reason, f"{wrong.team} has its earlier status back.")


def undo_fill(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    wrong = record.state.fill
    assert wrong
    reopen_call(ctx, record, form.reason)
    _free_team(ctx, record, wrong, form.reason)


def reopen_call(ctx: Context, record: Record[TeamOrder], reason: str) -> None:
    """Take the fill off the order. The caller handles the team's assignment."""
    lock_team_board(ctx)
    order = record.state
    assert order.fill
    action = f"undid the fill with {order.fill.team}"
    order.unfill()
    stop_if_denied(ctx, record)
    ctx.save(record, action, reason)
    follow_the_level(ctx, record)
    redraw_pending(ctx)
    effect = describe_next_call(order) if order.is_pending else "NMAC has denied the order."
    _tell(ctx, record, action, reason, effect)


def _free_team(ctx: Context, order: Record[TeamOrder], wrong: Fill, reason: str) -> None:
    """Put a team back where the fill found it: on another incident, at home, or resting."""
    keeper = ctx.at(ctx.settings.by_unit[wrong.center])
    assignment = keeper.records.get(wrong.assignment)
    left = assignment.state.left
    assert order.incident
    if (order.incident.number, order.request) in left:
        raise Refused(f"{wrong.team} was reassigned away and back. Undo those moves first.")
    if left:
        assignments.move_back(keeper, assignment, reason)
        return
    assignments.void(keeper, assignment, f"The order was not filled with this team: {reason}")
    old_rest = wrong.rest_cut_short
    if not old_rest:
        return
    for there in ctx.at_each([old_rest.center]):
        last = there.records.get(old_rest.assignment)
        last.state.rest_until = old_rest.rest_until
        last.state.rest_changed_by = old_rest.rest_changed_by
        there.save(last, "gave back the rest that a mistaken fill had cut short", reason)
        there.publish(AssignmentChanged(last))


def _tell(ctx: Context, record: Record[TeamOrder], action: str, reason: str, effect: str) -> None:
    order = record.state
    # NMAC's card names the team only when the area sent it without waiting.
    told = order.chain.asked if order.chain and order.threat else []
    effect += " If IROC has the fill, correct it there too."
    announce(ctx, record, undo_notice(ctx, action, reason, effect), told)


def _same_travel_day(ctx: ReadContext, record: Record[TeamOrder]) -> Values:
    assignment = record.state.fill and assignment_of(ctx, record.state.fill)
    if not assignment or assignment.state.left:
        return {}
    return {"travels": ctx.date(assignment.state.first_day - days(1))}


def _may_undo(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return is_still_here(ctx, record) and made_last_call(ctx, record)


def _area_chose_the_team(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return _may_undo(ctx, record) and not record.state.calls[-1].team


CORRECT_TEAM = RecordFormAction(
    "correct-team",
    "Correct the team",
    correct_team,
    form=RightTeamForm,
    prefill=_same_travel_day,
    intro=lambda ctx, record: [
        Small("This frees the wrong team and cancels its roster. For another area, undo the fill.")
    ],
    when=_area_chose_the_team,
    more=True,
)
UNDO_FILL = RecordFormAction(
    "undo-fill",
    "Undo the fill",
    undo_fill,
    form=ReasonForm,
    submit="Undo it",
    intro=lambda ctx, record: [
        Small("Use this for a mistake. The same call is up again, and the team is freed.")
    ],
    when=_may_undo,
    more=True,
)
