"""Reassigning a resource, which during an extension takes a request of its own."""

from standards import extensions
from standards.findings import Refused, block
from workflows.core import incidents
from workflows.core.desk import Desk
from workflows.core.naming import request_title
from workflows.core.records import Record
from workflows.core.replies import Reply
from workflows.extension.model import Assignment
from workflows.extension.moving import check_move, move
from workflows.extension.requests import card, chains
from workflows.extension.requests.forms import NewOrder
from workflows.extension.requests.model import (
    REASSIGNMENT,
    Reassignment,
)
from workflows.extension.requests.sending import about, lay_out, send


def reassign(desk: Desk, record: Record[Assignment], form: NewOrder) -> Reply | None:
    """Day 1 stays. During an extension, the resource and the supervisor must concur first."""
    state, number = record.state, form.request or None
    incident = incidents.enter(desk, form.incident, form.incident_name)
    check_move(desk, record, incident, number)
    chains.drop_request(desk, state, f"the resource is being reassigned to {incident}")
    if not extensions.reassignment_signers(state.resource, state.approved):
        directed = chains.directions(desk, state)
        desk.warnings += extensions.check_team_reassignment(state.resource, directed)
        state.mission = form.mission
        move(desk, record, incident, number, form.why)
        return None
    moves_on = form.moves_on or desk.today
    if not desk.today <= moves_on <= state.last_day:
        text = f"They must concur first, so give a day from today to {desk.date(state.last_day)}."
        raise Refused(block(text, extensions.SINGLE, "moves_on"))
    asked = Reassignment(
        **about(desk, record), leaves=request_title(record), moves_on=moves_on, why=form.why
    )
    request = Record(desk.catalog.kinds[REASSIGNMENT], asked, None, incident, number)
    desk.confirm(*card.reassignment_terms(desk, asked), *lay_out(desk, request, form))
    return send(desk, record, request, f"asked to reassign it to {incident}")
