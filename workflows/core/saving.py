"""Records written to the store with their reminders: one or many, always by the same path."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from standards.findings import Refused
from storage import records, reminders
from storage.sql import fold
from workflows.core import reminding
from workflows.core.deadlines import Deadline
from workflows.core.records import Record

if TYPE_CHECKING:
    from workflows.core.desk import Desk


def add(desk: "Desk", new: Sequence[Record[Any]]) -> None:
    """Each record is given its id."""
    standing = [(record, record.kind.deadlines(desk, record)) for record in new]
    begun = {"center": desk.center.unit, "created_at": desk.now}
    rows = [_row(desk, record, deadlines) | begun for record, deadlines in standing]
    for record, record_id in zip(new, records.add(desk.db, rows), strict=True):
        record.id, record.created_at = record_id, desk.now
    reminders.keep(desk.db, [reminding.first_row(desk, r, d) for r, due in standing for d in due])


def change(desk: "Desk", changed: Sequence[Record[Any]]) -> None:
    """Each record moves on a version, unless someone else has changed one of them."""
    standing = [(record, record.kind.deadlines(desk, record)) for record in changed]
    for record in changed:
        record.version += 1
    if not records.change_all(desk.db, {r.id: _row(desk, r, due) for r, due in standing}):
        which = changed[0].title if len(changed) == 1 else "one of these records"
        raise Refused(f"Someone changed {which} just now. Look at it and try again.")
    reminding.sync_all(desk, standing)


def _row(desk: "Desk", record: Record[Any], deadlines: Sequence[Deadline]) -> dict[str, Any]:
    state = record.state
    due, subject = reminding.next_binding(deadlines), state.subject
    return {
        "kind": record.kind.name,
        "key": record.key,
        "incident_id": record.incident.id if record.incident else None,
        "request": record.request,
        "subject": fold(subject) if subject else None,
        "status": state.status,
        "is_open": state.is_open,
        "due_at": due.due if due else None,
        "state": state.model_dump_json(),
        "version": record.version,
        "updated_at": desk.now,
    }
