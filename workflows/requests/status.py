"""Changes a request's status: in its table, on each of its records, and along the chain."""

from dataclasses import replace

from standards.findings import Refused
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.requests import queries
from workflows.requests.events import RequestEnded, RequestReopened, RequestStatusChanged
from workflows.requests.model import (
    PENDING,
    STATUS_CHANGES,
    STATUS_LABELS,
    UNFILLED,
    Placement,
    Request,
    RequestRecord,
    RequestStatus,
)
from workflows.requests.notices import center_name, context_at, tell_centers, with_reason
from workflows.requests.ordering_chain import join_all
from workflows.requests.whole_request import WholeRequest, home_of


def change_status(
    ctx: Context,
    whole: WholeRequest,
    center: str,
    status: RequestStatus,
    reason: str = "",
    source: Record[RequestRecord] | None = None,
) -> None:
    """Give the request a new status at a center. `source` is a record that shows it already.

    A UTF ends it there and further on, and sends it back one center. Anything else goes everywhere.
    """
    join_all(ctx, whole)
    if status is RequestStatus.UTF:
        came_from = whole.placed_at(center)
        set_status(ctx, whole, whole.onward(center), status, reason, source)
        if came_from:
            _send_back(ctx, whole, came_from, reason)
        return
    if whole.status_at(center) is RequestStatus.UTF:
        _undo_return(ctx, whole, whole.route(center)[0], reason)
    set_status(ctx, whole, whole.route(center), status, reason, source)


def set_status(
    ctx: Context,
    whole: WholeRequest,
    centers: list[str],
    status: RequestStatus,
    reason: str = "",
    source: Record[RequestRecord] | None = None,
) -> None:
    """Set the status at exactly these centers, have their records follow, and tell their desks."""
    changing = [center for center in centers if whole.status_at(center) is not status]
    followers = [
        record
        for record in whole.records
        if record is not source and home_of(record) in changing and _follows(whole, record, status)
    ]
    for center in changing:
        moved = [one.id for one in (source, *followers) if one and home_of(one) == center]
        row = queries.RequestRow(whole.incident.id, whole.number, center, status)
        whole.rows[center] = replace(
            row, previous=whole.status_at(center) or "", ended=moved if status in UNFILLED else []
        )
    # The table comes first, so that each follower's own save finds nothing left to pass on.
    queries.keep(ctx, [whole.rows[center] for center in changing])
    for record in followers:
        follow(ctx, record, status, reason)
    news = with_reason(f"{ctx.actor.name} at {ctx.center} {STATUS_CHANGES[status]}", reason)
    tell_centers(ctx, whole, changing, news)


def follow(
    ctx: Context, record: Record[RequestRecord], status: RequestStatus, reason: str = ""
) -> None:
    """Publish the request's status to a record that does not show it yet."""
    event: type[RequestStatusChanged] = RequestStatusChanged
    if status not in PENDING:
        event = RequestEnded
    elif record.state.request_status not in PENDING:
        event = RequestReopened
    home = home_of(record)
    where = "" if home == ctx.center.unit else f"at {ctx.center}"
    note = "; ".join(filter(None, [where, reason]))
    context_at(ctx, home).publish(event(record, status, reason, note))


def _follows(whole: WholeRequest, record: Record[RequestRecord], status: RequestStatus) -> bool:
    """An order that ended on its own, before the request did, stays as it is."""
    state = record.state
    if state.request_status is None or state.agrees_with(status):
        return False
    if isinstance(state, Request) or state.request_status not in UNFILLED:
        return True
    row = whole.rows.get(home_of(record))
    return row is not None and record.id in row.ended


def _send_back(ctx: Context, whole: WholeRequest, placement: Placement, reason: str) -> None:
    returner = center_name(ctx, placement.center)
    action = f"recorded that {returner} returned it UTF"
    _mark_returned(ctx, whole, placement, reason or "No reason was given.", action, reason)
    if whole.status_at(placement.by) is RequestStatus.CAN_FILL:
        set_status(ctx, whole, whole.route(placement.by), RequestStatus.OPEN)
    news = with_reason(f"{returner} returned it UTF", reason)
    todo = "You may still fill it, but this number cannot be placed again."
    tell_centers(ctx, whole, [placement.by], f"{news} {todo}")


def _undo_return(ctx: Context, whole: WholeRequest, center: str, reason: str) -> None:
    """Undo the return of a request to the center that placed it here, if that still waits."""
    for placement in whole.placements:
        if placement.center != center or not placement.returned:
            continue
        status = whole.status_at(placement.by)
        if status and status not in PENDING:
            raise Refused(
                f'{center_name(ctx, placement.by)} has since marked it "{STATUS_LABELS[status]}". '
                "That must be undone there first."
            )
        returner = center_name(ctx, center)
        _mark_returned(ctx, whole, placement, "", f"undid the UTF from {returner}", reason)
        news = with_reason(f"{returner} undid its UTF, and has the request again", reason)
        tell_centers(ctx, whole, [placement.by], news)


def _mark_returned(
    ctx: Context, whole: WholeRequest, placement: Placement, returned: str, action: str, note: str
) -> None:
    for record in whole.records:
        noted = record.state.placement_by(placement.by)
        if noted and noted.center == placement.center:
            noted.returned = returned
            saver = ctx if record.state.is_shared else context_at(ctx, placement.by)
            saver.save(record, action, note)
