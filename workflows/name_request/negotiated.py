"""Name requests for the positions that a roster negotiation added."""

from standards.assignments import Employment
from standards.findings import enforce
from standards.name_requests import Case, Wanted, check, wanted_for
from standards.names import same_name
from storage.incidents import Incident
from storage.records import column
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.name_request.approving import APPROVALS
from workflows.name_request.clashes import clashes
from workflows.name_request.model import KIND, NameRequest
from workflows.name_request.starting import draft
from workflows.utf.model import Status


def request_negotiated(
    desk: Desk,
    incident: Incident,
    name: str,
    position: str,
    *,
    team: str,
    dispatch_center: str = "",
    employment: Employment | None = None,
) -> Record[NameRequest]:
    """Start one, with no number yet; its card says what it lacks. Asking twice makes only one."""
    kind = desk.catalog.kinds[KIND]
    live = column.incident_id == incident.id, column.is_open | (column.status == Status.FILLED)
    for made in desk.records.of(kind, *live):
        if same_name(made.state.name, name) and made.state.position == position:
            return made
    case = Case(
        wanted=wanted_for(Wanted.OVERHEAD, position),
        name=name,
        position=position,
        team=team,
        dispatch_center=dispatch_center,
        employment=employment,
    )
    enforce(check(case))
    record = Record(kind, draft(desk, case), incident=incident)
    desk.warnings += clashes(desk, record)
    APPROVALS.send(desk, record, "started the name request", f"negotiated for {team}")
    return record
