"""What a reminder says, worked out from the records as they stand when it is sent."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from standards.phrases import counted
from standards.times import show_remaining
from storage import log, records, reminders
from storage.reminders import Reminder
from workflows.core import audiences
from workflows.core.common_actions import ACKNOWLEDGE, OPEN, SNOOZE, open_menu, snooze_menu
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline
from workflows.core.reminders.reminder_rows import next_step
from workflows.core.ui.cards import action_buttons, deadline_line, is_legal
from workflows.core.ui.replies import Block, Button, Controls, Lines, Menu, Para, Reply, Small
from workflows.core.ui.text import Bold, Mention, Text, joined

LATE_AFTER = timedelta(minutes=2)


@dataclass(frozen=True)
class Item:
    row: Reminder
    record: Record[Any]
    deadline: Deadline

    def is_late(self, now: datetime) -> bool:
        return self.row.next_at is not None and now - self.row.next_at > LATE_AFTER

    def escalates(self, now: datetime) -> bool:
        """The deadline itself always calls in the coordinators; a repeat, until acknowledged."""
        repeat = self.row.next_at is not None and self.row.next_at > self.deadline.due
        quiet = repeat and self.row.acknowledged_by
        calls = self.deadline.binding and self.deadline.escalates
        return calls and self.deadline.due <= now and not quiet


def items_in(ctx: ReadContext, rows: Sequence[Reminder]) -> list[Item]:
    """The rows whose deadlines still stand."""
    wanted = records.column.id.in_([row.record_id for row in rows])
    found = {record.id: record for record in ctx.records.where(wanted)}
    return [
        Item(row, record, deadline)
        for row in rows
        if (record := found.get(row.record_id))
        for deadline in record.type.deadlines(ctx, record)
        if deadline.name == row.name
    ]


def compose(ctx: ReadContext, items: Sequence[Item]) -> Reply:
    called = ctx.center.coordinators or ctx.settings.admins
    escalated = any(item.escalates(ctx.now) for item in items)
    mentions = joined(map(Mention, called), " ") if escalated else []
    return _single(ctx, items[0], mentions) if len(items) == 1 else _digest(ctx, items, mentions)


def _single(ctx: ReadContext, item: Item, mentions: Text) -> Reply:
    record, deadline = item.record, item.deadline
    missed = deadline.due <= ctx.now
    remaining = show_remaining(deadline.due, ctx.now)
    mark = "🔴" if missed and deadline.binding else "⏰"
    lead = f"{deadline.what}{':' * remaining.endswith('overdue')} {remaining}"
    todo = (missed and deadline.missed) or deadline.todo
    late = item.is_late(ctx.now)
    notes = [
        late and item.row.next_at and f"Late: this was to go out {ctx.time(item.row.next_at)}.",
        item.row.acknowledged_by and f"{item.row.acknowledged_by} is on it.",
    ]
    blocks: list[Block] = [
        Para((f"{mark} ", Bold(lead), f" · {ctx.time(deadline.due)}\n", Bold(record.title))),
        Para(joined([mentions, todo], " ")),
        Controls(_controls(ctx, item)),
        Small(joined((note or None for note in notes), " ")),
    ]
    gist = f"{record.title}: {lead}, {ctx.time(deadline.due)}."
    consequence = f"{deadline.consequence.capitalize()}." if missed and deadline.consequence else ""
    return Reply(joined([mentions, "(Late)" if late else "", gist, consequence], " "), blocks)


def _controls(ctx: ReadContext, item: Item) -> list[Button | Menu]:
    record, user_id = item.record, audiences.user_in(item.row.audience)
    if user_id and record.type.personal_card:
        _, blocks = record.type.personal_card(ctx, record, user_id)
        return [c for block in blocks if isinstance(block, Controls) for c in block.items]
    snoozable = item.deadline.due > ctx.now and is_legal(ctx, record, SNOOZE)
    return [
        *action_buttons(ctx, record),
        record.button(ACKNOWLEDGE),
        record.button(OPEN),
        *([snooze_menu(record)] if snoozable else []),
    ]


def _digest(ctx: ReadContext, items: Sequence[Item], mentions: Text) -> Reply:
    overdue = sum(item.deadline.binding and item.deadline.due <= ctx.now for item in items)
    lead = counted(len(items), "reminder") + (
        f", {overdue} at or past the deadline" * bool(overdue)
    )
    lines = [
        (deadline_line(ctx, item.record, item.deadline), " · late" * item.is_late(ctx.now))
        for item in items
    ]
    blocks: list[Block] = [
        Para(joined([("⏰ ", Bold(lead)), mentions], " ")),
        Lines(lines),
        Controls([open_menu(item.record for item in items)]),
    ]
    names = joined(dict.fromkeys(item.record.request or item.record.title for item in items), ", ")
    return Reply(joined([mentions, f"{lead}:", names], " "), blocks)


def mark_sent(ctx: Context, message_key: str, sent_at: datetime) -> None:
    """Log each reminder that a message carried, and move it to its next step."""
    rows = reminders.carried_by(ctx.db, message_key)
    items = {item.row: item for item in items_in(ctx, rows)}
    for row in rows:
        item = items.get(row)
        reminders.advance(ctx.db, row, next_step(ctx, item.deadline, sent_at) if item else None)
    entries = [
        ctx.entry(
            item.record,
            "escalated" if item.escalates(sent_at) else "sent a reminder",
            f"{item.deadline.what} {ctx.time(item.deadline.due)}",
        )
        for item in items.values()
    ]
    log.append(ctx.db, entries)
    for item in items.values():
        if item.row.next_at and item.row.next_at <= item.deadline.due <= sent_at:
            ctx.redraw(item.record)  # its card now says that it is overdue
