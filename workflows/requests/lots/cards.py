"""Posts the card of a lot, and keeps it current as its requests change."""

from collections.abc import Sequence
from typing import Any

from standards.phrases import counted
from workflows.core.batches import Batch
from workflows.core.context import Context, RecordsSaved, Subscriber
from workflows.core.declarations import RecordType
from workflows.core.records import Record
from workflows.requests import queries
from workflows.requests.events import RequestRenumbered
from workflows.requests.lots import views
from workflows.requests.lots.model import Change, Lot
from workflows.requests.model import RequestRecord
from workflows.requests.notices import context_at
from workflows.requests.number_lists import in_brief


def show_new(ctx: Context, batch: Batch, action: str) -> list[Record[Any]]:
    """Post one card for each channel and incident that has new requests, and return those shown.

    A mixed order gets a card at each desk, so that no desk's button reaches another's requests.
    """
    groups: dict[object, list[Record[Any]]] = {}
    for new in batch.new:
        record = batch.saved[new.id]
        channel = context_at(ctx, record.center).center.channel(record.type.desk(record))
        place: object = record.id
        if isinstance(record.state, RequestRecord) and record.incident:
            place = record.center, channel, record.incident.id
        groups.setdefault(place, []).append(record)
    return [_show_group(ctx, group, action) for group in groups.values()]


def _show_group(ctx: Context, group: list[Record[Any]], action: str) -> Record[Any]:
    first = group[0]
    if len(group) == 1:
        for there in ctx.at_each(first.centers):
            there.show(first)
        return first
    keeper = context_at(ctx, first.center)
    lot = Lot(members={one.id: one.request or "" for one in group}, desk=first.type.desk(first))
    if keeper is ctx:
        lot.undo = views.change_of("void", group)
    return keeper.save(keeper.records.new(lot, incident=first.incident), action)


def note_change(ctx: Context, batch: Batch, done: str, words: str, undo: Change | None) -> None:
    """Put a change to several requests in the thread of each lot that shows any of them.

    `done` says what was done, with {} for how many of that lot's requests.
    """
    new_ids = {record.id for record in batch.new}
    changed = [record for record in batch.saved.values() if record.id not in new_ids]
    for lot in queries.lots_with(ctx, changed):
        keeper = context_at(ctx, lot.center)
        lot.state.undo = undo if keeper is ctx else None
        numbers = [number for one, number in lot.state.members.items() if one in batch.saved]
        where = "" if keeper is ctx else f"at {ctx.center}"
        note = "; ".join(filter(None, [in_brief(numbers), where, words]))
        keeper.save(lot, done.replace("{}", counted(len(numbers), "request")), note)


def _redraw(ctx: Context, event: RecordsSaved) -> None:
    if ctx.batch:
        return  # `note_change` does it once, at the end
    changed: Sequence[Record[Any]] = [record for record, before in event.saved if before]
    for lot in queries.lots_with(ctx, changed):
        ctx.redraw(lot)


def _leave_lot(ctx: Context, event: RequestRenumbered) -> None:
    """A request with a corrected number may belong to another desk, so it gets its own card."""
    record = event.record
    for lot in queries.lots_with(ctx, [record]):
        number = lot.state.members.pop(record.id)
        ctx.save(lot, f"took {number} off this card", f"it is now {record.title}")
        ctx.show(record)


LOT = RecordType(
    "lot",
    "Requests entered together",
    Lot,
    title=views.title,
    status_label=views.status_label,
    desk=lambda lot: lot.state.desk,
    deadlines=lambda ctx, lot: [],
    card=views.card,
    data=views.data,
    actions=[],
)
SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(RecordsSaved, _redraw),
    Subscriber(RequestRenumbered, _leave_lot),
]
