"""The queries of imports and exports, which take a whole table where others take a row."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from sqlalchemy import ColumnElement, Connection, Row, select

from standards.identifiers import IncidentNumber
from storage.incidents import Incident, search_text
from storage.sql import batches, insert
from storage.tables import incidents, log, records

Details = dict[str, Any]
_NUMBER = incidents.c.unit, incidents.c.local, incidents.c.year


def make_room(db: Connection) -> None:
    """For a process that only imports: SQLite's usual 2 MB of cache cannot hold the indexes."""
    if db.dialect.name == "sqlite":
        db.exec_driver_sql("PRAGMA cache_size=-48000")


def all_incidents(db: Connection, *tests: ColumnElement[bool]) -> dict[IncidentNumber, Incident]:
    rows = db.execute(select(incidents.c.id, incidents.c.name, *_NUMBER).where(*tests))
    found = (Incident(id_, IncidentNumber(*number), name) for id_, name, *number in rows)
    return {incident.number: incident for incident in found}


def incident_details(
    db: Connection, only: Incident | None = None
) -> dict[IncidentNumber, tuple[str, Details]]:
    """Each incident's name, and what a loaded list said of it."""
    query = select(incidents.c.name, incidents.c.details, *_NUMBER).order_by(incidents.c.id)
    query = query.where(incidents.c.id == only.id) if only else query
    return {IncidentNumber(*number): (name, more) for name, more, *number in db.execute(query)}


def name_incidents(db: Connection, names: Mapping[IncidentNumber, str]) -> None:
    """Add these incidents. One that is there keeps its details, and any name that it has."""
    rows = (_row(number, name, {}) for number, name in names.items())
    _put(db, rows, ("name", "search"), only_if=incidents.c.name == "")


def load_incidents(db: Connection, listed: Mapping[IncidentNumber, tuple[str, Details]]) -> None:
    rows = (_row(number, *about) for number, about in listed.items())
    _put(db, rows, ("name", "search", "details"))


def _row(number: IncidentNumber, name: str, details: Details) -> dict[str, Any]:
    return {**vars(number), "name": name, "search": search_text(number, name), "details": details}


def _put(
    db: Connection,
    rows: Iterable[dict[str, Any]],
    changes: Iterable[str],
    only_if: ColumnElement[bool] | None = None,
) -> None:
    new = insert(db, incidents)
    statement = new.on_conflict_do_update(
        index_elements=_NUMBER, set_={name: new.excluded[name] for name in changes}, where=only_if
    )
    for batch in batches(rows):
        db.execute(statement, batch)


def record_keys(db: Connection, center: str, *tests: ColumnElement[bool]) -> Iterator[str]:
    query = select(records.c.key).where(records.c.center == center, *tests).order_by(records.c.id)
    return iter(db.scalars(query))


def log_with_subjects(
    db: Connection, *tests: ColumnElement[bool]
) -> Iterator[Row[*tuple[Any, ...]]]:
    """Log entries, oldest first, each with its incident and its record's kind and request."""
    joined = log.outerjoin(records, log.c.record_id == records.c.id).outerjoin(
        incidents, log.c.incident_id == incidents.c.id
    )
    about = records.c.kind, records.c.request
    query = select(log, *about, incidents.c.name, *_NUMBER)
    return iter(db.execute(query.select_from(joined).where(*tests).order_by(log.c.id)))
