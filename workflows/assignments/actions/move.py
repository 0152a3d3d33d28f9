"""Moves an assignment to another order. Its days run on."""

from standards import extensions
from standards.findings import Refused
from workflows.assignments.events import AssignmentReassigned
from workflows.assignments.model import Assignment, assignment_key
from workflows.assignments.team_link import check_one_incident
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident
from workflows.requests.api import request_title

# The only approvers who stay the same from one incident to the next.
_COME_ALONG = (extensions.RESOURCE.key, extensions.SUPERVISOR.key)


def rekey(ctx: ReadContext, record: Record[Assignment]) -> None:
    assert record.incident
    record.key = _free_key(ctx, record, record.incident, record.request)


def _free_key(
    ctx: ReadContext, record: Record[Assignment], incident: Incident, request: str | None
) -> str:
    key = assignment_key(incident.number, request, record.state)
    other = ctx.records.keyed(key)
    if other and other.id != record.id:
        raise Refused(f"{other.title} is tracked already from that day. Cancel one of the two.")
    return key


def check_move(
    ctx: ReadContext, record: Record[Assignment], to: Incident, request: str | None
) -> None:
    # A team may be staged and then put to work under one incident number.
    if record.incident and to.id == record.incident.id and not record.state.preposition:
        raise Refused(
            f"It is on {to} already. Give the incident that it moves to.", field="incident"
        )
    _free_key(ctx, record, to, request)
    check_one_incident(ctx, record.state, to.number, record.id)


def move(
    ctx: Context, record: Record[Assignment], to: Incident, request: str | None, note: str = ""
) -> None:
    state = record.state
    old_incident = record.incident
    old_title = record.title
    state.earlier_orders.append(request_title(record))
    state.earlier_keys.append(record.key or "")
    state.signed_by = {key: who for key, who in state.signed_by.items() if key in _COME_ALONG}
    state.preposition = False
    record.incident = to
    record.request = request
    rekey(ctx, record)
    ctx.log(old_incident, f"reassigned {old_title} to {to}", note)
    ctx.save(record, f"reassigned it from {state.earlier_orders[-1]}", note)
    ctx.publish(AssignmentReassigned(record))
