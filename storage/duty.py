"""Turns on duty, and the records that a dispatcher has taken as theirs."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, delete, insert, or_, select, update

from storage.sql import upsert
from storage.tables import duty_turns, owners

column = duty_turns.c


@dataclass(frozen=True)
class Turn:
    """One person's time on duty, or as second on call, at one desk."""

    center: str
    desk: str  # "default" is the whole center
    is_second: bool
    user_id: str
    starts: datetime
    ends: datetime | None  # with no end, it lasts until the next turn starts
    is_scheduled: bool  # it came from a file
    id: int = 0


def turns(db: Connection, center: str, ending_after: datetime | None = None) -> list[Turn]:
    """Return a center's turns in the order that they start."""
    query = select(duty_turns).where(column.center == center).order_by(column.starts, column.id)
    if ending_after:
        query = query.where(or_(column.ends.is_(None), column.ends > ending_after))
    return [Turn(**row) for row in db.execute(query).mappings()]


def add(db: Connection, turn: Turn) -> None:
    values = {name: value for name, value in vars(turn).items() if name != "id"}
    db.execute(insert(duty_turns), values)


def end(db: Connection, turn: Turn, at: datetime | None) -> None:
    db.execute(update(duty_turns).where(column.id == turn.id).values(ends=at))


def remove(db: Connection, turn: Turn) -> None:
    db.execute(delete(duty_turns).where(column.id == turn.id))


def owners_of(db: Connection, center: str, record_ids: Collection[int]) -> dict[int, str]:
    """Return the member ID of each record's owner. A record with none is left out."""
    query = select(owners.c.record_id, owners.c.user_id).where(
        owners.c.record_id.in_(record_ids), owners.c.center == center
    )
    return {row.record_id: row.user_id for row in db.execute(query)}


def owned_by(db: Connection, center: str, user_id: str) -> list[int]:
    theirs = owners.c.center == center, owners.c.user_id == user_id
    return list(db.scalars(select(owners.c.record_id).where(*theirs)))


def set_owner(db: Connection, center: str, record_id: int, user_id: str | None) -> None:
    if user_id:
        upsert(db, owners, [{"record_id": record_id, "center": center, "user_id": user_id}])
    else:
        db.execute(delete(owners).where(owners.c.record_id == record_id, owners.c.center == center))
