"""When each scheduled job is next due."""

from datetime import datetime

from sqlalchemy import Connection, bindparam, delete, select

from storage import key_value
from storage.sql import upsert
from storage.tables import routines

column = routines.c
_DUE = select(routines).where(column.next_at <= bindparam("now")).order_by(column.next_at)


def due(db: Connection, now: datetime) -> list[tuple[str, str]]:
    """Return the center and name of each due job, the longest overdue first."""
    return [(row.center, row.name) for row in db.execute(_DUE, {"now": now})]


def planned(db: Connection, center: str) -> dict[str, datetime]:
    query = select(routines).where(column.center == center)
    return {row.name: row.next_at for row in db.execute(query)}


def claim(db: Connection, center: str, name: str, now: datetime) -> datetime | None:
    """Lock a due job and return its due time, or None if it is not due or is already locked."""
    query = select(column.next_at).where(column.center == center, column.name == name)
    query = query.where(column.next_at <= now).with_for_update(skip_locked=True)
    due_at: datetime | None = db.scalar(query)
    return due_at


def note_run(db: Connection, center: str, name: str, at: datetime) -> None:
    key_value.keep(db, key_value.BOT, f"ran {center} {name}", at.isoformat())


def last_run(db: Connection, center: str, name: str) -> datetime | None:
    stored = key_value.get(db, key_value.BOT, f"ran {center} {name}")
    if stored is None:
        return None
    return datetime.fromisoformat(stored)


def plan(db: Connection, center: str, name: str, at: datetime | None) -> None:
    """Set when a job next runs, or with None unschedule it."""
    if at is None:
        db.execute(delete(routines).where(column.center == center, column.name == name))
    else:
        upsert(db, routines, [{"center": center, "name": name, "next_at": at}])
