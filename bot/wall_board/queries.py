"""What the wall board needs of the store."""

from datetime import datetime
from typing import Any

from storage.records import column
from workflows.core.read_context import ReadContext
from workflows.core.records import Record


def due_between(
    ctx: ReadContext, after: datetime | None, until: datetime, most: int
) -> tuple[list[Record[Any]], int]:
    """Return the first records whose next deadline is in this span, and how many there are."""
    in_span = [column.due_at <= until]
    if after:
        in_span.append(column.due_at > after)
    records = ctx.records.where(*in_span, order=(column.due_at, column.id), most=most)
    return list(records), ctx.records.count(*in_span)


def count_due_after(ctx: ReadContext, moment: datetime) -> int:
    return ctx.records.count(column.due_at > moment)
