"""Who must say yes to a name request: some before it is placed, and the sending area after."""

from datetime import datetime

from standards.findings import Refused
from standards.name_requests import REVIEW, TRAINEES, YELLOWSTONE
from workflows.core.approvals import Approvals, Progress, RequiredApproval
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Facts
from workflows.name_request.model import NameRequest
from workflows.requests.api import UNPLACED, RequestStatus, key_of

GATR, GACC, SENDING_AREA = "gatr", "gacc", "sending-area"


def needs(ctx: ReadContext, record: Record[NameRequest]) -> list[RequiredApproval]:
    request = record.state
    who = {"Name": request.name, "Position": request.position, "Specialty": request.specialty}
    order = who | {"Needed": request.needed, "Funding": request.funding}
    gatr = RequiredApproval(
        GATR, "GATR", who, asks="approve this priority trainee", source=TRAINEES
    )
    asks = "approve this order under the GYA agreement"
    gacc = RequiredApproval(
        GACC, "GACC", who | {"Resource": request.employment}, asks=asks, source=YELLOWSTONE
    )
    review = RequiredApproval(
        SENDING_AREA, "Sending area", order, asks="honor this request", source=REVIEW
    )
    called_for = (gatr, request.needs_gatr), (gacc, request.needs_gacc), (review, request.placed)
    return [need for need, applies in called_for if applies]


def _by(ctx: ReadContext, record: Record[NameRequest]) -> datetime | None:
    request = record.state
    return min(request.due, request.needed or request.due) if request.placed else request.needed


def _brief(ctx: ReadContext, record: Record[NameRequest]) -> list[Block]:
    request = record.state
    facts = [
        ("Dispatch center", request.dispatch_center),
        ("Confirmed with", request.confirmed_with or "Nobody yet"),
        ("Negotiated for", request.team),
        ("Why this one", request.justification),
    ]
    return [Facts(facts)]


def _approved(ctx: ReadContext, record: Record[NameRequest]) -> None:
    if record.state.status == RequestStatus.OPEN:
        record.state.move_to(RequestStatus.CAN_FILL)


def _denied(ctx: ReadContext, record: Record[NameRequest]) -> None:
    step = record.state.chain.pending
    assert step and step.decision
    if record.state.placed:
        record.state.move_to(RequestStatus.UTF, step.decision.note)
    else:
        drop(record, step.decision.note)


def _waiting(ctx: ReadContext, record: Record[NameRequest]) -> None:
    """A change has voided the sending area's yes, so the clock runs again."""
    if record.state.status == RequestStatus.CAN_FILL:
        record.state.go_back()


def _may_undo(ctx: ReadContext, record: Record[NameRequest]) -> bool:
    """Whether nothing has happened to the request since the answer that ended its chain."""
    request = record.state
    if request.chain.progress is Progress.DENIED:
        ended = request.status in (RequestStatus.UTF, RequestStatus.CANCELED)
        return ended and not request.reordered_as
    return request.status in (UNPLACED, RequestStatus.CAN_FILL)


def _undone(ctx: ReadContext, record: Record[NameRequest]) -> str:
    request = record.state
    if request.status == UNPLACED:
        return "It cannot be placed until it is approved."
    request.go_back()
    if request.placed:
        return f"Its UTF deadline is {ctx.time(request.due)} again."
    if record.incident and record.request:
        record.key = key_of(record.incident, record.request)
        if ctx.records.keyed(record.key):
            raise Refused(f"{record.request} has since been reused. Start a new name request.")
    return "The request is open again."


def drop(record: Record[NameRequest], reason: str) -> None:
    """End one that was never placed. Its number is free again."""
    record.state.move_to(RequestStatus.CANCELED, reason)
    record.key = None


def save_after_undo(ctx: Context, record: Record[NameRequest], action: str, note: str) -> None:
    """Open again, it waits on the sending area again."""
    if record.state.status != RequestStatus.OPEN:
        ctx.save(record, action, note)
        return
    for step in record.state.chain.steps:
        if step.key == SENDING_AREA or not step.is_approved:
            step.decision = None
    record.state.chain.withdraw()  # so that sending it counts as a new turn
    APPROVALS.send(ctx, record, action, note)


APPROVALS = Approvals[NameRequest](
    "name request",
    chain=lambda record: record.state.chain,
    needs=needs,
    by=_by,
    brief=_brief,
    approved=_approved,
    denied=_denied,
    waiting=_waiting,
    undone=_undone,
    may_undo=_may_undo,
)
