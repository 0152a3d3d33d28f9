"""Finds name requests in the store."""

from standards import limits
from standards.assignments import days
from storage.records import column
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident
from workflows.name_request.model import NameRequest
from workflows.requests.api import RequestStatus

_FILLED = column.status == RequestStatus.FILLED


def open_or_filled(ctx: ReadContext, incident: Incident) -> list[Record[NameRequest]]:
    return ctx.records.of(NameRequest, column.incident_id == incident.id, column.is_open | _FILLED)


def others_in_play(ctx: ReadContext, record: Record[NameRequest]) -> list[Record[NameRequest]]:
    """Return the others that are open, or were filled within the length of an assignment."""
    lately = column.updated_at >= ctx.now - days(limits.ASSIGNMENT_DAYS.value)
    return ctx.records.of(NameRequest, column.is_open | (_FILLED & lately), column.id != record.id)
