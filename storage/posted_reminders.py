"""The reminders that are in Slack, so that each can be edited once its item is dealt with."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Connection, delete, select

from storage import outbox
from storage.reminders import Reminder
from storage.sql import upsert
from storage.tables import posted_reminders

column = posted_reminders.c
_KEPT_FOR = timedelta(days=30)


@dataclass(frozen=True)
class PostedReminder:
    """One item of one post."""

    message_key: str
    record_id: int
    name: str  # the deadline's
    due_at: datetime
    role: str  # in a personal message, why that person was told; otherwise empty
    center: str
    audience: str
    channel: str
    ts: str
    posted_at: datetime


def keep(db: Connection, rows: Sequence[PostedReminder]) -> None:
    upsert(db, posted_reminders, [vars(row) for row in rows])


def in_post(db: Connection, message_key: str) -> list[PostedReminder]:
    query = select(posted_reminders).where(column.message_key == message_key)
    rows = db.execute(query.order_by(column.due_at, column.record_id)).mappings()
    return [PostedReminder(**row) for row in rows]


def queue_edits(
    db: Connection, changed: Sequence[Reminder], now: datetime, *, personal_only: bool = False
) -> None:
    """Queue an edit of each post that names one of these deadlines."""
    if not changed:
        return
    deadlines = {(row.center, row.record_id, row.name, row.due_at) for row in changed}
    query = select(posted_reminders).where(column.record_id.in_({row.record_id for row in changed}))
    if personal_only:
        query = query.where(column.role != "")
    posts = {
        post.message_key: (post.center, post.audience)
        for post in db.execute(query)
        if (post.center, post.record_id, post.name, post.due_at) in deadlines
    }
    for key, to in posts.items():
        outbox.enqueue(db, outbox.MessageKind.EDIT, to, now, payload={"post": key}, slot=key)


def forget_old(db: Connection, now: datetime) -> None:
    db.execute(delete(posted_reminders).where(column.posted_at < now - _KEPT_FOR))
