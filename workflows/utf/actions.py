"""Starts a UTF clock."""

from standards.findings import enforce
from standards.utf import check_self_mobilized
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.ui import cards
from workflows.core.ui.replies import Reply
from workflows.incidents import api as incidents
from workflows.requests import api as requests
from workflows.requests.api import Request
from workflows.utf.forms import AlreadyLeft, NewClock


def start_clock(ctx: Context, form: NewClock) -> Reply:
    left = form.already_left
    enforce(check_self_mobilized(left is not AlreadyLeft.NO, left is AlreadyLeft.COMPACT))
    request = Request(received=form.received or ctx.now, needed=form.needed, position=form.position)
    incident = incidents.enter(ctx, form.incident, form.incident_name, request.received)
    existing = requests.holder_of(ctx, incident, form.request)
    existing = existing or requests.join_shared(ctx, incident, form.request, Request)
    if existing:
        return cards.already_there(ctx, existing)
    return requests.start(ctx, incident, form.request, request)


START = FormAction(
    "utf.start", "Start a UTF clock", start_clock, form=NewClock, submit="Start clock"
)
