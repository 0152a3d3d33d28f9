"""Time off: the days off during an assignment, its release, and the rest after it."""

from datetime import UTC, date, datetime, time

from standards import limits
from standards.assignments import check_home, check_rest, days
from standards.findings import Refused, block, enforce, warn
from standards.phrases import counted
from workflows.assignments.events import (
    AssignmentCanceled,
    AssignmentChanged,
    AssignmentReleased,
    AssignmentReopened,
)
from workflows.assignments.model import Assignment, AssignmentStatus
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Para
from workflows.extension.card import dates
from workflows.extension.days import read_days
from workflows.extension.forms import Authority, DaysOff, Release, Rest, Return
from workflows.extension.moving import rekey
from workflows.extension.requests.chains import drop_request
from workflows.extension.tracking import check_not_far_off
from workflows.extension.whereabouts import save


def end_of(ctx: ReadContext, day: date) -> datetime:
    return datetime.combine(day + days(1), time(), ctx.zone).astimezone(UTC)


def release(ctx: Context, record: Record[Assignment], form: Release) -> None:
    state, last_day = record.state, form.last_day
    _check_overstay(ctx, state, form)
    state.status, state.released_on, state.reason = AssignmentStatus.RELEASED, last_day, form.reason
    usual = ctx.now if last_day == ctx.today else end_of(ctx, last_day)
    state.released_at = form.released_at or usual
    earliest, latest = end_of(ctx, last_day - days(1)), end_of(ctx, last_day + days(1))
    if not earliest <= state.released_at <= latest:
        text = f"{ctx.time(state.released_at)} is not on the last work day or the day after."
        raise Refused(text, field="released_at")
    drop_request(ctx, state, "the resource is released")
    action = f"released it, last work day {ctx.date(last_day)}"
    if home := last_day if state.remote else form.home:
        _come_home(ctx, state, home)
        if not state.remote:
            action += f", return travel {ctx.date(home)}"
    save(ctx, record, AssignmentReleased, action, form.reason)


def _check_overstay(ctx: ReadContext, state: Assignment, form: Release) -> None:
    """Days that were worked go on the record, approved or not. Days to come need an extension."""
    approved, source = state.approved.last_day, limits.ASSIGNMENT_DAYS.source
    if state.approved.ended(form.last_day).last_day <= approved:
        return
    over = f"{counted((form.last_day - approved).days, 'day')} past {ctx.date(approved)}"
    if form.last_day > ctx.today:
        text = f"That is {over}, the last approved day. Ask for an extension first."
        raise Refused(block(text, source, "last_day"))
    if not form.reason:
        raise Refused(f"That is {over}, the last approved day. Say why.", field="reason")
    ctx.warnings.append(warn(f"It worked {over} with no extension on record here.", source))


def _come_home(ctx: ReadContext, state: Assignment, home: date) -> None:
    check_not_far_off(ctx, home, "home")
    ctx.warnings += enforce(check_home(state.tour, home, team=state.resource.is_team))
    if state.rest_until and home != state.home:
        ctx.warnings.append(warn("The rest is back to its usual length. Change it if need be."))
        state.rest_until, state.rest_changed_by = None, ""
    state.status, state.home = AssignmentStatus.RETURNED, home


def record_return(ctx: Context, record: Record[Assignment], form: Return) -> None:
    _come_home(ctx, record.state, form.home)
    save(ctx, record, AssignmentChanged, f"recorded return travel on {ctx.date(form.home)}")


def change_rest(ctx: Context, record: Record[Assignment], form: Rest) -> None:
    state, asked = record.state, form.available_on
    assert state.home and state.usually_available_on
    check_not_far_off(ctx, asked, "available_on")
    if asked <= state.home:
        text = f"The IC travels home {ctx.date(state.home)}. Give a day after that."
        raise Refused(text, field="available_on")
    by_nmac, begun = form.authority is Authority.NMAC, ctx.today > state.home
    # What NMAC has shortened, an area may still lengthen.
    floor = min(state.usually_available_on, state.rest_until or date.max)
    ctx.warnings += enforce(check_rest(state.resource, floor, asked, by_nmac=by_nmac, begun=begun))
    state.rest_until = asked
    state.rest_changed_by = f"{'NMAC' if by_nmac else 'the area'} ({form.who})"
    action = f"made it available on {ctx.date(asked)}, as decided by {state.rest_changed_by}"
    save(ctx, record, AssignmentChanged, action, form.reason)


def move_days_off(ctx: Context, record: Record[Assignment], form: DaysOff) -> None:
    state, was = record.state, record.state.days_off
    off = read_days(ctx, form.days_off, state.first_day, field="days_off")
    state.days_off = state.approved.until(state.last_day, off, ctx.today).days_off
    if state.days_off == was:
        raise Refused("Those are its days off already.", field="days_off")
    if past := [day for day in state.days_off if day <= ctx.today and day not in was]:
        ctx.confirm(Para(f"⚠️ Confirm only if {dates(ctx, past)} really went unworked."))
    action = f"moved the days off from {dates(ctx, was)} to {dates(ctx, state.days_off)}"
    save(ctx, record, AssignmentChanged, action, form.reason)


def cancel(ctx: Context, record: Record[Assignment], form: ReasonForm) -> None:
    """For an order canceled before any work, or a record made by mistake. It earns no rest."""
    record.state.status, record.state.reason, record.key = (
        AssignmentStatus.CANCELED,
        form.reason,
        None,
    )
    record.state.released_at = ctx.now
    drop_request(ctx, record.state, "the assignment is canceled")
    save(ctx, record, AssignmentCanceled, "canceled it", form.reason)


def reopen(ctx: Context, record: Record[Assignment], form: ReasonForm) -> None:
    state = record.state
    undone = "cancellation" if state.status == AssignmentStatus.CANCELED else "release"
    state.status, state.reason, state.rest_changed_by = AssignmentStatus.ASSIGNED, "", ""
    state.released_on = state.released_at = state.home = state.rest_until = None
    rekey(ctx, record)
    save(ctx, record, AssignmentReopened, f"undid the {undone}", form.reason)


def planned_last_day(ctx: ReadContext, record: Record[Assignment]) -> Values:
    return {"last_day": ctx.date(record.state.last_day)}


def likely_return(ctx: ReadContext, record: Record[Assignment]) -> Values:
    return {"home": ctx.date(record.state.home or record.state.last_day + days(1))}
