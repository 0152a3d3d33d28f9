"""How a UTF clock follows its request."""

from typing import Any

from workflows.core.context import Context, Subscriber
from workflows.requests import api as requests
from workflows.requests.api import Request, RequestStatus
from workflows.requests.events import RequestStatusChanged, RequestVoided


def _follow_status(ctx: Context, event: RequestStatusChanged) -> None:
    if type(event.record.state) is Request:
        ctx.save(event.record, requests.follow_request(event), event.note)


def _stop(ctx: Context, event: RequestVoided) -> None:
    if type(event.record.state) is Request:
        event.record.state.move_to(RequestStatus.CANCELED, event.reason)


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(RequestStatusChanged, _follow_status),
    Subscriber(RequestVoided, _stop),
]
