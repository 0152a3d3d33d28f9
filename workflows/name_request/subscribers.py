"""How a name request follows its request."""

from typing import Any

from standards.findings import enforce
from standards.name_requests import check_number
from workflows.core.context import Context, Subscriber
from workflows.core.records import RefusedAbout
from workflows.name_request.actions.place import start_clock
from workflows.name_request.approvals import save_after_undo
from workflows.name_request.model import NameRequest
from workflows.requests import api as requests
from workflows.requests.api import UNPLACED, RequestStatus
from workflows.requests.events import (
    RequestPlacing,
    RequestRenumbered,
    RequestStatusChanged,
    RequestVoided,
)


def _follow_status(ctx: Context, event: RequestStatusChanged) -> None:
    if isinstance(event.record.state, NameRequest):
        save_after_undo(ctx, event.record, requests.follow_request(event), event.note)


def _start_clock(ctx: Context, event: RequestPlacing) -> None:
    """Placing it with a center is placing it, so one that is ready needs no second click."""
    record = event.record
    if not (isinstance(record.state, NameRequest) and record.state.status == UNPLACED):
        return
    if not record.state.is_ready:
        raise RefusedAbout(record, "It is not ready to place. Its card says what is missing.")
    assert record.request
    start_clock(ctx, record, record.request, ctx.now)


def _check_number(ctx: Context, event: RequestRenumbered) -> None:
    if isinstance(event.record.state, NameRequest) and event.record.request:
        enforce(check_number(event.record.state.wanted, event.record.request))


def _stop(ctx: Context, event: RequestVoided) -> None:
    if isinstance(event.record.state, NameRequest):
        event.record.state.chain.withdraw("was voided")
        event.record.state.move_to(RequestStatus.CANCELED, event.reason)


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(RequestStatusChanged, _follow_status),
    Subscriber(RequestPlacing, _start_clock),
    Subscriber(RequestRenumbered, _check_number),
    Subscriber(RequestVoided, _stop),
]
