"""What a name request's card says."""

from dataclasses import replace
from typing import Any

from standards.findings import Level
from standards.name_requests import NameRequestFacts, check, special_needs
from workflows.core.approvals import Progress
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Facts,
    Para,
    Pre,
    Reply,
    show_findings,
)
from workflows.core.ui.text import Bold
from workflows.name_request.approvals import APPROVALS, GACC, GATR, SENDING_AREA
from workflows.name_request.model import NameRequest
from workflows.requests import api as requests
from workflows.requests.api import STATUS_LABELS, UNPLACED, RequestStatus, request_title


def title(record: Record[NameRequest]) -> str:
    return request_title(record, f"{record.state.position} {record.state.name}".strip())


def status_label(record: Record[NameRequest]) -> str:
    request, chain = record.state, record.state.chain
    if request.voided:
        return requests.VOID_LABEL
    if chain.progress is Progress.DENIED:
        return "Denied and returned" if request.placed else "Denied"
    if request.status == RequestStatus.OPEN:
        return "Sent back" if chain.progress is Progress.SENT_BACK else "Placed"
    if request.status != UNPLACED:
        return STATUS_LABELS[request.status]
    if chain.is_open:
        return chain.standing
    return "Ready to place" if request.is_ready else "Not ready to place"


def card(ctx: ReadContext, record: Record[NameRequest]) -> list[Block]:
    request = record.state
    times = requests.clock(ctx, record) if request.placed else []
    # Once it is placed, the notes on how to place it have done their job.
    findings = [one for one in check(request) if not request.placed or one.level is Level.WARN]
    pasteable = request.is_ready or request.status == RequestStatus.OPEN
    return [
        *times,
        _facts(ctx, request, in_special_needs=pasteable),
        *(to_paste(ctx, request) if pasteable else ()),
        *show_findings([*request.lacks, *findings] if request.is_open else ()),
        *APPROVALS.blocks(ctx, record, _awaiting_review(ctx, record)),
        *_whose_turn(ctx, record),
    ]


def _facts(ctx: ReadContext, request: NameRequest, *, in_special_needs: bool) -> Facts:
    """Whatever neither the clock nor the Special Needs text says."""
    when = f", {ctx.time(request.confirmed_at)}" if request.confirmed_at else ""
    needed = ctx.time(request.needed) if request.needed else ""
    unplaced = [("Needed", needed), ("Reason", request.reason)]
    details = [
        ("Specialty", request.specialty),
        ("Dispatch center", request.dispatch_center),
        ("Funding", request.funding.label),
        ("Confirmed with", request.confirmed_with + when),
        ("Negotiated for", request.team),
        ("Why this one", request.justification),
    ]
    return Facts([*(() if request.placed else unplaced), *(() if in_special_needs else details)])


def _special_needs(ctx: ReadContext, request: NameRequest) -> str:
    def approval(key: str) -> str:
        step = request.chain.step(key)
        if not (step and step.decision and step.is_approved):
            return ""
        return f"{step.decision.by.name}, {ctx.time(step.decision.at)}"

    return special_needs(request, approval(GATR), approval(GACC))


def to_paste(ctx: ReadContext, request: NameRequest) -> list[Block]:
    return [
        Para((Bold("Special Needs"), ", to paste into IROC")),
        Pre(_special_needs(ctx, request)),
    ]


def _awaiting_review(ctx: ReadContext, record: Record[NameRequest]) -> Block | None:
    turn = record.state.chain.turn
    if not turn or turn.approver:
        return None
    is_late = record.state.placed and record.state.due <= ctx.now
    late = "🔴 The UTF deadline has passed. " if is_late else ""
    who = "sending area" if turn.key == SENDING_AREA else turn.role
    text = f"{late}Record the {who}'s answer, or choose someone there to ask in Slack."
    return Para(text, record.button(APPROVALS.actions["name"]))


def _whose_turn(ctx: ReadContext, record: Record[NameRequest]) -> list[Block]:
    request, who = record.state, Bold(f"{record.state.desk.capitalize()} desk:")
    if request.is_ready:
        to_place = who, " place it in IROC, then mark it placed."
        if record.request:
            return [Para(to_place, Button("Placed just now", record.press("place-now")))]
        return [Para(to_place)]
    if request.status == RequestStatus.UTF and not request.reordered_as:
        text = " return it to the requesting unit in IROC, with the reason."
        return [Para((who, text)), *requests.whose_turn(ctx, record)]
    turn = request.chain.turn
    if request.placements:
        return requests.whose_turn(ctx, record)
    is_late = request.status == RequestStatus.OPEN and request.due <= ctx.now
    if request.status == RequestStatus.CAN_FILL or (is_late and (not turn or turn.approver)):
        return requests.whose_turn(ctx, record)
    return []


def answer(ctx: ReadContext, record: Record[NameRequest], lead: str) -> Reply:
    """To whoever started or placed it: the times that were read, and what comes next."""
    request = record.state
    began = "Placed" if request.placed_here else "Received"
    times = [(began, request.received if request.placed else None)]
    # With no approval to wait for, an unplaced one's needed time is its deadline, and is shown so.
    if request.placed or request.chain.is_open:
        times.append(("Needed", request.needed))
    reply = cards.started(ctx, record, lead, [(label, ctx.time(at)) for label, at in times if at])
    if request.placed:
        return reply
    next_up = [
        *(to_paste(ctx, request) if request.is_ready else ()),
        *show_findings([*request.lacks, *check(request)]),
        *APPROVALS.blocks(ctx, record, _awaiting_review(ctx, record)),
        *_whose_turn(ctx, record),
        Controls(cards.action_buttons(ctx, record)),
    ]
    return replace(reply, blocks=[*reply.blocks[:-1], *next_up, *reply.blocks[-1:]])


def data(ctx: ReadContext, record: Record[NameRequest]) -> dict[str, Any]:
    request = record.state
    unplaced = {"received": None, "due": None, "needed": request.needed, "reason": request.reason}
    complete = request.is_ready or request.placed
    return {
        **request.model_dump(include=set(NameRequestFacts.model_fields), mode="json"),
        **(requests.data(ctx, record) if request.placed else unplaced),
        "special_needs": _special_needs(ctx, request) if complete else None,
        "findings": [str(one) for one in (*request.lacks, *check(request))],
        "approvals": APPROVALS.data(record),
    }
