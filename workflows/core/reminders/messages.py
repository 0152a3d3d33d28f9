"""What a reminder says, worked out from the records as they stand when it is sent."""

from collections.abc import Sequence
from datetime import datetime

from standards.phrases import counted
from standards.times import show_remaining
from storage import log, reminders
from workflows.core import audiences, directory, duty
from workflows.core.common_actions import (
    ACKNOWLEDGE,
    OPEN,
    SNOOZE,
    open_menu,
    several_button,
    snooze_menu,
)
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.reminders.items import Item, items_in
from workflows.core.reminders.reminder_rows import unreachable_in
from workflows.core.reminders.sharing import next_after_sending
from workflows.core.ui import incident_lists
from workflows.core.ui.cards import action_buttons, cannot_reach, is_legal
from workflows.core.ui.replies import Block, Button, Controls, Menu, Para, Reply, Small
from workflows.core.ui.text import Bold, Mention, Text, joined


def compose(ctx: ReadContext, items: Sequence[Item], *, notify: bool = True) -> Reply:
    """Return the reminder for these items. Without `notify`, it mentions nobody."""
    mentions = joined(map(Mention, _to_notify(ctx, items)), " ") if notify else ""
    if len(items) == 1:
        return single(ctx, items[0], _controls(ctx, items[0]), mentions)
    return _digest(ctx, items, mentions)


def _to_notify(ctx: ReadContext, items: Sequence[Item]) -> list[str]:
    user_ids: list[str] = []
    for item in items:
        if item.deadline.notifies:
            user_ids.append(item.deadline.notifies)
        if item.escalates(ctx.now):
            user_ids += ctx.center.coordinators or ctx.settings.admins
        if _unreachable_name(ctx, item):
            user_ids += duty.responsible_for(ctx, item.record)
    return list(dict.fromkeys(user_ids))


def _unreachable_name(ctx: ReadContext, item: Item) -> str:
    """Return the name of the person in whose place the desk gets this reminder, if it does."""
    user_id = unreachable_in(ctx, item.deadline)
    if not user_id or audiences.user_in(item.row.audience):
        return ""
    return directory.name_of(ctx, user_id)


def single(
    ctx: ReadContext,
    item: Item,
    controls: Sequence[Button | Menu],
    mentions: Text = "",
    notes: Sequence[str] = (),
) -> Reply:
    """Return a reminder of one item."""
    record, deadline = item.record, item.deadline
    missed = deadline.due <= ctx.now
    mark = "🔴" if missed and deadline.binding else "⏰"
    remaining = show_remaining(deadline.due, ctx.now)
    if missed and deadline.is_milestone:
        headline = f"Reached {deadline.what}"
    elif not remaining.endswith("overdue"):
        headline = f"{deadline.what} {remaining}"
    elif deadline.what == "Due":
        headline = remaining
    else:
        headline = f"{deadline.what}: {remaining}"
    summary = f"{record.title}: {headline}, {ctx.time(deadline.due)}."
    todo = deadline.todo
    if missed and deadline.missed:
        todo = deadline.missed
    if missed and deadline.consequence:
        summary += f" {deadline.consequence.capitalize()}."
    unreachable = _unreachable_name(ctx, item)
    if unreachable:
        todo = cannot_reach(unreachable)
        summary = f"{record.title}: {todo}"
    notes = list(notes)
    if item.row.next_at and item.is_late(ctx.now):
        summary = f"(Late) {summary}"
        notes.append(f"Late: this should have gone out {ctx.time(item.row.next_at)}.")
    if item.row.acknowledged_by:
        notes.append(f"{item.row.acknowledged_by} is on it.")
    blocks: list[Block] = [
        Para((f"{mark} ", Bold(headline), f" · {ctx.time(deadline.due)}\n", Bold(record.title))),
        Para(joined([mentions, todo], " ")),
        Controls(controls),
        Small(joined(notes, " ")),
    ]
    return Reply(joined([mentions, summary], " "), blocks)


def _controls(ctx: ReadContext, item: Item) -> Sequence[Button | Menu]:
    record = item.record
    user_id = audiences.user_in(item.row.audience)
    if user_id and record.type.personal_card:
        _, blocks = record.type.personal_card(ctx, record, user_id)
        return [control for row in blocks if isinstance(row, Controls) for control in row.items]
    acknowledge = record.button(ACKNOWLEDGE, arg=item.deadline.name)
    buttons = [*action_buttons(ctx, record), acknowledge, record.button(OPEN)]
    if item.deadline.due > ctx.now and is_legal(ctx, record, SNOOZE):
        return [*buttons, snooze_menu(record)]
    return buttons


def _digest(ctx: ReadContext, items: Sequence[Item], mentions: Text) -> Reply:
    overdue = sum(item.deadline.binding and item.deadline.due <= ctx.now for item in items)
    headline = counted(len(items), "reminder")
    if overdue:
        headline += f", {overdue} at or past the deadline"
    records = [item.record for item in items]
    blocks: list[Block] = [
        Para(joined([("⏰ ", Bold(headline)), mentions], " ")),
        *incident_lists.by_incident((item.record, _line(ctx, item)) for item in items),
        Controls([*several_button(ctx, records), open_menu(records)]),
    ]
    late = [item.row.next_at for item in items if item.row.next_at and item.is_late(ctx.now)]
    if late:
        planned = ctx.time(min(late))
        blocks.append(Small(f"This message was delayed. It should have gone out {planned}."))
    return Reply(joined([mentions, f"{headline}:", names_of(items)], " "), blocks)


def _line(ctx: ReadContext, item: Item) -> Text:
    unreachable = _unreachable_name(ctx, item)
    if unreachable:
        return f"⚠️ {incident_lists.short_title(item.record)} · I cannot reach {unreachable}"
    return incident_lists.item_line(ctx, item.record, item.deadline)


def names_of(items: Sequence[Item]) -> str:
    """Return the items in as few words as will do for a notification."""
    return ", ".join(dict.fromkeys(item.record.request or item.record.title for item in items))


def mark_sent(ctx: Context, message_key: str, sent_at: datetime) -> None:
    """Log each reminder that a message carried, and move it to its next time."""
    rows = reminders.carried_by(ctx.db, message_key)
    items = {item.row: item for item in items_in(ctx, rows)}
    for row in rows:
        next_at = None
        if row in items:
            offsets = ctx.settings.steps(items[row].deadline.schedule, ctx.center)
            next_at = next_after_sending(row, offsets, sent_at)
        reminders.advance(ctx.db, row, next_at)
    # If the clock was set back meanwhile, the audit must still find in the log that this was sent.
    then = ctx.as_of(max(ctx.now, sent_at))
    entries = [
        then.entry(
            item.record,
            "escalated" if item.escalates(sent_at) else "sent a reminder",
            item.when(ctx),
        )
        for item in items.values()
    ]
    log.append(ctx.db, entries)
    for item in items.values():
        if item.row.next_at and item.row.next_at <= item.deadline.due <= sent_at:
            ctx.redraw(item.record)  # its card now says that it is overdue
