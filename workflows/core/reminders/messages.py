"""What a reminder says, worked out from the records as they stand when it is sent."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from standards.phrases import counted
from standards.times import show_remaining
from storage import log, reminders
from storage.reminders import Reminder
from workflows.core import audiences
from workflows.core.common_actions import ACKNOWLEDGE, OPEN, SNOOZE, open_menu, snooze_menu
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline
from workflows.core.reminders.reminder_rows import next_reminder_at
from workflows.core.ui.cards import action_buttons, deadline_line, is_legal
from workflows.core.ui.replies import Block, Button, Controls, Lines, Menu, Para, Reply, Small
from workflows.core.ui.text import Bold, Mention, Text, joined

LATE_AFTER = timedelta(minutes=2)


@dataclass(frozen=True)
class Item:
    """A reminder row, with the record and the deadline that it is for."""

    row: Reminder
    record: Record[Any]
    deadline: Deadline

    def is_late(self, now: datetime) -> bool:
        return self.row.next_at is not None and now - self.row.next_at > LATE_AFTER

    def escalates(self, now: datetime) -> bool:
        """Return whether to call the coordinators: at the deadline, then until acknowledged."""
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
            deadlines = record.type.deadlines(ctx, record)
            items += [Item(row, record, due) for due in deadlines if due.name == row.name]
    return items


def compose(ctx: ReadContext, items: Sequence[Item]) -> Reply:
    mentions: Text = ""
    if any(item.escalates(ctx.now) for item in items):
        mentions = joined(map(Mention, ctx.center.coordinators or ctx.settings.admins), " ")
    if len(items) == 1:
        return _single(ctx, items[0], mentions)
    return _digest(ctx, items, mentions)


def _single(ctx: ReadContext, item: Item, mentions: Text) -> Reply:
    record, deadline = item.record, item.deadline
    missed = deadline.due <= ctx.now
    mark = "🔴" if missed and deadline.binding else "⏰"
    remaining = show_remaining(deadline.due, ctx.now)
    separator = ": " if remaining.endswith("overdue") else " "
    headline = f"{deadline.what}{separator}{remaining}"
    summary = f"{record.title}: {headline}, {ctx.time(deadline.due)}."
    todo = deadline.todo
    if missed and deadline.missed:
        todo = deadline.missed
    if missed and deadline.consequence:
        summary += f" {deadline.consequence.capitalize()}."
    notes = []
    if item.row.next_at and item.is_late(ctx.now):
        summary = f"(Late) {summary}"
        notes.append(f"Late: this was to go out {ctx.time(item.row.next_at)}.")
    if item.row.acknowledged_by:
        notes.append(f"{item.row.acknowledged_by} is on it.")
    blocks: list[Block] = [
        Para((f"{mark} ", Bold(headline), f" · {ctx.time(deadline.due)}\n", Bold(record.title))),
        Para(joined([mentions, todo], " ")),
        Controls(_controls(ctx, item)),
        Small(joined(notes, " ")),
    ]
    return Reply(joined([mentions, summary], " "), blocks)


def _controls(ctx: ReadContext, item: Item) -> Sequence[Button | Menu]:
    record = item.record
    user_id = audiences.user_in(item.row.audience)
    if user_id and record.type.personal_card:
        _, blocks = record.type.personal_card(ctx, record, user_id)
        return [control for row in blocks if isinstance(row, Controls) for control in row.items]
    buttons = [*action_buttons(ctx, record), record.button(ACKNOWLEDGE), record.button(OPEN)]
    if item.deadline.due > ctx.now and is_legal(ctx, record, SNOOZE):
        return [*buttons, snooze_menu(record)]
    return buttons


def _digest(ctx: ReadContext, items: Sequence[Item], mentions: Text) -> Reply:
    overdue = sum(item.deadline.binding and item.deadline.due <= ctx.now for item in items)
    headline = counted(len(items), "reminder")
    if overdue:
        headline += f", {overdue} at or past the deadline"
    lines = []
    for item in items:
        line = deadline_line(ctx, item.record, item.deadline)
        if item.is_late(ctx.now):
            line = line, " · late"
        lines.append(line)
    blocks: list[Block] = [
        Para(joined([("⏰ ", Bold(headline)), mentions], " ")),
        Lines(lines),
        Controls([open_menu(item.record for item in items)]),
    ]
    names = joined(dict.fromkeys(item.record.request or item.record.title for item in items), ", ")
    return Reply(joined([mentions, f"{headline}:", names], " "), blocks)


def mark_sent(ctx: Context, message_key: str, sent_at: datetime) -> None:
    """Log each reminder that a message carried, and move it to its next time."""
    rows = reminders.carried_by(ctx.db, message_key)
    items = {item.row: item for item in items_in(ctx, rows)}
    for row in rows:
        next_at = None
        if row in items:
            next_at = next_reminder_at(ctx, items[row].deadline, sent_at)
        reminders.advance(ctx.db, row, next_at)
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
