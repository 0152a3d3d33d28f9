"""When a running bot last ticked. Any replica writes it, every few seconds."""

from datetime import datetime

from sqlalchemy import Connection

from storage import key_value

_KEY = key_value.BOT, "last-tick"


def record(db: Connection, now: datetime) -> None:
    key_value.keep(db, *_KEY, now.isoformat())


def last(db: Connection) -> datetime | None:
    """Return when a bot last ticked on this store, or None if none has."""
    stored = key_value.get(db, *_KEY)
    if stored is None:
        return None
    return datetime.fromisoformat(stored)
