"""Keeps the reminder rows in sync with each record's deadlines."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from storage import posted_reminders, reminders
from storage.reminders import Reminder
from workflows.core import audiences, directory
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline

WITH_A_LADDER = {"utf", "manifest", "approvals-due"}  # schedules, by their names in app.yaml


def next_binding(deadlines: Sequence[Deadline]) -> Deadline | None:
    first = None
    for deadline in deadlines:
        if deadline.binding and (first is None or deadline.due < first.due):
            first = deadline
    return first


def next_reminder_at(ctx: ReadContext, deadline: Deadline, after: datetime) -> datetime | None:
    return ctx.settings.steps(deadline.schedule, ctx.center).next_after(after, deadline.due)


def first_rung_at(ctx: ReadContext, deadline: Deadline) -> datetime | None:
    """Return when a deadline's ladder starts: at its last warning, or now if that has passed."""
    if deadline.schedule.name not in WITH_A_LADDER:
        return None
    warnings = ctx.settings.steps(deadline.schedule, ctx.center).before
    return max(deadline.due - min(warnings, default=timedelta()), ctx.now)


def unreachable_in(ctx: ReadContext, deadline: Deadline) -> str | None:
    """Return the member ID of the person whom a deadline is for, if Slack cannot reach them."""
    user_id = audiences.user_in(deadline.audience or "")
    if user_id and directory.is_unreachable(ctx, user_id):
        return user_id
    return None


def first_row(ctx: ReadContext, record: Record[Any], deadline: Deadline) -> Reminder:
    """Return a new reminder row. A deadline that starts overdue is raised at once. So is one for a
    person who cannot be reached, and it goes to the record's desk."""
    audience = deadline.audience
    at_once = deadline.binding and deadline.due <= ctx.now
    if audience and unreachable_in(ctx, deadline):
        audience = None
        at_once = True
    return Reminder(
        record_id=record.id,
        name=deadline.name,
        center=ctx.center.unit,
        audience=audience or audiences.desk(record.type.desk(record)),
        due_at=deadline.due,
        next_at=ctx.now if at_once else next_reminder_at(ctx, deadline, ctx.now),
        rung_at=first_rung_at(ctx, deadline),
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
    moved = []
    for record, deadlines in with_deadlines:
        for deadline in deadlines:
            row = first_row(ctx, record, deadline)
            old = stored.pop((record.id, deadline.name), None)
            if not old or (old.due_at, old.audience) != (row.due_at, row.audience):
                fresh.append(row)
            if old and old.due_at != row.due_at:
                moved.append(old)
    reminders.keep(ctx.db, fresh)
    reminders.drop(ctx.db, list(stored.values()))
    posted_reminders.queue_edits(ctx.db, [*fresh, *moved, *stored.values()], ctx.now)
    return bool(fresh or stored)
