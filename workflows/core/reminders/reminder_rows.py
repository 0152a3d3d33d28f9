"""Keeps the reminder rows in step with each record's deadlines."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from storage import reminders
from storage.reminders import Reminder
from workflows.core import audiences
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline


def next_binding(deadlines: Sequence[Deadline]) -> Deadline | None:
    first = None
    for deadline in deadlines:
        if deadline.binding and (first is None or deadline.due < first.due):
            first = deadline
    return first


def next_reminder_at(ctx: ReadContext, deadline: Deadline, after: datetime) -> datetime | None:
    return ctx.settings.steps(deadline.schedule, ctx.center).next_after(after, deadline.due)


def first_row(ctx: ReadContext, record: Record[Any], deadline: Deadline) -> Reminder:
    """Return a new reminder row. A deadline that starts overdue is raised at once."""
    overdue = deadline.binding and deadline.due <= ctx.now
    return Reminder(
        record_id=record.id,
        name=deadline.name,
        center=ctx.center.unit,
        audience=deadline.audience or audiences.desk(record.type.desk(record)),
        due_at=deadline.due,
        next_at=ctx.now if overdue else next_reminder_at(ctx, deadline, ctx.now),
    )


def sync_all(
    ctx: ReadContext, with_deadlines: Sequence[tuple[Record[Any], Sequence[Deadline]]]
) -> bool:
    """Rewrite the rows of the deadlines that moved, and return whether there were any."""
    rows = reminders.of_records(
        ctx.db, [record.id for record, _ in with_deadlines], ctx.center.unit
    )
    stored = {(row.record_id, row.name): row for row in rows}
    fresh = []
    for record, deadlines in with_deadlines:
        for deadline in deadlines:
            row = first_row(ctx, record, deadline)
            old = stored.pop((record.id, deadline.name), None)
            if not old or (old.due_at, old.audience) != (row.due_at, row.audience):
                fresh.append(row)
    reminders.keep(ctx.db, fresh)
    reminders.drop(ctx.db, list(stored.values()))
    return bool(fresh or stored)
