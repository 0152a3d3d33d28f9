"""Withdraws an extension or a reassignment that has not taken effect."""

from standards.findings import warn
from workflows.assignments.api import Assignment
from workflows.assignments.events import AssignmentChanged
from workflows.core.approvals import Progress
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.extension.model import AssignmentChange, Reassignment


def withdraw(ctx: Context, change: Record[AssignmentChange], why: str) -> None:
    state = change.state
    state.chain.withdrawn = "was withdrawn"
    state.status = Progress.WITHDRAWN
    state.withdrawn_for = why
    if isinstance(state, Reassignment):
        state.waits_to_move = False
    ctx.save(change, "withdrew it", why)


def withdraw_and_free(ctx: Context, change: Record[AssignmentChange], why: str) -> None:
    """Withdraw a request, and save its assignment as waiting on nothing."""
    withdraw(ctx, change, why)
    assignment = ctx.records.get(change.state.assignment_id)
    assignment.state.asking = assignment.state.moves_on = None
    ctx.save(assignment, f"withdrew the {change.type.name}", why)
    ctx.publish(AssignmentChanged(assignment))


def withdraw_pending(ctx: Context, assignment: Assignment, why: str) -> None:
    """Withdraw whatever an assignment waits on. The caller saves the assignment."""
    if assignment.asking:
        change = ctx.records.get(assignment.asking)
        withdraw(ctx, change, why)
        assignment.interrupted = assignment.asking
        assignment.asking = assignment.moves_on = None
        ctx.warnings.append(warn(f"Its {change.type.name} request is withdrawn."))
