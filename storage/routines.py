"""When each recurring job is next due."""

from datetime import datetime

from sqlalchemy import Connection, bindparam, delete, select

from storage.sql import put
from storage.tables import routines

column = routines.c
_DUE = select(routines).where(column.next_at <= bindparam("now")).order_by(column.next_at)


def due(db: Connection, now: datetime) -> list[tuple[str, str]]:
    """Each as its center and name, the longest overdue first."""
    return [(row.center, row.name) for row in db.execute(_DUE, {"now": now})]


def planned(db: Connection, center: str) -> dict[str, datetime]:
    query = select(routines).where(column.center == center)
    return {row.name: row.next_at for row in db.execute(query)}


def claim(db: Connection, center: str, name: str, now: datetime) -> datetime | None:
    """The time that this job was due, if it is due and no other replica has it."""
    this = column.center == center, column.name == name, column.next_at <= now
    at: datetime | None = db.scalar(
        select(column.next_at).where(*this).with_for_update(skip_locked=True)
    )
    return at


def plan(db: Connection, center: str, name: str, at: datetime | None) -> None:
    if at is None:
        db.execute(delete(routines).where(column.center == center, column.name == name))
    else:
        put(db, routines, [{"center": center, "name": name, "next_at": at}])
