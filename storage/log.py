"""The append-only log: who did what, for whom, and when."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, insert, select, update

from storage import record_centers
from storage.sql import execute_all
from storage.tables import incidents, log

column = log.c


@dataclass(kw_only=True)
class Entry:
    at: datetime
    center: str
    actor_id: str
    actor_name: str
    action: str  # reads after the actor's name: "marked it filled"
    note: str = ""
    on_behalf_of: str = ""
    desk: str | None = None
    record_id: int | None = None
    incident_id: int | None = None
    version: int | None = None


_SELECT = select(*(column[field.name] for field in fields(Entry)))


def append(db: Connection, entries: Sequence[Entry]) -> None:
    if entries:
        execute_all(db, insert(log), [vars(entry) for entry in entries])


def where(
    db: Connection,
    *conditions: ColumnElement[bool],
    newest_first: bool = False,
    most: int | None = None,
) -> Iterator[Entry]:
    query = _SELECT.where(*conditions).order_by(column.id.desc() if newest_first else column.id)
    return (Entry(**row) for row in db.execute(query.limit(most)).mappings())


def by_id(
    db: Connection, *conditions: ColumnElement[bool], most: int | None = None
) -> dict[int, Entry]:
    """Return the matching entries by their ids, newest first."""
    query = _SELECT.add_columns(column.id).where(*conditions).order_by(column.id.desc())
    found = {}
    for row in db.execute(query.limit(most)).mappings():
        values = dict(row)
        entry_id = values.pop("id")
        found[entry_id] = Entry(**values)
    return found


def redact(db: Connection, blanked: Mapping[int, Entry], redaction: Entry) -> None:
    """Append the entry for a redaction, and store the new words of the entries that it blanks."""
    redaction_id = db.execute(insert(log).returning(column.id), vars(redaction)).scalar_one()
    for entry_id, entry in blanked.items():
        words = {"action": entry.action, "note": entry.note, "redacted_in": redaction_id}
        db.execute(update(log).where(column.id == entry_id), words)


def on_incident(incident_id: int) -> ColumnElement[bool]:
    """Match the entries on an incident, and on those that were merged into it."""
    same = (incidents.c.id == incident_id) | (incidents.c.merged_into == incident_id)
    return column.incident_id.in_(select(incidents.c.id).where(same).correlate(None))


def seen_by(center: str, bot_id: str) -> ColumnElement[bool]:
    """Match a center's entries, and other centers' on its shared records, less their reminders."""
    shared = column.record_id.in_(record_centers.ever_shared_with(center))
    is_news = (column.actor_id != bot_id) | column.version.is_not(None)
    return (column.center == center) | (shared & is_news)


def of_record(db: Connection, record_id: int, most: int) -> list[Entry]:
    """Return a record's latest entries, newest first."""
    return list(where(db, column.record_id == record_id, newest_first=True, most=most))


def last_change(db: Connection, record_id: int) -> Entry | None:
    """Return the entry that made the record's current version."""
    changes = column.record_id == record_id, column.version.is_not(None)
    return next(where(db, *changes, newest_first=True, most=1), None)
