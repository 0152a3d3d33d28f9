"""Starting a clock: on a new request, or on a reorder."""

from typing import Any

from standards.findings import Refused, enforce
from standards.utf import check_needed, check_received, check_self_mobilized, used_number
from storage.incidents import Incident
from workflows.core import cards, incidents
from workflows.core.desk import Desk
from workflows.core.fields import check_has_happened, check_position
from workflows.core.records import Record, RefusedAbout
from workflows.core.replies import Reply
from workflows.utf.forms import AlreadyLeft, NewClock, Reorder
from workflows.utf.model import Request, Status, key_of


def holder_of(desk: Desk, incident: Incident, request: str) -> Record[Any] | None:
    """The record that already has this number. One that was returned UTF refuses its reuse."""
    record = desk.records.keyed(key_of(incident, request))
    if record and record.state.status == Status.UTF:
        raise RefusedAbout(record, used_number(request))
    return record


def start_clock(desk: Desk, form: NewClock) -> Reply:
    left = form.already_left
    enforce(check_self_mobilized(left is not AlreadyLeft.NO, left is AlreadyLeft.COMPACT))
    request = Request(
        received=form.received or desk.now, needed=form.needed, position=form.position
    )
    incident = incidents.enter(desk, form.incident, form.incident_name, request.received)
    if existing := holder_of(desk, incident, form.request):
        return cards.already_there(desk, existing)
    return _start(desk, incident, form.request, request)


def reorder(desk: Desk, old: Record[Request], form: Reorder) -> Reply:
    """Start a clock under a new number, and link the two."""
    assert old.incident and old.request
    if holder_of(desk, old.incident, form.request):
        raise Refused(
            f"{form.request} is taken on this incident. Give a new number.", field="request"
        )
    old.state.reordered_as = form.request
    desk.save(old, f"reordered it as {form.request}")
    request = Request(
        received=form.received or desk.now,
        needed=form.needed,
        position=old.state.position,
        reorder_of=old.request,
    )
    return _start(desk, old.incident, form.request, request)


def _start(desk: Desk, incident: Incident, number: str, request: Request) -> Reply:
    check_has_happened(desk, request.received, "received")
    check_position(desk, request.position, number)
    desk.warnings += check_received(request.received, desk.now)
    desk.warnings += check_needed(request.received, request.needed)
    record = Record(
        desk.catalog.kinds["request"], request, key_of(incident, number), incident, number
    )
    times = [("Received", request.received), ("Needed", request.needed)]
    typed = [(label, desk.time(at)) for label, at in times if at]
    desk.start(record, "started the clock", ", ".join(f"{a.lower()} {b}" for a, b in typed))
    return cards.started(desk, record, "Clock started", typed)
