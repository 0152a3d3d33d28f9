"""Finds extension and reassignment requests in the store."""

from standards.text_folding import fold
from storage.record_filters import number_field
from storage.records import Predicate, column
from workflows.assignments.events import ReassignmentUndone
from workflows.core.approvals import Progress
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.extension.model import EXTENSION, Extension, Reassignment
from workflows.incidents.api import Incident

_MOST_RECALLED = 20


def extensions_on(ctx: ReadContext, incident: Incident) -> list[Extension]:
    return _newest_extensions(ctx, column.incident_id == incident.id)


def extensions_for(ctx: ReadContext, name: str) -> list[Extension]:
    return _newest_extensions(ctx, column.subject == fold(name))


def _newest_extensions(ctx: ReadContext, condition: Predicate) -> list[Extension]:
    """Return the newest first. One that was withdrawn may have named the wrong people."""
    wanted = column.kind == EXTENSION, column.status != Progress.WITHDRAWN, condition
    found = ctx.records.where(*wanted, order=[column.id.desc()], most=_MOST_RECALLED)
    return [record.state for record in found]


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
