"""Finds the briefings and the open records that a draft is made from."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import select

from storage import reminders
from storage.records import Predicate, column
from workflows.briefing.model import MOST_LINES, RECORD_TYPE, Briefing
from workflows.core.duty import WHOLE_CENTER
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.items import Item, readable_items

_LOOKS_BACK = timedelta(days=3)
# Every open approval chain keeps a reminder by this name.
_AWAITS_APPROVAL = column.id.in_(
    select(reminders.column.record_id).where(reminders.column.name == "approver")
)


@dataclass(frozen=True)
class Selection:
    """The records that are due soonest, and how many matched in all."""

    records: list[Record[Any]]
    total: int


def recent_briefings(ctx: ReadContext, desk: str) -> list[Record[Briefing]]:
    """Return a desk's open briefings and those of the last few days, oldest first."""
    recent = (column.created_at > ctx.now - _LOOKS_BACK) | column.is_open
    return [record for record in ctx.records.of(Briefing, recent) if record.state.desk == desk]


def overdue(ctx: ReadContext, desk: str) -> Selection:
    return _select(ctx, desk, column.due_at <= ctx.now)


def due_by(ctx: ReadContext, desk: str, until: datetime) -> Selection:
    return _select(ctx, desk, (column.due_at > ctx.now) & (column.due_at <= until))


def deadlines_between(ctx: ReadContext, after: datetime, until: datetime) -> list[Item]:
    """Return every deadline in that time, the soonest first."""
    return readable_items(ctx, reminders.falling_due(ctx.db, ctx.center.unit, after, until))


def awaiting_approval(ctx: ReadContext, desk: str) -> Selection:
    return _select(ctx, desk, _AWAITS_APPROVAL)


def also_open(ctx: ReadContext, desk: str, until: datetime) -> Selection:
    later = column.due_at.is_(None) | (column.due_at > until)
    others = column.is_open & ~_AWAITS_APPROVAL & (column.kind != RECORD_TYPE)
    return _select(ctx, desk, others & later)


def _select(ctx: ReadContext, desk: str, predicate: Predicate) -> Selection:
    soonest = column.due_at.is_(None), column.due_at, column.id
    if desk == WHOLE_CENTER:
        records = list(ctx.records.where(predicate, order=soonest, most=MOST_LINES))
        return Selection(records, ctx.records.count(predicate))
    at_center = ctx.records.where(predicate, order=soonest)
    records = [record for record in at_center if record.type.desk(record) == desk]
    return Selection(records[:MOST_LINES], len(records))
