"""Keeps earlier reminders true: an item that is dealt with says so, and loses its buttons."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from storage import log, posted_reminders, reminders
from storage.cards import CardLocation
from storage.outbox import Message
from storage.posted_reminders import PostedReminder
from storage.reminders import Reminder
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.record_rows import deadlines_at
from workflows.core.records import Record
from workflows.core.reminders import messages, personal
from workflows.core.reminders.items import items_in
from workflows.core.reminders.tick import DIGEST_SIZE
from workflows.core.ui import incident_lists
from workflows.core.ui.history import who_did
from workflows.core.ui.replies import Block, Para, Reply, Small
from workflows.core.ui.text import Bold

_DONE, _MOVED = "✅", "🔁"


def note_post(
    ctx: Context, message: Message, at: CardLocation, roles: Mapping[Reminder, str], drawn: datetime
) -> None:
    """Store where a reminder is. If an item closed while it was on its way, queue its edit."""
    posted = [
        PostedReminder(
            message_key=message.key,
            record_id=row.record_id,
            name=row.name,
            due_at=row.due_at,
            role=role,
            center=message.center,
            audience=message.audience,
            channel=at.channel,
            ts=at.ts,
            posted_at=drawn,
        )
        for row, role in roles.items()
    ]
    posted_reminders.keep(ctx.db, posted)
    running = reminders.running(ctx.db, ctx.center.unit, [row.record_id for row in roles])
    gone = [row for row in roles if (row.record_id, row.name, row.due_at) not in running]
    posted_reminders.queue_edits(ctx.db, gone, ctx.now)


def redraw(ctx: ReadContext, message_key: str) -> tuple[CardLocation, Reply] | None:
    """Return where a reminder is and what it should say, or None if it is too old to be known."""
    posted = posted_reminders.in_post(ctx.db, message_key)
    if not posted:
        return None
    first = posted[0]
    running = reminders.running(ctx.db, ctx.center.unit, [one.record_id for one in posted])
    rows = {one: running.get((one.record_id, one.name, one.due_at)) for one in posted}
    standing = {replace(row, next_at=None): one.role for one, row in rows.items() if row}
    dealt_with = [one for one, row in rows.items() if not row][:DIGEST_SIZE]
    records = {one.id: one for one in ctx.records.with_ids([one.record_id for one in dealt_with])}
    done = [(records[one.record_id], one) for one in dealt_with if one.record_id in records]
    then = ctx.as_of(first.posted_at)  # what still stands reads as it did beside its timestamp
    if not standing:
        reply = _all_dealt_with(ctx, done)
    else:
        if first.role:
            reply = personal.draw(then, message_key, standing)
        else:
            reply = messages.compose(then, items_in(then, list(standing)), notify=False)
        reply = replace(reply, blocks=[*reply.body, *_done_list(ctx, done)])
    return CardLocation(first.channel, first.ts), reply


def _all_dealt_with(ctx: ReadContext, done: Sequence[tuple[Record[Any], PostedReminder]]) -> Reply:
    if len(done) != 1:
        return Reply("Nothing in this reminder needs an answer.", _done_list(ctx, done))
    record, posted = done[0]
    mark, outcome = _outcome(ctx, record, posted)
    headline = "Dealt with" if mark == _DONE else "Out of date"
    blocks: list[Block] = [
        Para((f"{mark} ", Bold(headline), f" · {outcome}\n", Bold(record.title)))
    ]
    last = log.last_change(ctx.db, record.id)
    if last and not _was_a_chase(posted):
        blocks.append(Small(f"{who_did(last, ctx.center.unit)}, {ctx.time(last.at)}"))
    return Reply(f"{record.title}: {headline}. {outcome}.", blocks)


def _done_list(ctx: ReadContext, done: Sequence[tuple[Record[Any], PostedReminder]]) -> list[Block]:
    if not done:
        return []
    lines = []
    for record, posted in done:
        mark, outcome = _outcome(ctx, record, posted)
        lines.append((record, f"{mark} {incident_lists.short_title(record)} · {outcome}"))
    return [Small("Since this was sent"), *incident_lists.by_incident(lines)]


def _outcome(ctx: ReadContext, record: Record[Any], posted: PostedReminder) -> tuple[str, str]:
    """Return a mark and a few words. A deadline that only moved, as a missed daily one does, is
    not called done."""
    if _was_a_chase(posted):
        return _DONE, "This reminder needs no answer"
    for deadline in deadlines_at(ctx, record):
        if deadline.name == posted.name:
            return _MOVED, f"{deadline.what} moved to {ctx.time(deadline.due)}"
    return _DONE, record.status_label


def _was_a_chase(posted: PostedReminder) -> bool:
    """Return whether it asked one person for an answer. They may be a guest, so it says little."""
    return not posted.role and audiences.user_in(posted.audience) is not None
