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


def next_step(ctx: ReadContext, deadline: Deadline, after: datetime) -> datetime | None:
    return ctx.settings.steps(deadline.schedule, ctx.center).next_after(after, deadline.due)


def first_row(ctx: ReadContext, record: Record[Any], deadline: Deadline) -> Reminder:
    """Steps already past are skipped; a deadline that starts overdue is raised at once."""
    overdue = deadline.binding and deadline.due <= ctx.now
    return Reminder(
        record_id=record.id,
        name=deadline.name,
        center=ctx.center.unit,
        audience=deadline.audience or audiences.desk(record.type.desk(record)),
        due_at=deadline.due,
        next_at=ctx.now if overdue else next_step(ctx, deadline, ctx.now),
    )


def sync(ctx: ReadContext, record: Record[Any], deadlines: Sequence[Deadline]) -> bool:
    """A deadline that has not moved keeps its row as it is. Says whether anything changed."""
    return sync_all(ctx, [(record, deadlines)])


def sync_all(ctx: ReadContext, standing: Sequence[tuple[Record[Any], Sequence[Deadline]]]) -> bool:
    rows = reminders.of_records(ctx.db, [record.id for record, _ in standing])
    have = {(row.record_id, row.name): row for row in rows}
    fresh = []
    for record, deadlines in standing:
        for deadline in deadlines:
            row, old = first_row(ctx, record, deadline), have.pop((record.id, deadline.name), None)
            if not old or (old.due_at, old.audience) != (row.due_at, row.audience):
                fresh.append(row)
    reminders.keep(ctx.db, fresh)
    reminders.drop(ctx.db, list(have.values()))
    return bool(fresh or have)
