"""How a UTF clock follows the team order on the same request."""

from typing import Any

from standards.findings import Refused
from workflows.core.context import Context, Subscriber
from workflows.core.forms.fields import ReasonForm
from workflows.core.records import Record
from workflows.requests import api as requests
from workflows.requests.api import Request, RequestStatus
from workflows.teams.api import TeamOrder
from workflows.teams.events import TeamOrderFilled, TeamOrderReturnedUtf, TeamOrderUtfUndone


def _mark_filled(ctx: Context, event: TeamOrderFilled) -> None:
    clock = _clock_of(ctx, event.order)
    if clock and clock.state.is_open:
        requests.mark_filled(ctx, clock)


def _return_utf(ctx: Context, event: TeamOrderReturnedUtf) -> None:
    clock = _clock_of(ctx, event.order)
    if clock and clock.state.is_open:
        requests.mark_unable_to_fill(ctx, clock, ReasonForm(reason=event.reason))


def _undo_utf(ctx: Context, event: TeamOrderUtfUndone) -> None:
    """Reopen the clock. If it was reordered, refuse, which rolls the order's undo back too."""
    clock = _clock_of(ctx, event.order)
    if not clock:
        return
    if clock.state.reordered_as:
        raise Refused(f"It was reordered as {clock.state.reordered_as}. Order the team under that.")
    if clock.state.status == RequestStatus.UTF:
        clock.state.go_back()
        ctx.save(clock, "undid the UTF", event.reason)


def _clock_of(ctx: Context, order: Record[TeamOrder]) -> Record[Request] | None:
    assert order.incident and order.request
    return ctx.records.keyed(requests.key_of(order.incident, order.request))


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(TeamOrderFilled, _mark_filled),
    Subscriber(TeamOrderReturnedUtf, _return_utf),
    Subscriber(TeamOrderUtfUndone, _undo_utf),
]
