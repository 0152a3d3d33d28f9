"""How an international order follows its request."""

from typing import Any

from workflows.core.context import Context, Subscriber
from workflows.international.model import InternationalOrder, Milestone
from workflows.requests.api import UNFILLED, RequestStatus
from workflows.requests.events import RequestStatusChanged, RequestVoided


def _follow_status(ctx: Context, event: RequestStatusChanged) -> None:
    """Nobody travels on a request that was returned or canceled. An undo resumes the order."""
    trip = event.record.state
    if not isinstance(trip, InternationalOrder):
        return
    if event.status not in UNFILLED:
        trip.step_back()
        ctx.save(event.record, "reopened it with its request", event.note)
        return
    trip.reach(Milestone.CANCELED, ctx.now)
    trip.reason = event.reason
    action = "canceled it"
    if event.status is RequestStatus.UTF:
        action = "returned it UTF"
        trip.reason = f"Returned UTF: {event.reason}"
    ctx.save(event.record, action, event.note)


def _stop(ctx: Context, event: RequestVoided) -> None:
    trip = event.record.state
    if isinstance(trip, InternationalOrder):
        trip.reach(Milestone.CANCELED, ctx.now)
        trip.reason = event.reason


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(RequestStatusChanged, _follow_status),
    Subscriber(RequestVoided, _stop),
]
