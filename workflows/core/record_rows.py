"""Writes records to the store, together with their reminders."""

from collections.abc import Sequence
from typing import Any

from standards.findings import Refused
from standards.text_folding import fold
from storage import records, reminders
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders import reminder_rows
from workflows.core.reminders.deadlines import Deadline


def add(ctx: ReadContext, new: Sequence[Record[Any]]) -> None:
    """Insert new records, and give each its id."""
    if not new:
        return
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


def change(ctx: ReadContext, changed: Sequence[Record[Any]]) -> None:
    """Write each record's next version, or refuse if someone else has changed one of them."""
    if not changed:
        return
    with_deadlines = [(record, record.type.deadlines(ctx, record)) for record in changed]
    for record in changed:
        record.version += 1
    rows = {record.id: _row(ctx, record, deadlines) for record, deadlines in with_deadlines}
    if not records.change_all(ctx.db, rows):
        which = changed[0].title if len(changed) == 1 else "one of these records"
        raise Refused(f"Someone changed {which} just now. Look at it and try again.")
    reminder_rows.sync_all(ctx, with_deadlines)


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
