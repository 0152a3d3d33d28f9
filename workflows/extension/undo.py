"""Puts an assignment back as it was before a denial or a last approval that was a mistake."""

from standards.findings import Refused
from standards.person_names import may_be_same
from workflows.assignments.api import Assignment, AssignmentStatus, last_day_label, move_back
from workflows.assignments.events import AssignmentChanged
from workflows.core.approvals import Progress
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.extension.model import AssignmentChange, Extension, Reassignment

_VOID = "Its PDF record is void. If IROC has it, correct it there too."


def undo_extension(ctx: Context, change: Record[Extension]) -> str:
    assignment = _assignment(ctx, change)
    asked = change.state
    state = assignment.state
    _check_not_moved(change, assignment)
    if asked.chain.progress is Progress.DENIED:
        _check_length(state, asked.before.length)
        _ask_again(ctx, change, assignment)
        return ""
    _check_length(state, asked.length)
    state.length = asked.before.length
    state.days_off = asked.before.days_off
    state.extensions = asked.before.extensions
    state.signed_by = dict(asked.before.signed_by)
    restored = f"The last work day is {last_day_label(ctx, state.approved)} again."
    _ask_again(ctx, change, assignment, restored)
    return f"{restored} {_VOID}"


def undo_reassignment(ctx: Context, change: Record[Reassignment]) -> str:
    assignment = _assignment(ctx, change)
    asked = change.state
    _check_length(assignment.state, asked.before.length)
    if asked.chain.progress is Progress.DENIED:
        _check_not_moved(change, assignment)
        _ask_again(ctx, change, assignment)
        return ""
    if not asked.waits_to_move:
        _check_not_moved(change, assignment, moves=1)
        move_back(ctx, assignment, "its approval was undone", reopens=change.id)
    asked.waits_to_move = False
    assignment.state.moves_on = None
    _ask_again(ctx, change, assignment)
    return f"It stays on {assignment.incident}. {_VOID}"


def _assignment(ctx: Context, change: Record[AssignmentChange]) -> Record[Assignment]:
    """Return the assignment, or refuse if it is no longer the case that was answered."""
    assignment: Record[Assignment] = ctx.records.get(change.state.assignment_id)
    state = assignment.state
    before = change.state.before
    if state.status != AssignmentStatus.ASSIGNED:
        raise Refused("Its assignment has been released or canceled. Undo that first.")
    if state.asking not in (None, change.id):
        raise Refused("Its assignment has another request open. Withdraw that one first.")
    is_same_team = before.team_id is not None and before.team_id == state.team_id
    is_same = is_same_team or may_be_same(state.name, before.name)
    if state.first_day != before.first_day or not is_same:
        raise Refused("The assignment's name or day 1 has changed. Ask again from its card.")
    return assignment


def _check_not_moved(
    change: Record[AssignmentChange], assignment: Record[Assignment], moves: int = 0
) -> None:
    """Refuse if the assignment has moved since the request, but for the request's own `moves`."""
    if len(assignment.state.earlier_keys) != len(change.state.before.earlier_keys) + moves:
        raise Refused(f"It is on {assignment.incident} now. Undo its last reassignment first.")


def _check_length(state: Assignment, expected: int) -> None:
    if state.length != expected:
        raise Refused("Another extension has changed its last work day. Undo that one first.")


def _ask_again(
    ctx: Context, change: Record[AssignmentChange], assignment: Record[Assignment], note: str = ""
) -> None:
    assignment.state.asking = change.id
    ctx.save(assignment, f"reopened the {change.type.name} request", note)
    ctx.publish(AssignmentChanged(assignment))
