"""What a name request is reminded of, before it is placed and after."""

from datetime import timedelta

from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.name_request.approvals import APPROVALS, SENDING_AREA
from workflows.name_request.model import NameRequest
from workflows.requests import api as requests

UNPLACED = schedule("name-request-unplaced", every="24h")
_NUDGE_AFTER = timedelta(hours=4)


def deadlines(ctx: ReadContext, record: Record[NameRequest]) -> list[Deadline]:
    request, chasing = record.state, APPROVALS.deadlines(ctx, record)
    if ctx.center.unit != record.center:
        chasing = []  # one center chases the approvers
    if request.placed:
        # The UTF clock already warns the desk while the sending area has it.
        turn = request.chain.turn
        in_review = turn is not None and turn.key == SENDING_AREA
        kept = [one for one in chasing if one.audience or not (in_review or one.binding)]
        return [*requests.deadlines(ctx, record), *kept]
    if chasing or not request.is_open:
        return chasing
    ready = "Place it in IROC, then mark it placed."
    todo = f"It is not placed yet. {request.lacks[0].text if request.lacks else ready}"
    nudge_at = request.received + _NUDGE_AFTER
    running = [Deadline("place", "Placing due", nudge_at, UNPLACED, todo, binding=False)]
    if request.needed:
        running.append(Deadline("needed-unplaced", "Needed", request.needed, requests.NEEDED, todo))
    return running
