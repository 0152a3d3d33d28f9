"""Where each thread line and notice was posted and what it says, so that it can be redacted."""

from datetime import datetime
from typing import Any

from sqlalchemy import Connection, select

from storage import outbox
from storage.cards import CardLocation
from storage.sql import upsert
from storage.tables import posted_messages

column = posted_messages.c
REDACTED = "redacted"  # a key in the payload of a message that was changed while it waited


def keep(db: Connection, message: outbox.Message, at: CardLocation, now: datetime) -> None:
    """Store a post. If it was redacted on its way, Slack may have the old words: queue an edit."""
    waiting = select(outbox.column.payload).where(outbox.column.key == message.key)
    payload = db.scalar(waiting.with_for_update()) or message.payload
    row = {
        "key": message.key,
        "center": message.center,
        "audience": message.audience,
        "record_id": message.record_id,
        "channel": at.channel,
        "ts": at.ts,
        "payload": payload,
    }
    upsert(db, posted_messages, [row])
    if REDACTED in payload and (payload != message.payload or message.unsure_since):
        queue_edit(db, message.key, (message.center, message.audience), now)


def get(db: Connection, key: str) -> tuple[CardLocation, dict[str, Any]]:
    """Return where a post is, and the serialized reply that it should show."""
    row = db.execute(select(posted_messages).where(column.key == key)).one()
    return CardLocation(row.channel, row.ts), row.payload


def queue_edit(db: Connection, key: str, to: outbox.Address, now: datetime) -> None:
    outbox.enqueue(db, outbox.MessageKind.EDIT, to, now, payload={"message": key}, slot=key)
