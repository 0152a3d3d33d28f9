"""Starting a clock: on a new request, or on a reorder."""

from typing import Any

from standards.findings import Refused, enforce
from standards.utf import check_needed, check_received, check_self_mobilized, used_number
from workflows.core.context import Context
from workflows.core.forms.fields import check_has_happened, check_position
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout
from workflows.core.ui import cards
from workflows.core.ui.replies import Reply
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident
from workflows.requests.model import Request, RequestStatus, key_of
from workflows.utf.forms import AlreadyLeft, NewClock, Reorder


def holder_of(ctx: ReadContext, incident: Incident, request: str) -> Record[Any] | None:
    """The record that already has this number. One that was returned UTF refuses its reuse."""
    record = ctx.records.keyed(key_of(incident, request))
    if record and record.state.status == RequestStatus.UTF:
        raise RefusedAbout(record, used_number(request))
    return record


def start_clock(ctx: Context, form: NewClock) -> Reply:
    left = form.already_left
    enforce(check_self_mobilized(left is not AlreadyLeft.NO, left is AlreadyLeft.COMPACT))
    request = Request(received=form.received or ctx.now, needed=form.needed, position=form.position)
    incident = incidents.enter(ctx, form.incident, form.incident_name, request.received)
    if existing := holder_of(ctx, incident, form.request):
        return cards.already_there(ctx, existing)
    return _start(ctx, incident, form.request, request)


def reorder(ctx: Context, old: Record[Request], form: Reorder) -> Reply:
    """Start a clock under a new number, and link the two."""
    assert old.incident and old.request
    if holder_of(ctx, old.incident, form.request):
        raise Refused(
            f"{form.request} is taken on this incident. Give a new number.", field="request"
        )
    old.state.reordered_as = form.request
    ctx.save(old, f"reordered it as {form.request}")
    request = Request(
        received=form.received or ctx.now,
        needed=form.needed,
        position=old.state.position,
        reorder_of=old.request,
    )
    return _start(ctx, old.incident, form.request, request)


def _start(ctx: Context, incident: Incident, number: str, request: Request) -> Reply:
    check_has_happened(ctx, request.received, "received")
    check_position(ctx, request.position, number)
    ctx.warnings += check_received(request.received, ctx.now)
    ctx.warnings += check_needed(request.received, request.needed)
    record = ctx.records.new(request, key_of(incident, number), incident, number)
    times = [("Received", request.received), ("Needed", request.needed)]
    typed = [(label, ctx.time(at)) for label, at in times if at]
    ctx.save(record, "started the clock", ", ".join(f"{a.lower()} {b}" for a, b in typed))
    return cards.started(ctx, record, "Clock started", typed)
