"""Placing a name request starts its UTF clock."""

from typing import Any

from standards.findings import Refused, enforce
from standards.name_requests import check_confirmed_with, check_number
from workflows.core.approvals import Approver
from workflows.core.approvals.signing import check_recent
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.core.replies import Block, Reply, Small, show_findings
from workflows.name_request import card
from workflows.name_request.approving import APPROVALS, SENDING_AREA, drop
from workflows.name_request.clashes import clashes
from workflows.name_request.forms import Confirmation, Placing
from workflows.name_request.model import KIND, NameRequest
from workflows.utf.model import Request, Status, key_of
from workflows.utf.starting import holder_of


def confirm(desk: Desk, record: Record[NameRequest], form: Confirmation) -> None:
    enforce(check_confirmed_with(form.confirmed_with))
    record.state.confirmed_with, record.state.confirmed_at = form.confirmed_with, desk.now
    desk.save(record, f"confirmed availability with {form.confirmed_with}")


def before_placing(desk: Desk, record: Record[NameRequest]) -> list[Block]:
    """Days may have passed since it was started, so look for clashes again."""
    return [
        *show_findings(clashes(desk, record)),
        *card.to_paste(desk, record.state),
        Small("Place it in IROC first. This starts the UTF clock."),
    ]


def place(desk: Desk, record: Record[NameRequest], form: Placing) -> Reply:
    assert record.incident
    request, reviewer = record.state, Approver.of(form.reviewer)
    enforce(check_number(request.wanted, form.request))
    holder = holder_of(desk, record.incident, form.request)
    if holder and is_plain_clock(holder):
        joined = join_clock(desk, holder, request.model_copy(deep=True), reviewer=reviewer)
        drop(record, f"It goes on as {form.request}, on the card of the clock that was running.")
        desk.save(record, f"moved it to the clock on {form.request}")
        return card.answer(desk, joined, "Added to its clock")
    if holder and holder.id != record.id:
        raise Refused(f"That number is taken: {holder.title}. Give another.", field="request")
    request.received = form.placed or desk.now
    check_recent(desk, request.received, "placed")
    request.status, request.placed, request.placed_here = Status.OPEN, True, True
    record.request, record.key = form.request, key_of(record.incident, form.request)
    action, when = f"marked it placed as {form.request}", desk.time(request.received)
    APPROVALS.send(desk, record, action, when, {SENDING_AREA: reviewer})
    return card.answer(desk, record, "Clock started")


def is_plain_clock(record: Record[Any]) -> bool:
    return record.kind.name != KIND and record.state.is_open


def join_clock(
    desk: Desk,
    clock: Record[Any],
    request: NameRequest,
    note: str = "",
    reviewer: Approver | None = None,
) -> Record[NameRequest]:
    """A running clock becomes the name request. Its card, history and deadline carry on."""
    running = clock.state.model_dump(include=set(Request.model_fields) - {"position"})
    kept = {"placed": True, "desk": clock.kind.desk(clock)}
    kept |= {"needed": request.needed or clock.state.needed}
    clock.kind, clock.state = desk.catalog.kinds[KIND], request.model_copy(update=running | kept)
    action = f"made it a name request for {request.name}"
    if clock.state.status == Status.OPEN:
        APPROVALS.send(desk, clock, action, note, {SENDING_AREA: reviewer})
    else:
        desk.save(clock, action, note)
    desk.show(clock)
    return clock
