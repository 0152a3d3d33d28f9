"""Queries for imports and exports, which read or write many rows at once."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from sqlalchemy import ColumnElement, Connection, Row, select

from standards.identifiers import IncidentNumber
from storage.incidents import SURVIVOR_ID, Incident, among, by_id, search_text, survivors
from storage.sql import batches, insert
from storage.tables import incidents, log, records

Details = dict[str, Any]
_NUMBER = incidents.c.unit, incidents.c.local, incidents.c.year


def enlarge_cache(db: Connection) -> None:
    """Enlarge SQLite's cache for a command-line import, whose indexes outgrow the usual 2 MB."""
    if db.dialect.name == "sqlite":
        db.exec_driver_sql("PRAGMA cache_size=-48000")


def all_incidents(
    db: Connection, *conditions: ColumnElement[bool]
) -> dict[IncidentNumber, Incident]:
    """Return incidents by number. The number of one that was merged away gives the survivor."""
    query = select(incidents.c.id, incidents.c.name, incidents.c.merged_into, *_NUMBER)
    found = {}
    merged = {}
    for id_, name, merged_into, *parts in db.execute(query.where(*conditions)):
        number = IncidentNumber(*parts)
        found[number] = Incident(id_, number, name)
        if merged_into:
            merged[number] = merged_into
    if merged:
        by_survivor = by_id(db, set(merged.values()))
        found |= {number: by_survivor[survivor_id] for number, survivor_id in merged.items()}
    return found


def incident_details(
    db: Connection,
    only: Incident | None = None,
    *,
    numbers: Collection[IncidentNumber] | None = None,
) -> dict[IncidentNumber, tuple[str, Details]]:
    """Return each incident's name and the details loaded from an incident list."""
    query = select(incidents.c.name, incidents.c.details, *_NUMBER).order_by(incidents.c.id)
    query = query.where(incidents.c.merged_into.is_(None))
    if only:
        query = query.where(incidents.c.id == only.id)
    if numbers is not None:
        query = query.where(among(numbers))
    rows = db.execute(query)
    return {IncidentNumber(*number): (name, details) for name, details, *number in rows}


def name_incidents(db: Connection, names: Mapping[IncidentNumber, str]) -> None:
    """Add these incidents. An existing one keeps its details, and its name if it has one."""
    rows = (_incident_row(number, name, {}) for number, name in names.items())
    _upsert_incidents(db, rows, ("name", "search"), only_if=incidents.c.name == "")


def load_incidents(db: Connection, listed: Mapping[IncidentNumber, tuple[str, Details]]) -> None:
    """Add these incidents, or replace their names and details."""
    rows = (_incident_row(number, *about) for number, about in listed.items())
    _upsert_incidents(db, rows, ("name", "search", "details"))


def _incident_row(number: IncidentNumber, name: str, details: Details) -> dict[str, Any]:
    return {**vars(number), "name": name, "search": search_text(number, name), "details": details}


def _upsert_incidents(
    db: Connection,
    rows: Iterable[dict[str, Any]],
    columns_to_update: Iterable[str],
    only_if: ColumnElement[bool] | None = None,
) -> None:
    new = insert(db, incidents)
    statement = new.on_conflict_do_update(
        index_elements=_NUMBER,
        set_={name: new.excluded[name] for name in columns_to_update},
        where=only_if,
    )
    for batch in batches(rows):
        db.execute(statement, batch)


def record_keys(db: Connection, center: str, *conditions: ColumnElement[bool]) -> Iterator[str]:
    query = (
        select(records.c.key).where(records.c.center == center, *conditions).order_by(records.c.id)
    )
    return iter(db.scalars(query))


def log_with_subjects(
    db: Connection, *conditions: ColumnElement[bool]
) -> Iterator[Row[*tuple[Any, ...]]]:
    """Return log entries, oldest first, each with its incident, record type and request."""
    joined = log.outerjoin(records, log.c.record_id == records.c.id).outerjoin(
        incidents, log.c.incident_id == incidents.c.id
    )
    joined = joined.outerjoin(survivors, survivors.c.id == SURVIVOR_ID)
    incident = survivors.c["name", "unit", "local", "year"]
    query = select(log, records.c.kind, records.c.request, *incident)
    return iter(db.execute(query.select_from(joined).where(*conditions).order_by(log.c.id)))
