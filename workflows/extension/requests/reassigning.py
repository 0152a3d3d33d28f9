"""Reassigning a resource, which during an extension takes a request of its own."""

from standards import extensions
from standards.findings import Refused, block
from workflows.assignments.model import Assignment
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.core.ui.replies import Reply
from workflows.extension.moving import check_move, move
from workflows.extension.requests import card, chains
from workflows.extension.requests.forms import NewOrder
from workflows.extension.requests.model import (
    Reassignment,
)
from workflows.extension.requests.sending import about, lay_out, send
from workflows.incidents import api as incidents
from workflows.requests.api import request_title


def reassign(ctx: Context, record: Record[Assignment], form: NewOrder) -> Reply | None:
    """Day 1 stays. During an extension, the resource and the supervisor must concur first."""
    state, number = record.state, form.request or None
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    check_move(ctx, record, incident, number)
    chains.drop_request(ctx, state, f"the resource is being reassigned to {incident}")
    if not extensions.reassignment_signers(state.resource, state.approved):
        directed = chains.directions(ctx, state)
        ctx.warnings += extensions.check_team_reassignment(state.resource, directed)
        state.mission = form.mission
        move(ctx, record, incident, number, form.why)
        return None
    moves_on = form.moves_on or ctx.today
    if not ctx.today <= moves_on <= state.last_day:
        text = f"They must concur first, so give a day from today to {ctx.date(state.last_day)}."
        raise Refused(block(text, extensions.SINGLE, "moves_on"))
    asked = Reassignment(
        **about(ctx, record), leaves=request_title(record), moves_on=moves_on, why=form.why
    )
    request = ctx.records.new(asked, None, incident, number)
    ctx.confirm(*card.reassignment_terms(ctx, asked), *lay_out(ctx, request, form))
    return send(ctx, record, request, f"asked to reassign it to {incident}")
