"""A reminder row together with its record and its deadline, as they stand now."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from storage.database import UNAVAILABLE
from storage.reminders import Reminder
from workflows.core.read_context import ReadContext
from workflows.core.record_rows import deadlines_at
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline

LATE_AFTER = timedelta(minutes=2)
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Item:
    row: Reminder
    record: Record[Any]
    deadline: Deadline

    def when(self, ctx: ReadContext) -> str:
        """Return the deadline and its time, as the log names it."""
        return f"{self.deadline.what} {ctx.time(self.deadline.due)}"

    def is_late(self, now: datetime) -> bool:
        return self.row.next_at is not None and now - self.row.next_at > LATE_AFTER

    def escalates(self, now: datetime) -> bool:
        """Return whether to notify the coordinators: at the deadline, then until acknowledged."""
        repeat = self.row.next_at is not None and self.row.next_at > self.deadline.due
        quiet = repeat and self.row.acknowledged_by
        calls = self.deadline.binding and self.deadline.escalates
        return calls and self.deadline.due <= now and not quiet


def items_in(ctx: ReadContext, rows: Sequence[Reminder]) -> list[Item]:
    """Return an item for each row whose deadline still stands."""
    # Strict, since a row with no item is taken as dealt with, and is never raised again.
    records = ctx.records.with_ids([row.record_id for row in rows], strict=True)
    found = {record.id: record for record in records}
    items = []
    for row in rows:
        record = found.get(row.record_id)
        if record:
            deadlines = deadlines_at(ctx, record)
            items += [Item(row, record, due) for due in deadlines if due.name == row.name]
    return items


def readable_items(ctx: ReadContext, rows: Sequence[Reminder]) -> list[Item]:
    """Return the same, but leave out any record that cannot be read. The audit reports those."""
    try:
        return items_in(ctx, rows)
    except UNAVAILABLE:
        raise
    except Exception:  # one bad record must not stop the others
        if len(rows) == 1:
            log.exception("Record %s cannot be read", rows[0].record_id)
            return []
    return [item for row in rows for item in readable_items(ctx, [row])]
