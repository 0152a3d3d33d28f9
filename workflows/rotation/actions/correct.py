"""Correcting an order: its details, and the times that the 72 hours rest on."""

from datetime import datetime

from pydantic import BaseModel

from standards.findings import Refused
from workflows.assignments.events import AssignmentChanged
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import check_has_happened
from workflows.core.jobs import plan_job
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.rotation.call_down import redraw_pending
from workflows.rotation.forms.order import CorrectionForm, TimesForm
from workflows.rotation.place_lapses import PLACE_LAPSES
from workflows.teams.api import OrderStatus, TeamOrder, assignment_of, lock_team_board


def correct_details(ctx: Context, record: Record[TeamOrder], form: CorrectionForm) -> None:
    changes = correct(ctx, record.state, form, {"needed": "needed", "rationale": "rationale"})
    ctx.save(record, f"corrected {changes}", form.reason)


def current_details(ctx: ReadContext, record: Record[TeamOrder]) -> Values:
    return {"needed": ctx.time(record.state.needed), "rationale": record.state.rationale}


class _Recorded(BaseModel):
    filled: datetime
    canceled: datetime | None


def _recorded(ctx: ReadContext, order: TeamOrder) -> _Recorded:
    assert order.fill
    assignment = assignment_of(ctx, order.fill)
    if assignment and order.status == OrderStatus.CANCELED:
        return _Recorded(filled=order.fill.at, canceled=assignment.state.released_at)
    return _Recorded(filled=order.fill.at, canceled=None)


def current_times(ctx: ReadContext, record: Record[TeamOrder]) -> Values:
    times = _recorded(ctx, record.state)
    return {name: ctx.time(at) for name, at in times if at}


def correct_times(ctx: Context, record: Record[TeamOrder], form: TimesForm) -> None:
    lock_team_board(ctx)
    order = record.state
    times = _recorded(ctx, order)
    assert order.fill
    was_canceled = times.canceled
    labels = {"filled": "the fill", "canceled": "the cancellation"}
    action = f"corrected {correct(ctx, times, form, labels)}"
    check_has_happened(ctx, times.filled, "filled")
    if times.canceled:
        check_has_happened(ctx, times.canceled, "canceled")
        if times.canceled < times.filled:
            raise Refused(f"That is before the fill, {ctx.time(times.filled)}.", field="canceled")
    order.fill.at = order.calls[-1].answered_at = times.filled
    ctx.save(record, action, form.reason)
    if times.canceled != was_canceled:
        keeper = ctx.at(ctx.settings.by_unit[order.fill.center])
        assignment = keeper.records.get(order.fill.assignment)
        assignment.state.released_at = times.canceled
        keeper.save(assignment, action, form.reason)
        keeper.publish(AssignmentChanged(assignment))
    redraw_pending(ctx)
    plan_job(ctx, PLACE_LAPSES)
