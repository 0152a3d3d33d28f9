"""Finds extension and reassignment requests in the store."""

from storage.record_filters import number_field
from storage.records import column
from workflows.assignments.events import ReassignmentUndone
from workflows.core.approvals import Progress
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.extension.model import Reassignment


def last_move_approved(ctx: ReadContext, undone: ReassignmentUndone) -> Record[Reassignment] | None:
    """Return the approved request that made the move that is undone, if it needed one."""
    found = ctx.records.of(
        Reassignment,
        column.incident_id == undone.incident.id,
        column.status == Progress.APPROVED,
        number_field("assignment_id") == undone.assignment.id,
    )
    earlier_moves = len(undone.assignment.state.earlier_keys)
    return next((one for one in found if len(one.state.before.earlier_keys) == earlier_moves), None)
