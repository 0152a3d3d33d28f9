"""What an open extension or reassignment does when something changes elsewhere."""

from workflows.assignments.events import AssignmentEnding, DetailsCorrected
from workflows.core.approvals import Approver
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.extension.approvals import EXTENDING, withdraw_pending
from workflows.extension.model import AssignmentChange, Extension
from workflows.preparedness.events import PreparednessChanged


def withdraw_at_end(ctx: Context, event: AssignmentEnding) -> None:
    withdraw_pending(ctx, event.assignment.state, event.why)


def copy_correction(ctx: Context, event: DetailsCorrected) -> None:
    """Put the corrected details on the change that is being decided."""
    assignment = event.assignment.state
    if not assignment.asking:
        return
    change: Record[AssignmentChange] = ctx.records.get(assignment.asking)
    change.state.before = assignment.model_copy(deep=True)
    chain = change.state.chain
    old_subject = chain.subject
    if old_subject:
        chain.subject = Approver(name=assignment.name)
        for step in chain.steps:
            if step.own and step.approver == old_subject:
                step.approver = chain.subject
    ctx.save(change, f"corrected {event.changes}")


def follow_preparedness(ctx: Context, event: PreparednessChanged) -> None:
    for found in ctx.records.open(Extension):
        record = ctx.records.get(found.id)
        if EXTENDING.rework(ctx, record, "the preparedness level or a direction changed"):
            chain = record.state.chain
            roles = ", ".join(step.role for step in chain.steps if not step.is_approved)
            now = f"now needs {roles}" if roles else "needs nothing more, and is approved"
            event.effects.append(f"{record.title}: the extension {now}")
