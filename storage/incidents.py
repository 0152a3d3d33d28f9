"""Incidents, which all centers share."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, Row, exists, select, update

from standards.identifiers import IncidentNumber
from storage.sql import fold, holds_words, insert
from storage.tables import incidents, records

_COLUMNS = incidents.c.id, incidents.c.unit, incidents.c.local, incidents.c.year, incidents.c.name


@dataclass(frozen=True)
class Incident:
    id: int
    number: IncidentNumber
    name: str

    def __str__(self) -> str:
        return f"{self.name} ({self.number})" if self.name else str(self.number)


def _incident(row: Row[Any, Any, Any, Any, Any]) -> Incident:
    return Incident(row.id, IncidentNumber(row.unit, row.local, row.year), row.name)


def search_text(number: IncidentNumber, name: str) -> str:
    return fold(f"{name} {number.in_full} {number.unit.replace('-', '')}")


def where(db: Connection, *conditions: ColumnElement[bool], most: int = 50) -> list[Incident]:
    """Newest first."""
    newest = incidents.c.year.desc(), incidents.c.id.desc()
    query = select(*_COLUMNS).where(*conditions).order_by(*newest).limit(most)
    return [_incident(row) for row in db.execute(query)]


def numbered(number: IncidentNumber) -> ColumnElement[bool]:
    """With that number: in its year if it has one, otherwise in any."""
    same = (incidents.c.unit == number.unit) & (incidents.c.local == number.local)
    return same & (incidents.c.year == number.year) if number.year else same


def active_since(since: datetime) -> ColumnElement[bool]:
    return exists().where(
        records.c.incident_id == incidents.c.id,
        records.c.is_open | (records.c.updated_at >= since),
    )


def open_at(center: str) -> ColumnElement[bool]:
    running = (records.c.center == center) & records.c.due_at.is_not(None)
    return incidents.c.id.in_(select(records.c.incident_id).where(running))


def matching(typed: str) -> ColumnElement[bool]:
    return holds_words(incidents.c.search, typed)


def enter(db: Connection, number: IncidentNumber, name: str = "") -> Incident:
    """The incident with this number and year, added if new. A name fills a blank, no more."""
    if not (found := where(db, numbered(number))):
        row = {"unit": number.unit, "local": number.local, "year": number.year, "name": name}
        statement = insert(db, incidents).on_conflict_do_nothing()
        db.execute(statement, {**row, "search": search_text(number, name), "details": {}})
        found = where(db, numbered(number))
    return rename(db, found[0], name) if name and not found[0].name else found[0]


def rename(db: Connection, incident: Incident, name: str) -> Incident:
    named = {"name": name, "search": search_text(incident.number, name)}
    db.execute(update(incidents).where(incidents.c.id == incident.id).values(named))
    return Incident(incident.id, incident.number, name)


def names(db: Connection) -> list[str]:
    return list(db.scalars(select(incidents.c.name).where(incidents.c.name != "").distinct()))
