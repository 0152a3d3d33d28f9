"""Who signs a change, what each of them is signing, and what follows from their answers."""

from dataclasses import replace
from datetime import date, datetime

from standards import extensions
from standards.assignments import days
from standards.extensions import MacDirections, Signer
from workflows.assignments.api import Assignment, last_day_label, list_dates, local_time
from workflows.assignments.events import AssignmentChanged, AssignmentExtended
from workflows.core import audiences
from workflows.core.approvals import Approvals, Approver, Chain, RequiredApproval
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Reply
from workflows.core.ui.text import Bold
from workflows.extension import documents, undo, views
from workflows.extension.model import (
    EXTENSION,
    REASSIGNMENT,
    AssignmentChange,
    C,
    Extension,
    Reassignment,
)
from workflows.extension.moves import move_or_plan
from workflows.extension.settings import ExtensionOptions
from workflows.preparedness.api import preparedness

# These two approve the dates only, so new grounds do not void their approvals.
_PERSONAL = (extensions.RESOURCE.key, extensions.SUPERVISOR.key)
_ASKED_WITH = {extensions.NEED.key: extensions.IC.key}


def directions(ctx: ReadContext, assignment: Assignment) -> MacDirections:
    now = preparedness(ctx)
    team = assignment.resource.is_team
    gmac, nmac = (level.concurs_in.covers(team=team) for level in (now.area, now.national))
    return MacDirections(gmac, nmac, now.cimt_coordinator_active)


def signers(ctx: ReadContext, assignment: Assignment, chain: Chain | None = None) -> list[Signer]:
    """Return who signs. A concurrence that was given stays, even if its direction is lifted."""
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


def reassignment_signers(
    ctx: ReadContext, assignment: Assignment, chain: Chain | None = None
) -> list[Signer]:
    """Return who must agree to a move. NMAC's approval, once given, stays if the level falls."""
    directed = directions(ctx, assignment)
    nmac = chain and chain.step(extensions.NMAC.key)
    if nmac and nmac.is_approved:
        directed = replace(directed, cimt_coordinator_active=True)
    return extensions.reassignment_signers(assignment.resource, assignment.approved, directed)


def _required(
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
        asked_with=_ASKED_WITH.get(signer.key, ""),
    )


def _extension_needs(ctx: ReadContext, record: Record[Extension]) -> list[RequiredApproval]:
    state = record.state
    terms: dict[str, object] = {
        "Resource": state.before.name,
        "New last work day": state.tour.last_day,
        "Days off": state.days_off,
    }
    case = terms | views.reasons(state)
    usual = {step.signer.key: step.approver for step in ctx.options(ExtensionOptions).extra_steps}
    return [
        _required(signer, terms if signer.key in _PERSONAL else case, usual.get(signer.key))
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
    needed = reassignment_signers(ctx, before, record.state.chain)
    return [_required(signer, terms) for signer in needed]


def _extension_by(ctx: ReadContext, record: Record[Extension]) -> datetime:
    """Return the due time: before the approved days run out, and before any new day off."""
    eves = [day - days(1) for day in record.state.coming_days_off]
    return _due_on(ctx, min([record.state.before.last_day, *eves]))


def _reassignment_by(ctx: ReadContext, record: Record[Reassignment]) -> datetime:
    return _due_on(ctx, max(record.state.asked_on, record.state.moves_on - days(1)))


def _due_on(ctx: ReadContext, day: date) -> datetime:
    return local_time(ctx, day, ctx.options(ExtensionOptions).approve_by)


def _note_progress(ctx: ReadContext, record: Record[AssignmentChange]) -> None:
    record.state.status = record.state.chain.progress


def _record_outcome(ctx: ReadContext, record: Record[AssignmentChange]) -> Record[Assignment]:
    """Note the outcome, and return the assignment, which the caller must save."""
    _note_progress(ctx, record)
    assignment = ctx.records.get(record.state.assignment_id)
    assignment.state.asking = None
    return assignment


def _extend(ctx: Context, record: Record[Extension]) -> None:
    assignment = _record_outcome(ctx, record)
    asked = record.state
    state = assignment.state
    state.length, state.days_off = asked.length, asked.days_off
    state.extensions += 1
    for step in asked.chain.steps:
        if step.approver and not asked.chain.is_self_named(step):
            state.signed_by[step.key] = step.approver
    off = f"days off {list_dates(ctx, asked.days_off)}" if asked.days_off else ""
    action = f"completed the approvals that extend it to {last_day_label(ctx, asked.tour)}"
    ctx.save(assignment, action, off)
    ctx.publish(AssignmentExtended(assignment))
    ctx.send_file(record, documents.extension_record(ctx, record))
    begun = [day for day in asked.coming_days_off if day <= ctx.today]
    if begun:
        text = (
            f" · The approval came after a day off had begun ({list_dates(ctx, begun)}). If it was "
            "worked, use Move days off on the assignment's card."
        )
        to = audiences.desk(record.type.desk(record))
        ctx.tell(to, Reply(("⚠️ ", Bold(record.title), text)))


def _reassign(ctx: Context, record: Record[Reassignment]) -> None:
    move_or_plan(ctx, record, _record_outcome(ctx, record))
    ctx.send_file(record, documents.reassignment_record(ctx, record))


def _denied(ctx: Context, record: Record[AssignmentChange]) -> None:
    assignment = _record_outcome(ctx, record)
    step = record.state.chain.pending
    assert step and step.decision
    denial = step.decision
    on_behalf_of = denial.by.name if denial.recorded_by else ""
    ctx.save(assignment, f"denied the {record.type.name}", denial.note, on_behalf_of=on_behalf_of)
    ctx.publish(AssignmentChanged(assignment))


EXTENDING: Approvals[Extension] = Approvals(
    EXTENSION,
    chain=lambda record: record.state.chain,
    needs=_extension_needs,
    by=_extension_by,
    brief=views.extension_brief,
    approved=_extend,
    undone=undo.undo_extension,
    often_on_paper=True,
    denied=_denied,
    sent_back=_note_progress,
    waiting=_note_progress,
)
REASSIGNING: Approvals[Reassignment] = Approvals(
    REASSIGNMENT,
    chain=lambda record: record.state.chain,
    needs=_reassignment_needs,
    by=_reassignment_by,
    brief=views.reassignment_brief,
    approved=_reassign,
    undone=undo.undo_reassignment,
    denied=_denied,
    sent_back=_note_progress,
    waiting=_note_progress,
)


def follow_rules_while_open(approvals: Approvals[C], ctx: Context, record: Record[C]) -> list[str]:
    """Keep an open chain in line with its terms. An approved one has taken effect, and stays."""
    if not record.state.chain.is_open:
        return []
    return approvals.follow_rules(ctx, record)
