"""Records written to the store with their reminders: one or many, always by the same path."""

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
    """Each record is given its id."""
    if not new:
        return
    standing = [(record, record.type.deadlines(ctx, record)) for record in new]
    begun = {"center": ctx.center.unit, "created_at": ctx.now}
    rows = [_row(ctx, record, deadlines) | begun for record, deadlines in standing]
    for record, record_id in zip(new, records.add(ctx.db, rows), strict=True):
        record.id, record.created_at = record_id, ctx.now
    reminders.keep(ctx.db, [reminder_rows.first_row(ctx, r, d) for r, due in standing for d in due])


def change(ctx: ReadContext, changed: Sequence[Record[Any]]) -> None:
    """Each record moves on a version, unless someone else has changed one of them."""
    if not changed:
        return
    standing = [(record, record.type.deadlines(ctx, record)) for record in changed]
    for record in changed:
        record.version += 1
    if not records.change_all(ctx.db, {r.id: _row(ctx, r, due) for r, due in standing}):
        which = changed[0].title if len(changed) == 1 else "one of these records"
        raise Refused(f"Someone changed {which} just now. Look at it and try again.")
    reminder_rows.sync_all(ctx, standing)


def _row(ctx: ReadContext, record: Record[Any], deadlines: Sequence[Deadline]) -> dict[str, Any]:
    state = record.state
    due, subject = reminder_rows.next_binding(deadlines), state.subject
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
