"""Keeps the reminder rows in step with each record's deadlines."""

from collections.abc import Sequence
from datetime import datetime
from typing import TYPE_CHECKING, Any

from storage import reminders
from storage.reminders import Reminder
from workflows.core import audiences
from workflows.core.deadlines import Deadline
from workflows.core.records import Record

if TYPE_CHECKING:
    from workflows.core.desk import Desk


def next_binding(deadlines: Sequence[Deadline]) -> Deadline | None:
    first = None
    for deadline in deadlines:
        if deadline.binding and (first is None or deadline.due < first.due):
            first = deadline
    return first


def next_step(desk: "Desk", deadline: Deadline, after: datetime) -> datetime | None:
    return desk.settings.steps(deadline.schedule, desk.center).next_after(after, deadline.due)


def first_row(desk: "Desk", record: Record[Any], deadline: Deadline) -> Reminder:
    """Steps already past are skipped; a deadline that starts overdue is raised at once."""
    overdue = deadline.binding and deadline.due <= desk.now
    return Reminder(
        record_id=record.id,
        name=deadline.name,
        center=desk.center.unit,
        audience=deadline.audience or audiences.desk(record.kind.desk(record)),
        due_at=deadline.due,
        next_at=desk.now if overdue else next_step(desk, deadline, desk.now),
    )


def sync(desk: "Desk", record: Record[Any], deadlines: Sequence[Deadline]) -> bool:
    """A deadline that has not moved keeps its row as it is. Says whether anything changed."""
    return sync_all(desk, [(record, deadlines)])


def sync_all(desk: "Desk", standing: Sequence[tuple[Record[Any], Sequence[Deadline]]]) -> bool:
    rows = reminders.of_records(desk.db, [record.id for record, _ in standing])
    have = {(row.record_id, row.name): row for row in rows}
    fresh = []
    for record, deadlines in standing:
        for deadline in deadlines:
            row, old = first_row(desk, record, deadline), have.pop((record.id, deadline.name), None)
            if not old or (old.due_at, old.audience) != (row.due_at, row.audience):
                fresh.append(row)
    reminders.keep(desk.db, fresh)
    reminders.drop(desk.db, list(have.values()))
    return bool(fresh or have)
