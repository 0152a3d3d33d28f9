"""Finds name requests in the store."""

from standards import limits
from standards.assignments import days
from standards.person_names import same_name
from storage.record_filters import state_field, values_of
from storage.records import column
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident
from workflows.name_request.model import TYPE_NAME, NameRequest
from workflows.requests.api import RequestStatus

_FILLED = column.status == RequestStatus.FILLED


def open_or_filled(ctx: ReadContext, incident: Incident) -> list[Record[NameRequest]]:
    return ctx.records.of(NameRequest, column.incident_id == incident.id, column.is_open | _FILLED)


def names_requested(ctx: ReadContext) -> list[str]:
    """Return every name that this center has requested."""
    return list(
        values_of(ctx.db, "name", column.center == ctx.center.unit, column.kind == TYPE_NAME)
    )


def last_for_person(ctx: ReadContext, name: str) -> Record[NameRequest] | None:
    """Return the latest request for a person of this name, in any case or order."""
    spellings = [other for other in names_requested(ctx) if same_name(name, other)]
    if not spellings:
        return None
    named = column.kind == TYPE_NAME, state_field("name").in_(spellings)
    found = ctx.records.where(*named, order=[column.id.desc()])
    return next((one for one in found if one.state.wanted.is_person and not one.state.voided), None)


def others_in_play(ctx: ReadContext, record: Record[NameRequest]) -> list[Record[NameRequest]]:
    """Return the others that are open, or were filled within the length of an assignment."""
    lately = column.updated_at >= ctx.now - days(limits.ASSIGNMENT_DAYS.value)
    return ctx.records.of(NameRequest, column.is_open | (_FILLED & lately), column.id != record.id)
