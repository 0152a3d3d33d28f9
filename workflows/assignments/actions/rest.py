"""Changes the days off during an assignment, or a team's rest after it."""

from datetime import date

from standards.assignments import check_rest
from standards.findings import Refused, enforce
from workflows.assignments.dates import check_not_far_off, read_days
from workflows.assignments.events import AssignmentChanged
from workflows.assignments.forms import Authority, DaysOffForm, Rest
from workflows.assignments.model import HOST, Assignment
from workflows.assignments.views import list_dates
from workflows.core.actions import RecordFormAction
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.core.ui.replies import Para, Small


def change_rest(ctx: Context, record: Record[Assignment], form: Rest) -> None:
    state = record.state
    asked = form.available_on
    assert state.home and state.usually_available_on
    check_not_far_off(ctx, asked, "available_on")
    if asked <= state.home:
        text = f"The IC travels home {ctx.date(state.home)}. Enter a later date."
        raise Refused(text, field="available_on")
    by_nmac = form.authority is Authority.NMAC
    begun = ctx.today > state.home
    # What NMAC has shortened, an area may still lengthen.
    floor = min(state.usually_available_on, state.rest_until or date.max)
    ctx.warnings += enforce(check_rest(state.resource, floor, asked, by_nmac=by_nmac, begun=begun))
    state.rest_until = asked
    state.rest_changed_by = f"{'NMAC' if by_nmac else 'the area'} ({form.who})"
    action = f"made it available on {ctx.date(asked)}, as decided by {state.rest_changed_by}"
    ctx.save(record, action, form.reason)
    ctx.publish(AssignmentChanged(record))


def move_days_off(ctx: Context, record: Record[Assignment], form: DaysOffForm) -> None:
    state = record.state
    was = record.state.days_off
    off = read_days(ctx, form.days_off, state.first_day, field="days_off")
    state.days_off = state.approved.until(state.last_day, off, ctx.today).days_off
    if state.days_off == was:
        raise Refused("Those are already its days off.", field="days_off")
    past = [day for day in state.days_off if day <= ctx.today and day not in was]
    if past:
        ctx.confirm(Para(f"⚠️ Confirm only if they really had {list_dates(ctx, past)} off."))
    action = f"moved the days off from {list_dates(ctx, was)} to {list_dates(ctx, state.days_off)}"
    ctx.save(record, action, form.reason)
    ctx.publish(AssignmentChanged(record))


REST = RecordFormAction(
    "rest",
    "Change the rest",
    change_rest,
    form=Rest,
    intro=lambda ctx, record: [Small("An area may lengthen the rest. Only NMAC can shorten it.")],
    when=lambda ctx, record: bool(record.state.home) and record.state.resource.is_team,
)
MOVE_DAYS_OFF = RecordFormAction(
    "days-off",
    "Move days off",
    move_days_off,
    form=DaysOffForm,
    when=lambda ctx, record: record.state.is_settled and bool(record.state.days_off),
    more=True,
    parts=[HOST],
)
