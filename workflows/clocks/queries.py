"""What the clocks need from the store, apart from their records."""

from storage import reminders
from workflows.core.read_context import ReadContext


def has_reminder_due(ctx: ReadContext, record_id: int) -> bool:
    rows = reminders.of_record(ctx.db, record_id, ctx.center.unit)
    return any(row.next_at and row.next_at <= ctx.now for row in rows)
