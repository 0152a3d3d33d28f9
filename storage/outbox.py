"""Messages that Slack has not yet taken, and the leases on them."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from sqlalchemy import ColumnElement, Connection, delete, or_, select, tuple_, update

from storage.sql import insert
from storage.tables import outbox

column = outbox.c
Address = tuple[str, str]  # a center, and an audience there


class Kind(StrEnum):
    """In the order that they leave: a deadline jumps the queue."""

    REMINDER = "reminder"
    NOTICE = "notice"
    CARD = "card"
    FILE = "file"
    HISTORY = "history"


@dataclass(frozen=True)
class Message:
    id: int
    key: str
    revision: int
    kind: str
    center: str
    audience: str
    record_id: int | None
    payload: dict[str, Any]
    content: bytes | None
    created_at: datetime
    unsure_since: datetime | None
    attempts: int


def enqueue(
    db: Connection,
    kind: Kind,
    to: Address,
    now: datetime,
    *,
    record_id: int | None = None,
    payload: dict[str, Any] | None = None,
    content: bytes | None = None,
) -> str:
    """Queue a message, and give its key. A card that is already waiting is not queued twice."""
    row = {
        "key": (key := uuid.uuid4().hex),
        "slot": f"{record_id} {to[1]}" if kind is Kind.CARD else None,
        "revision": 1,
        "kind": kind,
        "priority": list(Kind).index(kind),
        "center": to[0],
        "audience": to[1],
        "record_id": record_id,
        "payload": payload or {},
        "content": content,
        "created_at": now,
        "attempts": 0,
    }
    again = {"revision": column.revision + 1}
    db.execute(insert(db, outbox).on_conflict_do_update(index_elements=["slot"], set_=again), row)
    return key


def _ready(now: datetime) -> ColumnElement[bool]:
    return or_(column.not_before.is_(None), column.not_before <= now) & or_(
        column.leased_until.is_(None), column.leased_until <= now
    )


def _addresses(db: Connection, test: ColumnElement[bool]) -> list[Address]:
    query = select(column.center, column.audience).where(test).distinct()
    return [(center, audience) for center, audience in db.execute(query)]


def ready_for(db: Connection, now: datetime) -> list[Address]:
    return _addresses(db, _ready(now))


def reminder_waiting_for(db: Connection) -> list[Address]:
    return _addresses(db, column.kind == Kind.REMINDER)


def lease(db: Connection, to: Sequence[Address], now: datetime, span: timedelta) -> Message | None:
    """Take the next message. From this commit on it counts as possibly sent."""
    query = (
        select(*(column[field.name] for field in fields(Message)))
        .where(_ready(now), tuple_(column.center, column.audience).in_(to))
        .order_by(column.priority, column.id)
        .limit(1)
        .with_for_update(skip_locked=True)
    )
    if not (row := db.execute(query).first()):
        return None
    message = Message(*row)
    change(db, message, leased_until=now + span, unsure_since=message.unsure_since or now)
    return message


def change(db: Connection, message: Message, **values: Any) -> None:
    db.execute(update(outbox).where(column.key == message.key), values)


def finish(db: Connection, message: Message) -> None:
    """Drop a message that Slack took. A card that changed meanwhile goes round again."""
    sent = column.key == message.key, column.revision == message.revision
    if not db.execute(delete(outbox).where(*sent)).rowcount:
        change(db, message, leased_until=None, not_before=None, unsure_since=None, attempts=0)


def put_off(db: Connection, message: Message, until: datetime, error: str, *, unsure: bool) -> None:
    certain = {} if unsure else {"unsure_since": None}
    tried = {"attempts": message.attempts + 1, "last_error": error}
    change(db, message, leased_until=None, not_before=until, **tried, **certain)
