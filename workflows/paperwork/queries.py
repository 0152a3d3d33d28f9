"""Finds earlier paperwork."""

from storage.records import column
from workflows.assignments.api import unavailable
from workflows.core.read_context import ReadContext
from workflows.incidents.api import Incident
from workflows.paperwork.model import DemobWorksheet, Filing, FlightRequest, ManualOrder, Status

_MOST_SEARCHED = 20


def tracked_names(ctx: ReadContext, incident: Incident, request: str) -> set[str]:
    """Return who is out on a request, or just back from it."""
    on_order = column.incident_id == incident.id, column.request == request
    return {record.state.name for record in unavailable(ctx, *on_order)}


def last_answer(
    ctx: ReadContext, incident: Incident, field: str, state: type[Filing] | None = None
) -> str:
    """Return a field's latest answer on an incident, on one kind of form or on any."""
    states = [state] if state else [ManualOrder, FlightRequest, DemobWorksheet]
    found = ctx.records.where(
        column.kind.in_([ctx.registry.type_of(one).name for one in states]),
        column.incident_id == incident.id,
        column.status != Status.VOID,
        order=[column.updated_at.desc(), column.id.desc()],
        most=_MOST_SEARCHED,
    )
    answers = (record.state.values.get(field) for record in found)
    return str(next(filter(None, answers), ""))
