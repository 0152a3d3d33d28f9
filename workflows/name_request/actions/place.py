"""Placing a name request starts its UTF clock."""

from datetime import datetime
from typing import Any

from standards.findings import Refused, enforce
from standards.name_requests import check_confirmed_with, check_number
from workflows.core.actions import OpenForm, Outcome
from workflows.core.approvals import Approver
from workflows.core.approvals.signer_checks import check_recent
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Reply, Small, show_findings
from workflows.name_request import views
from workflows.name_request.approvals import APPROVALS, SENDING_AREA, drop
from workflows.name_request.clashes import clashes
from workflows.name_request.forms import Confirmation, Placing
from workflows.name_request.model import TYPE_NAME, NameRequest
from workflows.requests.api import Request, RequestStatus, holder_of, key_of


def confirm(ctx: Context, record: Record[NameRequest], form: Confirmation) -> None:
    enforce(check_confirmed_with(form.confirmed_with))
    record.state.confirmed_with, record.state.confirmed_at = form.confirmed_with, ctx.now
    ctx.save(record, f"confirmed availability with {form.confirmed_with}")


def before_placing(ctx: ReadContext, record: Record[NameRequest]) -> list[Block]:
    """Days may have passed since it was started, so look for clashes again."""
    return [
        *show_findings(clashes(ctx, record)),
        *views.to_paste(ctx, record.state),
        Small("Place it in IROC first. The UTF clock starts now, unless you enter another time."),
    ]


def place(ctx: Context, record: Record[NameRequest], form: Placing) -> Reply:
    assert record.incident
    request, reviewer = record.state, Approver.of(form.reviewer)
    enforce(check_number(request.wanted, form.request))
    holder = holder_of(ctx, record.incident, form.request)
    if holder and is_plain_clock(holder):
        joined = join_clock(ctx, holder, request.model_copy(deep=True), reviewer=reviewer)
        drop(record, f"It continues as {form.request}, on the card that was already open.")
        ctx.save(record, f"moved it to the clock on {form.request}")
        return views.answer(ctx, joined, "Added to its clock")
    if holder and holder.id != record.id:
        raise Refused(f"That number is taken: {holder.title}. Enter another.", field="request")
    start_clock(ctx, record, form.request, form.placed or ctx.now, reviewer)
    return views.answer(ctx, record, "Clock started")


def place_now(ctx: Context, record: Record[NameRequest]) -> Outcome:
    """Start the clock with no form, unless there is a number to ask for or a clash to show."""
    if not record.request or clashes(ctx, record):
        return OpenForm(record.press("place"), {"request": record.request})
    place(ctx, record, Placing(request=record.request))
    return None


def start_clock(
    ctx: Context,
    record: Record[NameRequest],
    number: str,
    at: datetime,
    reviewer: Approver | None = None,
) -> None:
    assert record.incident
    request = record.state
    request.received = at
    check_recent(ctx, request.received, "placed")
    request.status, request.placed, request.placed_here = RequestStatus.OPEN, True, True
    record.request, record.key = number, key_of(record.incident, number)
    action, when = f"marked it placed as {number}", ctx.time(request.received)
    APPROVALS.send(ctx, record, action, when, {SENDING_AREA: reviewer})


def is_plain_clock(record: Record[Any]) -> bool:
    return record.type.name != TYPE_NAME and record.state.is_open


def join_clock(
    ctx: Context,
    clock: Record[Any],
    request: NameRequest,
    note: str = "",
    reviewer: Approver | None = None,
) -> Record[NameRequest]:
    """A running clock becomes the name request. Its card, history and deadline carry on."""
    running = {
        name: getattr(clock.state, name) for name in Request.model_fields if name != "position"
    }
    kept = {"placed": True, "desk": clock.type.desk(clock)}
    kept |= {"needed": request.needed or clock.state.needed}
    clock.type, clock.state = (
        ctx.registry.type_of(NameRequest),
        request.model_copy(update=running | kept),
    )
    action = f"made it a name request for {request.name}"
    if clock.state.status == RequestStatus.OPEN:
        APPROVALS.send(ctx, clock, action, note, {SENDING_AREA: reviewer})
    else:
        ctx.save(clock, action, note)
    ctx.show(clock)
    return clock
