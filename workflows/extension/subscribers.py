"""What an open extension or reassignment does when something changes elsewhere."""

from typing import Any

from standards.findings import note
from workflows.assignments.api import Assignment
from workflows.assignments.events import (
    AssignmentEnding,
    AssignmentMoving,
    AssignmentReopened,
    AssignmentShared,
    DetailsCorrected,
    ReassignmentUndone,
)
from workflows.core.approvals import Approvals, Approver
from workflows.core.context import Context, Subscriber
from workflows.core.notices import announce
from workflows.core.records import Record
from workflows.extension.approvals import EXTENDING, REASSIGNING
from workflows.extension.model import AssignmentChange, Extension, Reassignment
from workflows.extension.queries import last_move_approved
from workflows.extension.withdrawal import withdraw, withdraw_pending
from workflows.preparedness.events import PreparednessChanged


def _approvals_of(change: Record[AssignmentChange]) -> Approvals[Any]:
    if isinstance(change.state, Extension):
        return EXTENDING
    return REASSIGNING


def withdraw_at_end(ctx: Context, event: AssignmentEnding) -> None:
    state = event.assignment.state
    state.interrupted = None
    if state.moves_on and state.released_on and state.moves_on <= state.released_on:
        return  # it still moves before its last day
    withdraw_pending(ctx, state, event.why)


def reinstate_request(ctx: Context, assignment: Record[Assignment]) -> None:
    """Reopen the request that a release, a cancellation or a move had withdrawn."""
    state = assignment.state
    if state.asking or not state.interrupted:
        return
    change: Record[AssignmentChange] = ctx.records.get(state.interrupted)
    before = change.state.before
    if (before.first_day, before.length) != (state.first_day, state.length):
        return
    state.asking = change.id
    state.interrupted = None
    ctx.save(assignment, f"reopened the {change.type.name} request")
    change.state.withdrawn_for = ""
    _approvals_of(change).reinstate(ctx, change, "reopened it", "what withdrew it was undone")
    ctx.warnings.append(note(f"Its {change.type.name} request is open again."))


def follow_move_back(ctx: Context, event: ReassignmentUndone) -> None:
    """Withdraw the approved request behind a move that is undone, and tell those who agreed."""
    if event.assignment.state.asking:
        return  # the request itself is being reopened
    change = last_move_approved(ctx, event)
    if change:
        withdraw(ctx, change, f"the reassignment was undone: {event.reason}")
        news = f"The reassignment was undone, and its PDF record is void: {event.reason}"
        announce(ctx, change, news, [step.user_id for step in change.state.chain.steps])
    reinstate_request(ctx, event.assignment)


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


def follow_centers(ctx: Context, event: AssignmentShared) -> None:
    """Give the assignment's centers the request that is being decided, or may be again."""
    assignment = event.assignment.state
    for change_id in filter(None, [assignment.asking, assignment.interrupted]):
        change: Record[AssignmentChange] = ctx.records.get(change_id)
        change.state.before.centers = assignment.centers
        ctx.save(change, "shared it along with its assignment")


def follow_preparedness(ctx: Context, event: PreparednessChanged) -> None:
    for found in [*ctx.records.open(Extension), *ctx.records.open(Reassignment)]:
        record = ctx.records.get(found.id)
        approvals = _approvals_of(record)
        if approvals.rework(ctx, record, "the preparedness level or a direction changed"):
            chain = record.state.chain
            roles = ", ".join(step.role for step in chain.steps if not step.is_approved)
            now = f"now needs {roles}" if roles else "needs nothing more, and is approved"
            event.effects.append(f"{record.title}: the {approvals.noun} {now}")


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(AssignmentEnding, withdraw_at_end),
    Subscriber(
        AssignmentMoving,
        lambda ctx, event: withdraw_pending(ctx, event.assignment.state, event.why),
    ),
    Subscriber(AssignmentReopened, lambda ctx, event: reinstate_request(ctx, event.assignment)),
    Subscriber(ReassignmentUndone, follow_move_back),
    Subscriber(DetailsCorrected, copy_correction),
    Subscriber(AssignmentShared, follow_centers),
    Subscriber(PreparednessChanged, follow_preparedness),
]
