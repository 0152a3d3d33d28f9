"""What a request's card says."""

from typing import Any

from standards.utf import check_needed
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Facts, Para, show_findings
from workflows.core.ui.text import Bold
from workflows.requests.deadlines import must_confirm
from workflows.requests.model import Request, RequestStatus


def card(ctx: ReadContext, record: Record[Request]) -> list[Block]:
    return [*clock(ctx, record.state), *whose_turn(ctx, record)]


def clock(ctx: ReadContext, request: Request) -> list[Block]:
    running = request.status == RequestStatus.OPEN
    confirming = running and must_confirm(ctx, request)
    agreed = f" (agreed with {request.extra_agreed_by})" if request.extra_until else ""
    facts = Facts(
        [
            ("Answer to NRCC", ctx.time(request.confirm_by) + agreed if confirming else None),
            ("UTF deadline", ctx.time(request.due) if running else None),
            ("Placed" if request.placed_here else "Received", ctx.time(request.received)),
            ("Needed", ctx.time(request.needed) if request.needed else None),
            ("Reason", request.reason),
            ("Reorder of", request.reorder_of),
            ("Reordered as", request.reordered_as),
        ]
    )
    warnings = check_needed(request.received, request.needed) if running else []
    return [facts, *show_findings(warnings)]


def whose_turn(ctx: ReadContext, record: Record[Any]) -> list[Block]:
    request, who = record.state, Bold(f"{record.type.desk(record).capitalize()} desk:")
    if request.status == RequestStatus.OPEN and request.due <= ctx.now:
        return [Para(("🔴 ", who, " the deadline has passed. Fill it or return it UTF now."))]
    if request.status == RequestStatus.OPEN and must_confirm(ctx, request):
        mark = "🔴 " if request.confirm_by <= ctx.now else ""
        return [Para((mark, who, " tell NRCC whether you can fill it, or get more time."))]
    if request.status == RequestStatus.OPEN:
        return [Para((who, " fill it, say that you can, or return it UTF by the deadline."))]
    if request.status == RequestStatus.CAN_FILL:
        return [Para((who, " the clock is stopped. Mark it filled once it is filled in IROC."))]
    if request.status == RequestStatus.UTF and not request.reordered_as:
        return [Para("This number cannot be used again. If it is still needed, reorder it.")]
    return []


def data(ctx: ReadContext, record: Record[Any]) -> dict[str, Any]:
    request = record.state
    confirmation = {"confirm_by": request.confirm_by} if must_confirm(ctx, request) else {}
    shown = request.model_dump(include={"position", "received", "needed", "reason"})
    return {**shown, "due": request.due, **confirmation}
