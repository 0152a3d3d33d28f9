"""Plain messages that go in place of one that cannot be read or drawn."""

import logging
from collections.abc import Iterator
from datetime import timedelta

from bot.render import blocks
from storage import reminders
from storage.database import UNAVAILABLE
from storage.outbox import Message
from storage.reminders import Reminder
from workflows.core.alerts import name_of, report_unreadable
from workflows.core.context import Context
from workflows.core.reminders import outside_reminders
from workflows.core.reminders.items import items_in
from workflows.core.reminders.messages import compose
from workflows.core.ui.replies import Reply
from workflows.core.ui.text import Mention, joined

_AGAIN_AFTER = timedelta(hours=4)
log = logging.getLogger(__name__)


def for_card(ctx: Context, record_id: int) -> Reply:
    report_unreadable(ctx, record_id)
    return Reply(f"I cannot show the card for {name_of(ctx, record_id)}. I have told the admins.")


def for_stored(message: Message) -> Reply:
    """Return the words of a stored reply, without its layout."""
    return Reply(
        " ".join(_words(message.payload)) or "There was a message here, but I cannot read it."
    )


def _words(stored: object) -> Iterator[str]:
    if isinstance(stored, str):
        yield stored
    elif isinstance(stored, dict):
        yield from _words(list(stored.values()))
    elif isinstance(stored, list):
        for part in stored:
            yield from _words(part)


def replace_broken_reminders(ctx: Context, message: Message) -> None:
    """Take out each reminder that cannot be drawn, and queue a plain notice of it instead."""
    for row in reminders.carried_by(ctx.db, message.key):
        try:
            items = items_in(ctx, [row])
            if items:
                blocks.message(compose(ctx, items), message.center)
        except UNAVAILABLE:
            raise
        except Exception:  # whatever is wrong with this one, the others must go
            log.exception("The reminder of record %s cannot be drawn", row.record_id)
            ctx.tell(message.audience, _for_reminder(ctx, row))
            report_unreadable(ctx, row.record_id)
            again = ctx.now + _AGAIN_AFTER
            if row.due_at > ctx.now:
                again = min(again, row.due_at)
            outside_reminders.send_before_advancing(ctx, [row])
            reminders.advance(ctx.db, row, again)


def _for_reminder(ctx: Context, row: Reminder) -> Reply:
    mentions = map(Mention, ctx.center.coordinators if row.due_at <= ctx.now else ())
    said = (
        f"⏰ {name_of(ctx, row.record_id)} has a deadline at {ctx.time(row.due_at)}. "
        "I cannot read its details, so check it in IROC."
    )
    return Reply(joined([*mentions, said], " "))
