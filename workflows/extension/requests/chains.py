"""Who signs a request, what each of them is signing, and what follows from their answers."""

from dataclasses import replace
from datetime import date, datetime
from typing import Any

from standards import extensions
from standards.assignments import days
from standards.extensions import MacDirections, Signer
from standards.findings import warn
from workflows.assignments.events import (
    AssignmentChanged,
    AssignmentExtended,
)
from workflows.assignments.model import Assignment
from workflows.core import audiences
from workflows.core.approvals import Approvals, Approver, Chain, Progress, RequiredApproval, views
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Reply
from workflows.core.ui.text import Bold
from workflows.extension.card import dates, last_day
from workflows.extension.moving import move
from workflows.extension.options import ExtensionOptions, evening_of
from workflows.extension.requests import card, printing
from workflows.extension.requests.model import EXTENSION, REASSIGNMENT, Extension, Reassignment
from workflows.extension.whereabouts import save
from workflows.preparedness.api import preparedness
from workflows.preparedness.events import PreparednessChanged

# These two answer for the person, whatever the incident's reasons.
_PERSONAL = (extensions.RESOURCE.key, extensions.SUPERVISOR.key)


def directions(ctx: ReadContext, assignment: Assignment) -> MacDirections:
    now, team = preparedness(ctx), assignment.resource.is_team
    gmac, nmac = (one.concurs_in.covers(team=team) for one in (now.area, now.national))
    return MacDirections(gmac, nmac, now.cimt_coordinator_active)


def signers(ctx: ReadContext, assignment: Assignment, chain: Chain | None = None) -> list[Signer]:
    """A concurrence that was given stays on the record, although its direction is lifted."""
    given = {step.key for step in chain.steps if step.is_approved} if chain else set()
    directed = directions(ctx, assignment)
    directed = replace(
        directed,
        gmac=directed.gmac or extensions.GMAC.key in given,
        nmac=directed.nmac or extensions.NMAC.key in given,
    )
    steps = ctx.options(ExtensionOptions).extra_steps
    extra = [step.signer for step in steps if step.applies(assignment.resource)]
    return extensions.signers(assignment.resource, assignment.mission, directed, extra)


def _need(
    signer: Signer, covers: dict[str, object], approver: Approver | None = None
) -> RequiredApproval:
    return RequiredApproval(
        signer.key,
        signer.role,
        covers,
        asks=signer.asks,
        approver=approver,
        own=signer.key == extensions.RESOURCE.key,
        last=signer.last,
        source=signer.source,
    )


def _extension_needs(ctx: ReadContext, record: Record[Extension]) -> list[RequiredApproval]:
    state = record.state
    terms: dict[str, object] = {
        "Resource": state.before.name,
        "New last work day": state.tour.last_day,
        "Days off": state.days_off,
    }
    case = terms | card.reasons(state)
    usual = {step.signer.key: step.approver for step in ctx.options(ExtensionOptions).extra_steps}
    return [
        _need(signer, terms if signer.key in _PERSONAL else case, usual.get(signer.key))
        for signer in signers(ctx, state.before, state.chain)
    ]


def _reassignment_needs(ctx: ReadContext, record: Record[Reassignment]) -> list[RequiredApproval]:
    before = record.state.before
    assert record.incident
    terms = {
        "Resource": before.name,
        "To incident": record.incident.number,
        "Moves on": record.state.moves_on,
        "Last work day": before.last_day,
    }
    chain = extensions.reassignment_signers(before.resource, before.approved)
    return [_need(signer, terms) for signer in chain]


def _extension_by(ctx: ReadContext, record: Record[Extension]) -> datetime:
    """Before the approved days run out, and before a day off that it sets."""
    eves = [day - days(1) for day in record.state.coming_days_off]
    return evening_of(ctx, min([record.state.before.last_day, *eves]))


def _note_progress(ctx: ReadContext, record: Record[Any]) -> None:
    record.state.status = record.state.chain.progress


