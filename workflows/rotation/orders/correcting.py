"""Mending an order's record: its details, the times that the 72 hours rest on, and a UTF."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel

from standards.dates import DateBias
from standards.findings import Refused
from storage import teams
from workflows.assignments import api as assignments
from workflows.assignments.events import AssignmentChanged
from workflows.core.actions import RecordFormAction
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.definition import Ask, Form, FormContext, Values
from workflows.core.forms.fields import ReasonForm, check_has_happened
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Small
from workflows.requests import api as requests
from workflows.rotation.orders.answers import save_and_go_on
from workflows.rotation.orders.approval import APPROVALS, follow_the_level
from workflows.rotation.orders.calling import CallDown, redraw_pending
from workflows.rotation.orders.forms import NEEDED, RATIONALE
from workflows.teams.order_model import OrderStatus, TeamOrder
from workflows.teams.queries import assignment_of


class Correction(Form):
    needed: Annotated[datetime, NEEDED]
    rationale: Annotated[str, RATIONALE] = ""
    reason: Annotated[str, Ask("Why")] = ""


def correct_details(ctx: Context, record: Record[TeamOrder], form: Correction) -> None:
    changes = correct(ctx, record.state, form, {"needed": "needed", "rationale": "rationale"})
    APPROVALS.save(ctx, record, f"corrected {changes}", form.reason)


def _details(ctx: ReadContext, record: Record[TeamOrder]) -> Values:
    return {"needed": ctx.time(record.state.needed), "rationale": record.state.rationale}


def _is_canceled(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and form_ctx.record.state.status == OrderStatus.CANCELED)


class Times(Form):
    filled: Annotated[datetime, Ask("Filled in IROC at", lean=DateBias.PAST)]
    canceled: Annotated[
        datetime | None,
        Ask("Canceled in IROC at", lean=DateBias.PAST, when=_is_canceled, required=True),
    ] = None
    reason: Annotated[str, Ask("Why", most=300)]


class _Recorded(BaseModel):
    filled: datetime
    canceled: datetime | None


def _recorded(ctx: ReadContext, order: TeamOrder) -> _Recorded:
    assert order.fill
    assignment = assignment_of(ctx, order.fill) if order.status == OrderStatus.CANCELED else None
    canceled = assignment.state.released_at if assignment else None
    return _Recorded(filled=order.fill.at, canceled=canceled)


def _times(ctx: ReadContext, record: Record[TeamOrder]) -> Values:
    times = _recorded(ctx, record.state)
    return {name: ctx.time(at) for name, at in times if at}


def correct_times(ctx: Context, record: Record[TeamOrder], form: Times) -> None:
    teams.lock_team_board(ctx.db)
    order, times = record.state, _recorded(ctx, record.state)
    assert order.fill
    was_canceled = times.canceled
    labels = {"filled": "the fill", "canceled": "the cancellation"}
    did = f"corrected {correct(ctx, times, form, labels)}"
    check_has_happened(ctx, times.filled, "filled")
    if times.canceled:
        check_has_happened(ctx, times.canceled, "canceled")
        if times.canceled < times.filled:
            raise Refused(f"That is before the fill, {ctx.time(times.filled)}.", field="canceled")
    order.fill.at = order.calls[-1].answered_at = times.filled
    ctx.save(record, did, form.reason)
    if times.canceled != was_canceled:
        keeper = ctx.at(ctx.settings.by_unit[order.fill.center])
        assignment = keeper.records.get(order.fill.assignment)
        assignment.state.released_at = times.canceled
        assignments.save(keeper, assignment, AssignmentChanged, did, form.reason)
    redraw_pending(ctx)


def undo_utf(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    """The answers stand, and so nobody may be left to call until one of them is undone too."""
    assert record.incident and record.request
    clock = ctx.records.keyed(requests.key_of(record.incident, record.request))
    if clock and clock.state.reordered_as:
        raise Refused(f"It was reordered as {clock.state.reordered_as}. Order the team under that.")
    record.state.status, record.state.reason = OrderStatus.CALLING, ""
    save_and_go_on(CallDown.held(ctx, record), "undid the UTF", form.reason)
    follow_the_level(ctx, record)
    if clock and clock.state.status == requests.RequestStatus.UTF:
        clock.state.go_back()
        ctx.save(clock, "undid the UTF", form.reason)


STEPS = (
    RecordFormAction(
        "undo-utf",
        "Undo",
        undo_utf,
        form=ReasonForm,
        submit="Reopen it",
        intro=lambda ctx, record: [
            Small("Only for a mistake made here. If IROC has it UTF, order under a new number.")
        ],
        when=lambda ctx, record: record.state.status == OrderStatus.UTF,
    ),
    RecordFormAction(
        "correct",
        "Correct details",
        correct_details,
        form=Correction,
        prefill=_details,
        when=lambda ctx, record: record.state.is_pending,
        more=True,
    ),
    RecordFormAction(
        "times",
        "Correct a time",
        correct_times,
        form=Times,
        prefill=_times,
        when=lambda ctx, record: record.state.fill is not None,
        more=True,
    ),
)
