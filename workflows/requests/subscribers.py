"""Keeps the table of requests, whichever workflow saves one of a request's records."""

from dataclasses import replace
from typing import Any

from standards.findings import Refused, note
from standards.utf import used_number
from workflows.core.context import Context, RecordsSaved, Subscriber
from workflows.core.records import Record, StoredAs
from workflows.incidents.api import Incident
from workflows.incidents.events import IncidentsMerging
from workflows.requests import queries
from workflows.requests.model import (
    PENDING,
    STATUS_LABELS,
    UNFILLED,
    Request,
    RequestRecord,
    RequestStatus,
)
from workflows.requests.notices import center_name
from workflows.requests.ordering_chain import join, joined_note
from workflows.requests.status import change_status, follow, set_status
from workflows.requests.whole_request import WholeRequest, home_of


def _follow_saves(ctx: Context, event: RecordsSaved) -> None:
    changed = []
    for record, before in event.saved:
        state = record.state
        if not (isinstance(state, RequestRecord) and record.incident and record.request):
            continue
        was = state.as_request_status(before.status) if before else None
        if state.voided:
            _check_stays_void(record)
            continue
        if not was and not record.key:
            continue  # it ended before it ever held the number
        if state.request_status is not was:
            changed.append((record, was))
        elif before and was:
            _follow_number(ctx, record, before)
    if not changed:
        return
    # Most requests are one record at one center. A large import writes those together.
    alone = queries.alone_on_their_numbers(ctx, [record for record, _ in changed])
    rows = []
    for record, was in changed:
        status = record.state.request_status
        if status and record.id in alone and not record.state.placements:
            rows.append(_row_of(record, was))
        elif not status:
            drop_unheld(ctx, WholeRequest.of(ctx, record))
        elif was:
            _pass_on(ctx, record, was, status)
        else:
            _enter(ctx, record, status)
    queries.keep(ctx, rows)


def _check_stays_void(record: Record[RequestRecord]) -> None:
    if record.state.request_status not in (None, RequestStatus.CANCELED):
        raise Refused(f"{record.title} was voided. If it is needed after all, enter it again.")


def _row_of(record: Record[RequestRecord], was: RequestStatus | None = None) -> queries.RequestRow:
    status = record.state.request_status
    assert record.incident and record.request and status
    ended = [record.id] if status in UNFILLED else []
    return queries.RequestRow(
        record.incident.id, record.request, home_of(record), status, was or "", ended
    )


def _pass_on(
    ctx: Context, record: Record[RequestRecord], was: RequestStatus, status: RequestStatus
) -> None:
    """Make a record's new status the request's."""
    whole = WholeRequest.of(ctx, record)
    if record not in whole.records:
        whole.records.insert(0, record)  # it gave up its key as it ended
    state, center = record.state, home_of(record)
    row = whole.rows.get(center)
    if row and state.agrees_with(RequestStatus(row.status)):
        return
    if row and row.status == RequestStatus.UTF and was is not RequestStatus.UTF:
        if status is RequestStatus.CANCELED:
            return
        raise Refused(used_number(whole.number))
    # An order does not know of a can-fill, so after its undo the table says where to go back to.
    if row and row.previous and state.agrees_with(RequestStatus(row.previous)) and was in UNFILLED:
        status = RequestStatus(row.previous)
    change_status(ctx, whole, center, status, state.reason, record)