def _settled(ctx: ReadContext, record: Record[Any]) -> Record[Assignment]:
    _note_progress(ctx, record)
    assignment = ctx.records.get(record.state.assignment_id)
    assignment.state.asking = None
    return assignment


def _extend(ctx: Context, record: Record[Extension]) -> None:
    assignment, asked = _settled(ctx, record), record.state
    state = assignment.state
    state.length, state.days_off = asked.length, asked.days_off
    state.extensions += 1
    state.signed_by |= {step.key: step.approver for step in asked.chain.steps if step.approver}
    off = f"days off {dates(ctx, asked.days_off)}" if asked.days_off else ""
    action = f"completed the extension's approvals, to {last_day(ctx, asked.tour)}"
    save(ctx, assignment, AssignmentExtended, action, off)
    ctx.send_file(record, printing.extension_record(ctx, record))
    if begun := [day for day in asked.coming_days_off if day <= ctx.today]:
        said = (
            f" · The approval came after a day off had begun ({dates(ctx, begun)}). If it was "
            "worked, use Move days off on the assignment's card."
        )
        to = audiences.desk(record.type.desk(record))
        ctx.tell(to, Reply(("⚠️ ", Bold(record.title), said)))


def _reassign(ctx: Context, record: Record[Reassignment]) -> None:
    assert record.incident
    note = "the resource and the home unit supervisor concurred"
    move(ctx, _settled(ctx, record), record.incident, record.request, note)
    ctx.send_file(record, printing.reassignment_record(ctx, record))


def _denied(ctx: Context, record: Record[Any]) -> None:
    outcome = views.outcome(record.state.chain, record.type.name)
    save(ctx, _settled(ctx, record), AssignmentChanged, f"closed the {record.type.name}", outcome)


EXTENDING: Approvals[Extension] = Approvals(
    EXTENSION,
    chain=lambda record: record.state.chain,
    needs=_extension_needs,
    by=_extension_by,
    brief=card.extension_brief,
    approved=_extend,
    denied=_denied,
    sent_back=_note_progress,
    waiting=_note_progress,
)
REASSIGNING: Approvals[Reassignment] = Approvals(
    REASSIGNMENT,
    chain=lambda record: record.state.chain,
    needs=_reassignment_needs,
    by=lambda ctx, record: evening_of(ctx, _eve_of_move(record.state)),
    brief=card.reassignment_brief,
    approved=_reassign,
    denied=_denied,
    sent_back=_note_progress,
    waiting=_note_progress,
)


def _eve_of_move(state: Reassignment) -> date:
    return max(state.asked_on, state.moves_on - days(1))


def approvals_of(record: Record[Any]) -> Approvals[Any]:
    return EXTENDING if record.type.name == EXTENSION else REASSIGNING


def withdraw(ctx: Context, request: Record[Any], why: str) -> None:
    request.state.chain.withdraw()
    request.state.status, request.state.withdrawn_for = Progress.WITHDRAWN, why
    ctx.save(request, "withdrew it", why)


def drop_request(ctx: Context, assignment: Assignment, why: str) -> None:
    """Withdraw whatever is being decided about an assignment. The caller saves the assignment."""
    if assignment.asking:
        request = ctx.records.get(assignment.asking)
        withdraw(ctx, request, why)
        assignment.asking = None
        ctx.warnings.append(warn(f"Its {request.type.name} request is withdrawn."))


def follow_preparedness(ctx: Context, event: PreparednessChanged) -> None:
    for found in ctx.records.open(Extension):
        record = ctx.records.get(found.id)
        if EXTENDING.rework(ctx, record, "the preparedness level or a direction changed"):
            chain = record.state.chain
            roles = ", ".join(step.role for step in chain.steps if not step.is_approved)
            now = f"now needs {roles}" if roles else "needs nothing more, and is approved"
            event.effects.append(f"{record.title}: the extension {now}")
