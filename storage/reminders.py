"""Reminder rows: one for each running deadline."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    bindparam,
    delete,
    exists,
    func,
    select,
    tuple_,
    update,
)

from storage.outbox import Address
from storage.sql import batches, execute_all, unindexed, upsert
from storage.tables import outbox, reminders

column = reminders.c
PLANNED_BY = "reminder-steps"  # the key of the offsets that a center's rows were planned with
_QUEUE_LOCK = 0x6D6F63  # any number that all replicas share

_NOT_QUEUED = unindexed(column.message_key).is_(None)
_READY_FOR = (
    select(column.center, column.audience)
    .where(column.next_at <= bindparam("now"), _NOT_QUEUED)
    .distinct()
)
_RUNGS_DUE = select(column.center).where(column.rung_at <= bindparam("now")).distinct()
_OF_RECORD = (
    select(reminders).where(column.record_id == bindparam("record")).order_by(column.due_at)
)
_SAME_ROW = (
    column.record_id == bindparam("record"),
    column.name == bindparam("called"),
    column.center == bindparam("at"),
)
_DELETE = delete(reminders).where(*_SAME_ROW)
_ADVANCE = update(reminders).where(*_SAME_ROW, column.message_key == bindparam("carrier"))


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
    rung: int = 0  # the next to try on its ladder
    rung_at: datetime | None = None  # None if it has no ladder, or that has run out
    snoozed: bool = False  # a person chose `next_at`, so it does not go early


def _where(db: Connection, *conditions: ColumnElement[bool], claim: bool = False) -> list[Reminder]:
    query = select(reminders).where(*conditions).order_by(column.due_at, column.record_id)
    if claim:
        query = query.with_for_update(skip_locked=True)
    return [Reminder(*row) for row in db.execute(query)]


def of_record(db: Connection, record_id: int, center: str | None = None) -> list[Reminder]:
    """Return a record's reminders at one center, or with none given at all of them."""
    return _at(center, [Reminder(*row) for row in db.execute(_OF_RECORD, {"record": record_id})])


def _at(center: str | None, rows: list[Reminder]) -> list[Reminder]:
    return [row for row in rows if center in (None, row.center)]


def for_audience(db: Connection, audience: str) -> list[Reminder]:
    return _where(db, column.audience == audience)


def people_awaited(db: Connection) -> list[str]:
    """Return the audiences that are one person, and not a desk."""
    is_a_person = column.audience > "user"  # after every "desk:", and it can use the index
    return list(db.scalars(select(column.audience).where(is_a_person).distinct()))


def carried_by(db: Connection, message_key: str) -> list[Reminder]:
    return _where(db, column.message_key == message_key)


def of_records(
    db: Connection, record_ids: Sequence[int], center: str | None = None
) -> list[Reminder]:
    return _at(center, _where(db, column.record_id.in_(record_ids)))


def ready_for(db: Connection, now: datetime) -> list[Address]:
    """Return the addresses that have a reminder due and not yet queued in a message."""
    return [(center, audience) for center, audience in db.execute(_READY_FOR, {"now": now})]


def due(db: Connection, center: str, now: datetime) -> list[Reminder]:
    """Return a center's reminders that are due, whether or not they are queued."""
    return _where(db, column.next_at <= now, unindexed(column.center) == center)


def claim(db: Connection, to: Sequence[Address], now: datetime) -> list[Reminder]:
    """Lock and return the due, unqueued reminders that no other transaction has locked."""
    return _where(db, column.next_at <= now, _NOT_QUEUED, _addressed_to(to), claim=True)


def claim_coming(
    db: Connection, to: Sequence[Address], now: datetime, until: datetime
) -> list[Reminder]:
    """Lock and return the unqueued reminders that fall due after `now` and by `until`."""
    coming = column.next_at > now, column.next_at <= until
    return _where(db, *coming, _NOT_QUEUED, _addressed_to(to), claim=True)


