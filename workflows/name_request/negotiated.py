"""Name requests for the positions that a roster negotiation added."""

from standards.assignments import Employment
from standards.findings import enforce
from standards.name_requests import NameRequestFacts, RequestedResource, check, wanted_for
from standards.person_names import same_name
from storage.records import column
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.incidents.api import Incident
from workflows.name_request.approving import APPROVALS
from workflows.name_request.clashes import clashes
from workflows.name_request.model import NameRequest
from workflows.name_request.starting import draft
from workflows.requests.api import RequestStatus


def request_negotiated(
    ctx: Context,
    incident: Incident,
    name: str,
    position: str,
    *,
    team: str,
    dispatch_center: str = "",
    employment: Employment | None = None,
) -> Record[NameRequest]:
    """Start one, with no number yet; its card says what it lacks. Asking twice makes only one."""
    live = (
        column.incident_id == incident.id,
        column.is_open | (column.status == RequestStatus.FILLED),
    )
    for made in ctx.records.of(NameRequest, *live):
        if same_name(made.state.name, name) and made.state.position == position:
            return made
    case = NameRequestFacts(
        wanted=wanted_for(RequestedResource.OVERHEAD, position),
        name=name,
        position=position,
        team=team,
        dispatch_center=dispatch_center,
        employment=employment,
    )
    enforce(check(case))
    record = ctx.records.new(draft(ctx, case), incident=incident)
    ctx.warnings += clashes(ctx, record)
    APPROVALS.send(ctx, record, "started the name request", f"negotiated for {team}")
    return record
