"""What a request's card says."""

from typing import Any

from standards.utf import check_needed
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.core.replies import Block, Facts, Para, show_findings
from workflows.core.text import Bold
from workflows.utf.deadlines import must_confirm
from workflows.utf.model import Request, Status


def card(desk: Desk, record: Record[Request]) -> list[Block]:
    return [*clock(desk, record.state), *whose_turn(desk, record)]


def clock(desk: Desk, request: Request) -> list[Block]:
    running = request.status == Status.OPEN
    confirming = running and must_confirm(desk, request)
    agreed = f" (agreed with {request.extra_agreed_by})" if request.extra_until else ""
    facts = Facts(
        [
            ("Answer to NRCC", desk.time(request.confirm_by) + agreed if confirming else None),
            ("UTF deadline", desk.time(request.due) if running else None),
            ("Placed" if request.placed_here else "Received", desk.time(request.received)),
            ("Needed", desk.time(request.needed) if request.needed else None),
            ("Reason", request.reason),
            ("Reorder of", request.reorder_of),
            ("Reordered as", request.reordered_as),
        ]
    )
    warnings = check_needed(request.received, request.needed) if running else []
    return [facts, *show_findings(warnings)]


def whose_turn(desk: Desk, record: Record[Any]) -> list[Block]:
    request, who = record.state, Bold(f"{record.kind.desk(record).capitalize()} desk:")
    if request.status == Status.OPEN and request.due <= desk.now:
        return [Para(("🔴 ", who, " the deadline has passed. Fill it or return it UTF now."))]
    if request.status == Status.OPEN and must_confirm(desk, request):
        mark = "🔴 " if request.confirm_by <= desk.now else ""
        return [Para((mark, who, " tell NRCC whether you can fill it, or get more time."))]
    if request.status == Status.OPEN:
        return [Para((who, " fill it, say that you can, or return it UTF by the deadline."))]
    if request.status == Status.CAN_FILL:
        return [Para((who, " the clock is stopped. Mark it filled once it is filled in IROC."))]
    if request.status == Status.UTF and not request.reordered_as:
        return [Para("This number cannot be used again. If it is still needed, reorder it.")]
    return []


def data(desk: Desk, record: Record[Any]) -> dict[str, Any]:
    request = record.state
    confirmation = {"confirm_by": request.confirm_by} if must_confirm(desk, request) else {}
    shown = request.model_dump(include={"position", "received", "needed", "reason"})
    return {**shown, "due": request.due, **confirmation}
