"""Incidents, which all centers share."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, exists, func, select, update

from standards.identifiers import IncidentNumber
from standards.text_folding import fold
from storage.sql import contains_words, insert
from storage.tables import incidents, record_centers, records

# An incident that was merged away keeps its row, so that its number and name find the survivor.
SURVIVOR_ID = func.coalesce(incidents.c.merged_into, incidents.c.id)
IS_MERGED_AWAY = incidents.c.merged_into.is_not(None)
survivors = incidents.alias("survivors")
_SELECT = select(*survivors.c["id", "name", "unit", "local", "year"]).join_from(
    incidents, survivors, survivors.c.id == SURVIVOR_ID
)


@dataclass(frozen=True)
class Incident:
    id: int
    number: IncidentNumber
    name: str

    def __str__(self) -> str:
        return f"{self.name} ({self.number})" if self.name else str(self.number)


def search_text(number: IncidentNumber, name: str) -> str:
    return fold(f"{name} {number.in_full} {number.unit.replace('-', '')}")


def where(db: Connection, *conditions: ColumnElement[bool], most: int = 50) -> list[Incident]:
    """Return the incidents that meet the conditions, newest first."""
    newest = incidents.c.year.desc(), incidents.c.id.desc()
    rows = db.execute(_SELECT.where(*conditions).order_by(*newest).limit(most))
    found = (Incident(id_, IncidentNumber(*number), name) for id_, name, *number in rows)
    return list(dict.fromkeys(found))


def names_where(db: Connection, *conditions: ColumnElement[bool]) -> list[str]:
    """Return the names of the newest incidents that meet the conditions."""
    named = select(incidents.c.name).where(incidents.c.name != "", *conditions)
    newest = incidents.c.year.desc(), incidents.c.id.desc()
    return list(db.scalars(named.order_by(*newest).limit(1000)))


def by_id(db: Connection, ids: Collection[int]) -> dict[int, Incident]:
    """Return the incident that each id stands for today."""
    rows = db.execute(_SELECT.add_columns(incidents.c.id).where(incidents.c.id.in_(ids)))
    return {
        asked: Incident(id_, IncidentNumber(*number), name) for id_, name, *number, asked in rows
    }


def numbered(number: IncidentNumber) -> ColumnElement[bool]:
    """Match this incident number, in any year if the number has none."""
    condition = (incidents.c.unit == number.unit) & (incidents.c.local == number.local)
    if number.year:
        condition &= incidents.c.year == number.year
    return condition


def among(numbers: Collection[IncidentNumber]) -> ColumnElement[bool]:
    """Match at least these incident numbers, in any year."""
    has_unit = incidents.c.unit.in_({number.unit for number in numbers})
    return has_unit & incidents.c.local.in_({number.local for number in numbers})


def active_since(since: datetime) -> ColumnElement[bool]:
    return exists().where(
        records.c.incident_id == SURVIVOR_ID,
        records.c.is_open | (records.c.updated_at >= since),
    )


def open_at(center: str) -> ColumnElement[bool]:
    """Match the incidents on which this center has a deadline running."""
    running = (records.c.center == center) & records.c.due_at.is_not(None)
    own = select(records.c.incident_id).where(running)
    there = record_centers.c.center == center, record_centers.c.due_at.is_not(None)
    shared = select(records.c.incident_id).join(record_centers).where(*there)
    return incidents.c.id.in_(own.union_all(shared))


def used_at(center: str) -> ColumnElement[bool]:
    """Match the incidents on which this center keeps a record."""
    return exists().where(records.c.incident_id == incidents.c.id, records.c.center == center)


def starting_with(initials: Collection[str]) -> ColumnElement[bool]:
    """Match the names that start with one of these folded letters, or with "the"."""
    return func.substr(incidents.c.search, 1, 1).in_([*initials, "t"])


def matching(typed: str) -> ColumnElement[bool]:
    return contains_words(incidents.c.search, typed)


def enter(db: Connection, number: IncidentNumber, name: str = "") -> Incident:
    """Find or add the incident with this number. The name is saved only if it has none."""
    found = where(db, numbered(number))
    if not found:
        row = {"unit": number.unit, "local": number.local, "year": number.year, "name": name}
        statement = insert(db, incidents).on_conflict_do_nothing()
        db.execute(statement, {**row, "search": search_text(number, name), "details": {}})
        found = where(db, numbered(number))
    if name and not found[0].name:
        return rename(db, found[0], name)
    return found[0]


def rename(db: Connection, incident: Incident, name: str) -> Incident:
    named = {"name": name, "search": search_text(incident.number, name)}
    db.execute(update(incidents).where(incidents.c.id == incident.id).values(named))
    return Incident(incident.id, incident.number, name)


def merge(db: Connection, merged: Incident, survivor: Incident) -> None:
    """Point an incident, and any that were merged into it, at the survivor, which keeps its own
    details and takes those that it lacks."""
    details: dict[str, object] = {}
    for incident in (merged, survivor):
        details.update(
            db.scalar(select(incidents.c.details).where(incidents.c.id == incident.id)) or {}
        )
    db.execute(update(incidents).where(incidents.c.id == survivor.id).values(details=details))
    same = (incidents.c.id == merged.id) | (incidents.c.merged_into == merged.id)
    db.execute(update(incidents).where(same).values(merged_into=survivor.id))


def names(db: Connection) -> list[str]:
    return list(db.scalars(select(incidents.c.name).where(incidents.c.name != "").distinct()))