def falling_due(db: Connection, center: str, after: datetime, until: datetime) -> list[Reminder]:
    return _where(db, column.center == center, column.due_at > after, column.due_at <= until)


def centers_with_rungs_due(db: Connection, now: datetime) -> list[str]:
    return list(db.scalars(_RUNGS_DUE, {"now": now}))


def claim_rungs(db: Connection, center: str, until: datetime, most: int) -> list[Reminder]:
    """Lock and return the rows whose next rung comes by `until`, the soonest first."""
    query = select(reminders).where(column.rung_at <= until, unindexed(column.center) == center)
    query = query.order_by(column.rung_at).limit(most).with_for_update(skip_locked=True)
    return [Reminder(*row) for row in db.execute(query)]


def acknowledged_or_climbing(db: Connection, center: str, to: Sequence[str]) -> list[Reminder]:
    answered = column.acknowledged_by.is_not(None) | (column.rung > 0)
    return _where(db, column.center == center, column.audience.in_(to), answered)


def running(
    db: Connection, center: str, record_ids: Sequence[int]
) -> dict[tuple[int, str, datetime], Reminder]:
    """Return these records' rows, each under its record id, its name and its deadline."""
    rows = [row for ids in batches(set(record_ids)) for row in of_records(db, ids, center)]
    return {(row.record_id, row.name, row.due_at): row for row in rows}


def _addressed_to(to: Sequence[Address]) -> ColumnElement[bool]:
    return tuple_(column.center, unindexed(column.audience)).in_(to)


def try_lock_queue(db: Connection) -> bool:
    """Take the lock for queuing digests, or return False if another replica has it. Two replicas at
    once would each send half-full digests."""
    lock = select(func.pg_try_advisory_xact_lock(_QUEUE_LOCK))
    return db.dialect.name == "sqlite" or bool(db.scalar(lock))


def count_between(db: Connection, to: Sequence[Address], after: datetime, until: datetime) -> int:
    coming = column.next_at > after, column.next_at <= until, _addressed_to(to)
    return db.execute(select(func.count()).where(*coming)).scalar_one()


def earliest_next_at(db: Connection, centers: Sequence[str]) -> datetime | None:
    """Return the earliest time at which any of these centers has a reminder to send."""
    query = select(column.next_at).where(column.next_at.is_not(None), column.center.in_(centers))
    at: datetime | None = db.scalar(query.order_by(column.next_at).limit(1))
    return at


def count_by_center(db: Connection) -> dict[str, int]:
    query = select(column.center, func.count()).group_by(column.center)
    return {row[0]: row[1] for row in db.execute(query)}


def stranded(db: Connection) -> list[Reminder]:
    """Return the reminders that wait on a message that no longer exists."""
    carried = exists().where(outbox.c.key == column.message_key)
    return _where(db, column.message_key.is_not(None), ~carried)


def keep(db: Connection, rows: Sequence[Reminder]) -> None:
    upsert(db, reminders, [vars(row) for row in rows])


def change(db: Connection, rows: Sequence[Reminder], **values: Any) -> None:
    if not rows:
        return
    wanted = [(row.record_id, row.name, row.center) for row in rows]
    keys = tuple_(column.record_id, column.name, column.center).in_(wanted)
    # Given only the keys, SQLite scans the table.
    record_ids = column.record_id.in_({row.record_id for row in rows})
    db.execute(update(reminders).where(record_ids, keys).values(values))


def advance(db: Connection, row: Reminder, next_at: datetime | None) -> None:
    """Set the next reminder time, unless the deadline was changed or snoozed during the send."""
    parameters = {**_key(row), "carrier": row.message_key}
    db.execute(_ADVANCE, {**parameters, "next_at": next_at, "message_key": None, "snoozed": False})


def drop(db: Connection, rows: Sequence[Reminder]) -> None:
    if rows:
        execute_all(db, _DELETE, [_key(row) for row in rows])


def _key(row: Reminder) -> dict[str, Any]:
    return {"record": row.record_id, "called": row.name, "at": row.center}
