"""The clocks that run while a request is open."""

from typing import Any

from standards import limits
from standards.utf import NRCC
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.requests.model import Request, RequestStatus, seen_from

UTF = schedule("utf", before="24h 4h 1h", after="1h", every="4h")
NEEDED = schedule("needed", before="4h 1h")
FILL = schedule("fill", before="4h 1h", after="1h", every="4h")
CONFIRMATION = schedule("confirmation", before="10m", after="30m")
_TIME_IS_UP = (
    f"The {limits.hours(limits.UTF_WINDOW)} hours are up. Unless it can be filled, "
    "return it UTF in IROC, then mark it here."
)


def must_confirm(ctx: ReadContext, request: Request) -> bool:
    """The supplement binds a center that receives an order from NRCC, so not NRCC itself."""
    bound = ctx.center.supplement == "northern-rockies" and ctx.center.unit != NRCC
    return bound and not request.placed_here and not request.placement_by(ctx.center.unit)


def deadlines(ctx: ReadContext, record: Record[Any]) -> list[Deadline]:
    request = seen_from(record, ctx.center.unit)
    if request.status == RequestStatus.CAN_FILL and request.needed:
        todo = "Mark it filled, or negotiate a later needed time."
        missed = "The needed time has passed, and it is not marked filled. Check its status."
        return [Deadline("fill", "Fill needed", request.needed, FILL, todo, missed)]
    if request.status != RequestStatus.OPEN:
        return []
    due = request.due
    todo = "Fill it, say that you can, or return it UTF."
    placed_with = request.placed_with(ctx.center.unit)
    if placed_with:
        todo = f"Ask {placed_with} where it stands."
    elif request.placed_here:
        todo = "Ask the sending area where it stands, and mark it here."
    running = [Deadline("utf", "UTF deadline", due, UTF, todo, _TIME_IS_UP)]
    if request.needed and request.needed < due:
        todo = "It is needed before its UTF deadline. Fill it, or negotiate a later needed time."
        running.append(Deadline("needed", "Needed", request.needed, NEEDED, todo, binding=False))
    if must_confirm(ctx, request):
        todo = "Tell NRCC whether you can fill it, or negotiate more time."
        running.append(
            Deadline("confirm", "Answer to NRCC", request.confirm_by, CONFIRMATION, todo)
        )
    return running
