"""What a request's card says."""

from typing import Any

from standards.utf import check_needed
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Facts, Para, show_findings
from workflows.core.ui.text import Bold
from workflows.requests.deadlines import must_confirm
from workflows.requests.model import (
    STATUS_LABELS,
    VOID_LABEL,
    Request,
    RequestRecord,
    RequestStatus,
    seen_from,
)
from workflows.requests.notices import center_name
from workflows.requests.whole_request import WholeRequest


def card(ctx: ReadContext, record: Record[Request]) -> list[Block]:
    return [*clock(ctx, record), *whose_turn(ctx, record)]


def status_label(record: Record[Request]) -> str:
    return VOID_LABEL if record.state.voided else STATUS_LABELS[record.state.status]


def route(ctx: ReadContext, record: Record[RequestRecord]) -> list[tuple[str, str]]:
    """Return a card's facts on where the request came from, who has it, and since when."""
    here = ctx.center.unit
    if not record.key or not (record.state.placements or len(ctx.settings.centers) > 1):
        return []
    whole = WholeRequest.of(ctx, record)
    facts = []
    came = whole.placed_at(here)
    if came:
        facts.append(("From", center_name(ctx, came.by)))
    for center in whole.onward(here)[1:]:
        placement = whole.placed_at(center)
        assert placement
        label = "Placed with" if placement.by == here else "Then placed with"
        facts.append((label, f"{center_name(ctx, center)}, since {ctx.time(placement.at)}"))
    back = record.state.placement_by(here)
    if back and back.returned:
        facts.append(("Came back UTF", f"From {center_name(ctx, back.center)}: {back.returned}"))
    return facts


def clock(ctx: ReadContext, record: Record[Request]) -> list[Block]:
    request = seen_from(record, ctx.center.unit)
    running = request.status == RequestStatus.OPEN
    confirming = running and must_confirm(ctx, request)
    agreed = f" (agreed with {request.extra_agreed_by})" if request.extra_until else ""
    facts = Facts(
        [
            ("Answer to NRCC", ctx.time(request.confirm_by) + agreed if confirming else None),
            ("UTF deadline", ctx.time(request.due) if running else None),
            ("Placed" if request.placed_here else "Received", ctx.time(request.received)),
            ("Needed", ctx.time(request.needed) if request.needed else None),
            *route(ctx, record),
            ("Reason", request.reason),
            ("Reorder of", request.reorder_of),
            ("Reordered as", request.reordered_as),
        ]
    )
    warnings = check_needed(request.received, request.needed) if running else []
    return [facts, *show_findings(warnings)]


def whose_turn(ctx: ReadContext, record: Record[Any]) -> list[Block]:
    request = seen_from(record, ctx.center.unit)
    who = Bold(f"{record.type.desk(record).capitalize()} desk:")
    placement = request.placement_by(ctx.center.unit)
    if request.status == RequestStatus.OPEN and request.due <= ctx.now:
        return [Para(("🔴 ", who, " the deadline has passed. Fill it or return it UTF now."))]
    if request.status == RequestStatus.OPEN and placement and placement.returned:
        return [Para((who, " fill it here, or return it UTF. It cannot be placed again."))]
    if request.status == RequestStatus.OPEN and placement:
        return [Para(f"Waiting for {center_name(ctx, placement.center)} to answer.")]
    if request.status == RequestStatus.OPEN and must_confirm(ctx, request):
        mark = "🔴 " if request.confirm_by <= ctx.now else ""
        return [Para((mark, who, " tell NRCC whether you can fill it, or get more time."))]
    if request.status == RequestStatus.OPEN:
        return [Para((who, " fill it, say that you can, or return it UTF by the deadline."))]
    if request.status == RequestStatus.CAN_FILL and request.needed and request.needed <= ctx.now:
        return [Para(("🔴 ", who, " the needed time has passed. Check its status."))]
    if request.status == RequestStatus.CAN_FILL:
        return [Para((who, " the clock is stopped. Mark it filled once it is filled in IROC."))]
    if request.status == RequestStatus.UTF and not request.reordered_as:
        return [Para("This number cannot be used again. If it is still needed, reorder it.")]
    return []


def data(ctx: ReadContext, record: Record[Any]) -> dict[str, Any]:
    request = seen_from(record, ctx.center.unit)
    confirmation = {"confirm_by": request.confirm_by} if must_confirm(ctx, request) else {}
    shown = request.model_dump(include={"position", "received", "needed", "reason", "status"})
    placed_with = request.placed_with(ctx.center.unit)
    return {**shown, "due": request.due, "placed_with": placed_with, **confirmation}
