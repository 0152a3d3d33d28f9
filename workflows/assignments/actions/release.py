"""Ends an assignment, by its release and return or by canceling it, and undoes either."""

from datetime import date, datetime

from standards import limits
from standards.assignments import check_home, days
from standards.findings import Refused, block, enforce, note, warn
from standards.phrases import counted
from workflows.assignments.actions.move import rekey
from workflows.assignments.dates import check_not_far_off, end_of
from workflows.assignments.events import (
    AssignmentCanceled,
    AssignmentChanged,
    AssignmentEnding,
    AssignmentReleased,
    AssignmentReopened,
)
from workflows.assignments.forms import ReleaseForm, ReturnForm
from workflows.assignments.model import HOST, SENDING, Assignment, AssignmentStatus
from workflows.assignments.team_link import check_one_incident
from workflows.core.actions import Outcome, RecordFormAction
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.invocation import Invocation
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Small


def release(ctx: Context, record: Record[Assignment], form: ReleaseForm) -> None:
    state = record.state
    _check_overstay(ctx, state, form)
    state.status = AssignmentStatus.RELEASED
    state.released_on = form.last_day
    state.released_at = _time_of_release(ctx, form)
    state.reason = form.reason
    ctx.publish(AssignmentEnding(record, "the resource is released"))
    action = f"released it, last work day {ctx.date(form.last_day)}"
    if state.remote:
        _set_return_travel(ctx, state, form.last_day)
    elif form.home:
        _set_return_travel(ctx, state, form.home)
        action += f", return travel {ctx.date(form.home)}"
    ctx.save(record, action, form.reason)
    ctx.publish(AssignmentReleased(record))


def _time_of_release(ctx: ReadContext, form: ReleaseForm) -> datetime:
    usual = ctx.now if form.last_day == ctx.today else end_of(ctx, form.last_day)
    at = form.released_at or usual
    if not end_of(ctx, form.last_day - days(1)) <= at <= end_of(ctx, form.last_day + days(1)):
        text = f"{ctx.time(at)} is not on the last work day or the day after."
        raise Refused(text, field="released_at")
    return at


def _check_overstay(ctx: ReadContext, state: Assignment, form: ReleaseForm) -> None:
    """Refuse unapproved days that are still to come. Those already worked go on the record."""
    approved = state.approved.last_day
    source = limits.ASSIGNMENT_DAYS.source
    if state.approved.ended(form.last_day).last_day <= approved:
        return
    over = f"{counted((form.last_day - approved).days, 'day')} past {ctx.date(approved)}"
    if form.last_day > ctx.today:
        text = f"That is {over}, the last approved day. Ask for an extension first."
        raise Refused(block(text, source, "last_day"))
    if not form.reason:
        raise Refused(f"That is {over}, the last approved day. Enter the reason.", field="reason")
    ctx.warnings.append(warn(f"It worked {over} with no extension on record here.", source))


def _set_return_travel(ctx: ReadContext, state: Assignment, home: date) -> None:
    check_not_far_off(ctx, home, "home")
    ctx.warnings += enforce(check_home(state.tour, home, team=state.resource.is_team))
    if state.rest_until and home != state.home:
        ctx.warnings.append(warn("The rest is back to its usual length. Change it if needed."))
        state.rest_until = None
        state.rest_changed_by = ""
    state.status = AssignmentStatus.RETURNED
    state.home = home


def record_return(ctx: Context, record: Record[Assignment], form: ReturnForm) -> None:
    _set_return_travel(ctx, record.state, form.home)
    ctx.save(record, f"recorded return travel on {ctx.date(form.home)}")
    ctx.publish(AssignmentChanged(record))


def cancel(ctx: Context, record: Record[Assignment], form: ReasonForm) -> None:
    """Cancel an order before any work, or a record made by mistake. It earns no rest."""
    record.key = None
    record.state.status = AssignmentStatus.CANCELED
    record.state.reason = form.reason
    record.state.released_at = ctx.now
    ctx.publish(AssignmentEnding(record, "the assignment is canceled"))
    ctx.save(record, "canceled it", form.reason)
    ctx.publish(AssignmentCanceled(record))


def void(ctx: Context, record: Record[Assignment], reason: str) -> None:
    """Permanently cancel the assignment of a team that was never sent. It counts toward nothing."""
    record.state.is_void = True
    cancel(ctx, record, ReasonForm.model_construct(reason=reason))


def reopen(ctx: Context, record: Record[Assignment], form: ReasonForm) -> None:
    state = record.state
    undone = "cancellation" if state.status == AssignmentStatus.CANCELED else "release"
    state.status = AssignmentStatus.ASSIGNED
    state.reason = state.rest_changed_by = ""
    state.released_on = state.released_at = state.home = state.rest_until = None
    assert record.incident
    check_one_incident(ctx, state, record.incident.number, record.id)
    rekey(ctx, record)
    ctx.save(record, f"undid the {undone}", form.reason)
    ctx.publish(AssignmentReopened(record))


def _release_as_typed(ctx: Context, record: Record[Assignment], last_day: str) -> Outcome:
    """With no day typed, it is today. Outside the assignment's days, the form asks."""
    invocation = Invocation.aimed_by(ctx, record.press("release"))
    if last_day:
        return invocation.submit({"last_day": last_day})
    if not record.state.first_day <= ctx.today <= record.state.last_day:
        return invocation.begin()
    today = ctx.date(ctx.today)
    ctx.warnings.append(
        note(f"I used today, {today}, as the last work day. If that is wrong, press Undo.")
    )
    return invocation.submit({"last_day": today})


def planned_last_day(ctx: ReadContext, record: Record[Assignment]) -> Values:
    return {"last_day": ctx.date(record.state.last_day)}


def likely_return(ctx: ReadContext, record: Record[Assignment]) -> Values:
    return {"home": ctx.date(record.state.home or record.state.last_day + days(1))}


RELEASE = RecordFormAction(
    "release",
    "Release",
    release,
    form=ReleaseForm,
    submit="Release",
    prefill=planned_last_day,
    words="released",
    from_line=_release_as_typed,
    when=lambda ctx, record: record.state.status == AssignmentStatus.ASSIGNED,
    parts=[HOST],
)
RETURN = RecordFormAction(
    "return",
    "Return travel",
    record_return,
    form=ReturnForm,
    prefill=likely_return,
    when=lambda ctx, record: bool(record.state.released_on) and not record.state.remote,
    parts=[HOST, SENDING],
)
CANCEL = RecordFormAction(
    "cancel",
    "Cancel",
    cancel,
    form=ReasonForm,
    title="Cancel assignment",
    submit="Cancel it",
    intro=lambda ctx, record: [
        Small("Cancel only if no work was done, or this is a mistake. Otherwise, use Release.")
    ],
    when=lambda ctx, record: record.state.status == AssignmentStatus.ASSIGNED,
    more=True,
    parts=[HOST],
)
REOPEN = RecordFormAction(
    "reopen",
    "Undo",
    reopen,
    form=ReasonForm,
    submit="Reopen it",
    intro=lambda ctx, record: [
        Small("This puts the resource back on assignment, and reopens anything that ended with it.")
    ],
    when=lambda ctx, record: (
        record.state.status != AssignmentStatus.ASSIGNED and not record.state.is_void
    ),
    parts=[HOST],
)
