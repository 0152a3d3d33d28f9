"""Writes records to the store, together with their reminders."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from standards.findings import Refused
from standards.text_folding import fold
from storage import record_centers, records, reminders
from storage.record_centers import RecordCenter
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders import reminder_rows
from workflows.core.reminders.deadlines import Deadline


def add(ctx: ReadContext, new: Sequence[Record[Any]]) -> None:
    """Insert new records, and give each its id."""
    if not new:
        return
    for record in new:
        record.center = ctx.center.unit
    with_deadlines = [(record, record.type.deadlines(ctx, record)) for record in new]
    created = {"center": ctx.center.unit, "created_at": ctx.now}
    rows = [_row(ctx, record, deadlines) | created for record, deadlines in with_deadlines]
    for record, record_id in zip(new, records.add(ctx.db, rows), strict=True):
        record.id = record_id
        record.created_at = ctx.now
    first_rows = [
        reminder_rows.first_row(ctx, record, deadline)
        for record, deadlines in with_deadlines
        for deadline in deadlines
    ]
    reminders.keep(ctx.db, first_rows)
    for record in new:
        if len(record.centers) > 1:
            _share(ctx, record, [])


def change(ctx: ReadContext, changed: Sequence[Record[Any]]) -> list[tuple[Record[Any], str]]:
    """Write each record's next version, or refuse if someone else has changed one of them.

    Return the records in which a center has just been given a part, each with that center's unit.
    """
    if not changed:
        return []
    with_deadlines = [(record, _keepers_deadlines(ctx, record)) for record in changed]
    for record in changed:
        record.version += 1
    rows = {record.id: _row(ctx, record, deadlines) for record, deadlines in with_deadlines}
    if not records.change_all(ctx.db, rows):
        which = changed[0].title if len(changed) == 1 else "one of these items"
        raise Refused(f"Someone changed {which} just now. Check it and try again.")
    shared_before = _shared_before(ctx, changed)
    joined = []
    unshared = defaultdict(list)
    for record, deadlines in with_deadlines:
        if record.id in shared_before or len(record.centers) > 1:
            joined += [(record, unit) for unit in _share(ctx, record, shared_before[record.id])]
        else:
            unshared[record.center].append((record, deadlines))
    for keeper in ctx.at_each(unshared):
        reminder_rows.sync_all(keeper, unshared[keeper.center.unit])
    return joined


def deadlines_at(ctx: ReadContext, record: Record[Any]) -> Sequence[Deadline]:
    """Return this center's deadlines on a record. One whose part has ended has none."""
    if ctx.center.unit not in record.centers:
        return []
    return record.type.deadlines(ctx, record)


def _keepers_deadlines(ctx: ReadContext, record: Record[Any]) -> Sequence[Deadline]:
    keeper = ctx.settings.by_unit.get(record.center)
    if not keeper:
        return []
    return record.type.deadlines(ctx.at(keeper), record)


def _shared_before(
    ctx: ReadContext, changed: Sequence[Record[Any]]
) -> defaultdict[int, list[RecordCenter]]:
    by_record = defaultdict(list)
    if len(ctx.settings.centers) > 1:
        for row in record_centers.of_records(ctx.db, [record.id for record in changed]):
            by_record[row.record_id].append(row)
    return by_record


def _share(ctx: ReadContext, record: Record[Any], before: Sequence[RecordCenter]) -> list[str]:
    """Write each center's row and reminders, and return the units that have just joined."""
    centers = record.centers
    due_at: dict[str, datetime | None] = dict.fromkeys([*centers, *(row.center for row in before)])
    for there in ctx.at_each(due_at):
        deadlines = deadlines_at(there, record)
        reminder_rows.sync_all(there, [(record, deadlines)])
        first = reminder_rows.next_binding(deadlines)
        due_at[there.center.unit] = first.due if first else None
    rows = [RecordCenter(record.id, unit, unit in centers, at) for unit, at in due_at.items()]
    record_centers.keep(ctx.db, rows)
    had_part = {record.center, *(row.center for row in before if row.has_part)}
    return [unit for unit in centers if unit not in had_part]


def _row(ctx: ReadContext, record: Record[Any], deadlines: Sequence[Deadline]) -> dict[str, Any]:
    state = record.state
    subject = state.subject
    due = reminder_rows.next_binding(deadlines)
    return {
        "kind": record.type.name,
        "key": record.key,
        "incident_id": record.incident.id if record.incident else None,
        "request": record.request,
        "subject": fold(subject) if subject else None,
        "status": state.status,
        "is_open": state.is_open,
        "due_at": due.due if due else None,
        "state": state.model_dump_json(),
        "version": record.version,
        "updated_at": ctx.now,
    }
