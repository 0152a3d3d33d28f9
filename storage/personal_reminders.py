"""What the ladder has for each person in Slack, until Slack has accepted it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, delete, exists, select, update

from storage.sql import upsert
from storage.tables import outbox, personal_reminders

column = personal_reminders.c
_NOT_QUEUED = ~exists().where(outbox.c.key == column.message_key)


@dataclass(frozen=True)
class PersonalReminder:
    center: str
    user_id: str
    record_id: int
    name: str  # the deadline's
    due_at: datetime
    role: str  # why it is this person who is told
    message_key: str | None = None


def keep(db: Connection, rows: Sequence[PersonalReminder]) -> None:
    upsert(db, personal_reminders, [vars(row) for row in rows])


def people_waiting(db: Connection) -> list[tuple[str, str]]:
    """Return each center and member ID that has something not yet queued in a message."""
    query = select(column.center, column.user_id).where(_NOT_QUEUED).distinct()
    return [(center, user_id) for center, user_id in db.execute(query)]


def put_in_message(db: Connection, center: str, user_id: str, message_key: str) -> None:
    theirs = column.center == center, column.user_id == user_id, _NOT_QUEUED
    db.execute(update(personal_reminders).where(*theirs).values(message_key=message_key))


def carried_by(db: Connection, message_key: str) -> list[PersonalReminder]:
    query = select(personal_reminders).where(column.message_key == message_key)
    rows = db.execute(query.order_by(column.due_at, column.record_id)).mappings()
    return [PersonalReminder(**row) for row in rows]


def drop_carried(db: Connection, message_key: str) -> None:
    db.execute(delete(personal_reminders).where(column.message_key == message_key))
