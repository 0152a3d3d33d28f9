"""Name requests for the positions that a roster negotiation added."""

from standards.assignments import Employment
from standards.findings import enforce
from standards.name_requests import NameRequestFacts, RequestedResource, check, wanted_for
from standards.person_names import same_name
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.incidents.api import Incident
from workflows.name_request import queries
from workflows.name_request.actions.start import draft
from workflows.name_request.approvals import APPROVALS
from workflows.name_request.clashes import clashes
from workflows.name_request.model import NameRequest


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
    for made in queries.open_or_filled(ctx, incident):
        if same_name(made.state.name, name) and made.state.position == position:
            return made
    facts = NameRequestFacts(
        wanted=wanted_for(RequestedResource.OVERHEAD, position),
        name=name,
        position=position,
        team=team,
        dispatch_center=dispatch_center,
        employment=employment,
    )
    enforce(check(facts))
    record = ctx.records.new(draft(ctx, facts), incident=incident)
    ctx.warnings += clashes(ctx, record)
    APPROVALS.send(ctx, record, "started the name request", f"negotiated for {team}")
    return record
