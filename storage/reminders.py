"""Reminder rows: one for each deadline that stands."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, delete, select, tuple_, update

from storage.sql import put
from storage.tables import reminders

column = reminders.c


@dataclass(frozen=True)
class Reminder:
    record_id: int
    name: str
    center: str
    audience: str
    due_at: datetime
    next_at: datetime | None
    message_key: str | None = None
    acknowledged_by: str | None = None


def _where(db: Connection, *tests: ColumnElement[bool], claim: bool = False) -> list[Reminder]:
    query = select(reminders).where(*tests).order_by(column.due_at, column.record_id)
    query = query.with_for_update(skip_locked=True) if claim else query
    return [Reminder(*row) for row in db.execute(query)]


def of_record(db: Connection, record_id: int) -> list[Reminder]:
    return _where(db, column.record_id == record_id)


def of_records(db: Connection, record_ids: Sequence[int]) -> list[Reminder]:
    return _where(db, column.record_id.in_(record_ids))


def for_audience(db: Connection, audience: str) -> list[Reminder]:
    return _where(db, column.audience == audience)


def carried_by(db: Connection, message_key: str) -> list[Reminder]:
    return _where(db, column.message_key == message_key)


def ready(db: Connection, now: datetime, *, claim: bool = False) -> list[Reminder]:
    """Those whose time has come and that no message carries yet."""
    return _where(db, column.next_at <= now, column.message_key.is_(None), claim=claim)


def keep(db: Connection, rows: Sequence[Reminder]) -> None:
    put(db, reminders, [vars(row) for row in rows])


def _these(rows: Sequence[Reminder]) -> ColumnElement[bool]:
    pairs = tuple_(column.record_id, column.name).in_([(row.record_id, row.name) for row in rows])
    return column.record_id.in_({row.record_id for row in rows}) & pairs  # SQLite scans for pairs


def change(db: Connection, rows: Sequence[Reminder], **values: Any) -> None:
    if rows:
        db.execute(update(reminders).where(_these(rows)).values(values))


def move_on(db: Connection, row: Reminder, next_at: datetime | None) -> None:
    """Set the next step, unless the deadline was changed or snoozed while this one was sent."""
    unchanged = _these([row]), column.message_key == row.message_key
    db.execute(update(reminders).where(*unchanged).values(next_at=next_at, message_key=None))


def drop(db: Connection, rows: Sequence[Reminder]) -> None:
    if rows:
        db.execute(delete(reminders).where(_these(rows)))