def _enter(ctx: Context, record: Record[RequestRecord], status: RequestStatus) -> None:
    """Add a record to a request that has others, here or at another center."""
    whole = WholeRequest.of(ctx, record)
    state, center = record.state, home_of(record)
    if status is not RequestStatus.UTF:
        whole.check_not_spent(center)
    is_new_here = center not in whole.rows
    _catch_up(ctx, whole, record)
    if is_new_here and join(ctx, whole, center) and ctx.center.unit == center:
        ctx.warnings.append(joined_note(ctx, whole.route(center)))
    known = next(filter(None, map(whole.status_at, [center, *whole.route(center)])), None)
    if is_new_here:
        whole.rows[center] = _row_of(record)
        if known:
            whole.rows[center].status = known
        queries.keep(ctx, [whole.rows[center]])
    if not known or state.agrees_with(known):
        return
    is_new_clock = is_new_here and isinstance(state, Request)
    # The last center may well have returned what one below it then filled or canceled.
    came_back = status is RequestStatus.UTF and is_new_clock and not whole.placed_by(center)
    if status is not RequestStatus.OPEN and (known in PENDING or came_back):
        change_status(ctx, whole, center, status, state.reason, record)
    elif status is RequestStatus.OPEN and known is RequestStatus.CANCELED and not is_new_clock:
        _order_again(ctx, whole, record)
    elif isinstance(state, Request):
        follow(ctx, record, known)
        ctx.warnings.append(note(f'The request is already marked "{STATUS_LABELS[known]}".'))
    else:
        text = f"{whole.number} is already filled. Undo that first, or enter another number."
        raise Refused(text, field="request")


def _catch_up(ctx: Context, whole: WholeRequest, record: Record[RequestRecord]) -> None:
    """Give a new record the placements that its request had already been through."""
    state = record.state
    centers = whole.onward(record.center) if state.is_shared else [record.center]
    missing = [
        one for one in whole.placements if one.by in centers and not state.placement_by(one.by)
    ]
    if missing:
        state.placements += [one.model_copy() for one in missing]
        ctx.save(
            record, f"added it to the request placed with {center_name(ctx, missing[0].center)}"
        )


def _order_again(ctx: Context, whole: WholeRequest, record: Record[RequestRecord]) -> None:
    """Reopen a canceled request for a new record.

    It replaces this center's canceled orders, and any of its own type. Other centers' come back.
    """
    center = home_of(record)
    route = whole.route(center)
    same_type = {one.id for one in whole.records if one.type is record.type}
    for row in whole.rows.values():
        if row.center == center or row.previous == RequestStatus.FILLED:
            row.ended = []
        row.ended = [record_id for record_id in row.ended if record_id not in same_type]
    set_status(ctx, whole, route, RequestStatus.OPEN, "It was ordered again.", record)
    drop_unheld(ctx, WholeRequest.of(ctx, record))
    ctx.warnings.append(note(f"{whole.number} was canceled before, and is now open again."))


def _follow_number(ctx: Context, record: Record[RequestRecord], before: StoredAs) -> None:
    """Carry the status over when a record has been given another incident or number."""
    assert record.incident and record.request
    old: Incident | None = before.incident
    if (
        not old
        or not before.request
        or (old.id, before.request) == (record.incident.id, record.request)
    ):
        return
    left = WholeRequest(ctx, old, before.request)
    held = WholeRequest.of(ctx, record).rows
    centers = set(record.centers) | {placement.center for placement in record.state.placements}
    moved = [
        replace(row, incident_id=record.incident.id, request=record.request)
        for center, row in left.rows.items()
        if center in centers and center not in held and (record.key or record.id in row.ended)
    ]
    queries.keep(ctx, moved)
    drop_unheld(ctx, left)


def drop_unheld(ctx: Context, whole: WholeRequest) -> None:
    """Free the number at each center that no longer has a record of it."""
    held: set[str] = set()
    for record in whole.records:
        if record.state.request_status:
            held |= set(record.centers) | {one.center for one in record.state.placements}
    queries.remove(ctx, whole.incident, whole.number, whole.rows.keys() - held)


def _check_merge(ctx: Context, event: IncidentsMerging) -> None:
    """Stop a merge that would give a request two statuses, or two of a record that is shared."""
    for number in event.numbers:
        sides = [WholeRequest(ctx, one, number) for one in (event.merged, event.survivor)]
        if sides[0].conflicts_with(sides[1]):
            said = "; ".join(
                f"{STATUS_LABELS[row.status]} at {row.center} on {side.incident.number}"
                for side in sides
                for row in side.rows.values()
            )
            event.conflicts[number] = f"{number} is on both: {said}."


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(RecordsSaved, _follow_saves),
    Subscriber(IncidentsMerging, _check_merge),
]
