"""The ids of Slack events and form submissions that were handled, and of copies that were sent."""

from datetime import datetime, timedelta

from sqlalchemy import Connection, delete, select

from storage.sql import insert
from storage.tables import seen_events

_RETENTION = timedelta(days=2)  # Slack stops retrying an event after a day


def forget_old(db: Connection, now: datetime) -> None:
    db.execute(delete(seen_events).where(seen_events.c.at < now - _RETENTION))


def has(db: Connection, event_id: str) -> bool:
    return db.scalar(select(seen_events.c.id).where(seen_events.c.id == event_id)) is not None


def is_new(db: Connection, event_id: str, now: datetime) -> bool:
    """Save this id, and return whether it was seen for the first time."""
    statement = insert(db, seen_events).on_conflict_do_nothing().returning(seen_events.c.id)
    return db.scalar(statement, {"id": event_id, "at": now}) is not None
