"""How a team order follows its request."""

from typing import Any

from standards.findings import Refused
from workflows.core.context import Context, Subscriber
from workflows.requests.api import RequestStatus
from workflows.requests.events import RequestRenumbered, RequestStatusChanged, RequestVoided
from workflows.rotation.actions.end import end, reopen, stop_calling
from workflows.rotation.actions.start import check_overhead
from workflows.rotation.call_down import redraw_pending
from workflows.teams.api import OrderStatus, TeamOrder, is_still_here


def _follow_status(ctx: Context, event: RequestStatusChanged) -> None:
    record, order = event.record, event.record.state
    if not isinstance(order, TeamOrder):
        return
    if order.fill:
        raise Refused(
            f"The team order on {record.request} was filled with {order.fill.team}. Change that "
            f"on its card at {ctx.center}, or on the assignment's, and this follows."
        )
    if event.status is RequestStatus.FILLED:
        raise Refused(
            f"{record.request} has a team order at {ctx.center}. Use Filled on that card, which "
            "asks which team goes, and this follows."
        )
    if event.status in (RequestStatus.UTF, RequestStatus.CANCELED):
        end(ctx, record, OrderStatus(event.status.value), event.reason, event.note)
    else:
        reopen(ctx, record, event.note)


def _check_number(ctx: Context, event: RequestRenumbered) -> None:
    if isinstance(event.record.state, TeamOrder) and event.record.request:
        check_overhead(event.record.request)


def _stop(ctx: Context, event: RequestVoided) -> None:
    record, order = event.record, event.record.state
    if not isinstance(order, TeamOrder):
        return
    if order.fill and order.status != OrderStatus.CANCELED and not is_still_here(ctx, record):
        raise Refused(
            f"{order.fill.team} went on this order and has left it, so it cannot be voided. "
            "Renumber it or move it instead."
        )
    stop_calling(ctx, record, OrderStatus.CANCELED, event.reason)
    redraw_pending(ctx)


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(RequestStatusChanged, _follow_status),
    Subscriber(RequestRenumbered, _check_number),
    Subscriber(RequestVoided, _stop),
]
