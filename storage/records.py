"""Every workflow's records, as rows."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import (
    ColumnElement,
    Connection,
    bindparam,
    case,
    func,
    insert,
    select,
    union,
    union_all,
    update,
)
from sqlalchemy.sql.visitors import replacement_traverse

from standards.identifiers import IncidentNumber
from storage import record_centers
from storage.incidents import Incident
from storage.sql import execute_all, unindexed
from storage.tables import incidents, records, reminders

Predicate = ColumnElement[bool]
column = records.c

_SELECT = select(
    *column["id", "center", "kind", "key", "request", "state", "version", "created_at"],
    column.incident_id,
    *incidents.c["unit", "local", "year", "name"],
).select_from(records.outerjoin(incidents))
_CHANGE = update(records).where(column.id == bindparam("of"), column.version == bindparam("was"))


class StoredRecord(NamedTuple):
    id: int
    center: str
    kind: str
    key: str | None
    request: str | None
    state: str
    version: int
    created_at: datetime
    incident: Incident | None


def where(
    db: Connection,
    *conditions: Predicate,
    order: Sequence[ColumnElement[Any]] = (column.id,),
    most: int | None = None,
    skip: int = 0,
    lock: bool = False,
) -> Iterator[StoredRecord]:
    query = _SELECT.where(*conditions).order_by(*order).limit(most).offset(skip or None)
    if lock:
        query = query.with_for_update(of=records, key_share=True)
    incidents_by_id: dict[int | None, Incident | None] = {None: None}
    for *fields, incident_id, unit, local, year, name in db.execute(query):
        if incident_id not in incidents_by_id:
            incidents_by_id[incident_id] = Incident(
                incident_id, IncidentNumber(unit, local, year), name
            )
        yield StoredRecord._make((*fields, incidents_by_id[incident_id]))


def seen_by(
    center: str,
    conditions: Sequence[Predicate],
    order: Sequence[ColumnElement[Any]] = (),
    most: int | None = None,
) -> Predicate:
    """Match the records, kept at a center or shared with it, that meet the conditions.

    The two are selected apart, so that its own are still found by index. Given `order` and `most`,
    only the first of its own are matched.
    """
    own = select(column.id).where(column.center == center, *conditions).correlate(None)
    if most is not None:
        own = select(own.order_by(*order).limit(most).subquery())
    due_there = record_centers.column.due_at
    shared = record_centers.shared_with(center).join(records)
    shared = shared.where(*(_with_due_at(condition, due_there) for condition in conditions))
    return column.id.in_(union_all(own, shared))


def order_at(center: str, order: Sequence[ColumnElement[Any]]) -> list[ColumnElement[Any]]:
    """Return an order in which `due_at` is this center's deadline on a shared record."""
    shared = record_centers.column
    due_there = select(shared.due_at).where(shared.record_id == column.id, shared.center == center)
    due_at = case((column.center == center, column.due_at), else_=due_there.scalar_subquery())
    return [_with_due_at(term, due_at) for term in order]


def _with_due_at(clause: ColumnElement[Any], due_at: ColumnElement[Any]) -> ColumnElement[Any]:
    """Return a clause with this in place of the records' `due_at` column."""

    def replace(element: Any, **options: Any) -> Any:
        return due_at if element is column.due_at else None

    replaced: ColumnElement[Any] = replacement_traverse(clause, {}, replace)
    return replaced


def _listed_at(center: str) -> Predicate:
    """Match what a center sees, in a query that a narrower index leads."""
    return (unindexed(column.center) == center) | column.id.in_(record_centers.shared_with(center))


def get(db: Connection, record_id: int) -> StoredRecord:
    return next(where(db, column.id == record_id))


def count(db: Connection, *conditions: Predicate) -> int:
    return db.scalar(select(func.count()).select_from(records).where(*conditions)) or 0


def center_of(db: Connection, record_id: int) -> str | None:
    center: str | None = db.scalar(select(column.center).where(column.id == record_id))
    return center


def add(db: Connection, rows: Sequence[Mapping[str, Any]]) -> list[int]:
    """Insert rows, and return their ids in the same order."""
    # SQLite returns ordered ids only a row at a time. It has one writer, so they can be set here.
    if db.dialect.name == "sqlite":
        first = (db.scalar(select(func.max(column.id))) or 0) + 1
        execute_all(db, insert(records), [{**row, "id": n} for n, row in enumerate(rows, first)])
        return list(range(first, first + len(rows)))
    statement = insert(records).returning(column.id, sort_by_parameter_order=True)
    return list(db.scalars(statement, rows))


def change(db: Connection, record_id: int, version: int, row: Mapping[str, Any]) -> bool:
    """Update a record if it is still at this version, and return whether it was."""
    current = (column.id == record_id) & (column.version == version)
    return db.execute(update(records).where(current), row).rowcount == 1


def change_all(db: Connection, rows: Mapping[int, Mapping[str, Any]]) -> bool:
    """Update records by id, and return whether each was one version behind its new row."""
    changes = [{**row, "of": id_, "was": row["version"] - 1} for id_, row in rows.items()]
    return execute_all(db, _CHANGE, changes) == len(rows)


def touch(db: Connection, record_id: int, now: datetime) -> None:
    db.execute(update(records).where(column.id == record_id), {"updated_at": now})


def ids_where(db: Connection, center: str, *conditions: Predicate, most: int) -> list[int]:
    """Return the ids of a center's matching records: open ones first, then the newest."""
    query = select(column.id).where(_listed_at(center), *conditions)
    return list(db.scalars(query.order_by(column.is_open.desc(), column.id.desc()).limit(most)))


def ids_to_audit(db: Connection, center: str, record_types: Collection[str]) -> list[int]:
    """Return the ids of a center's records that are open, or have a deadline or a reminder."""
    ids = select(column.id).where(column.center == center)
    shared = record_centers.shared_with(center).join(records)
    query = union(
        ids.where(column.kind.in_(record_types), column.is_open),
        ids.where(column.due_at.is_not(None)),
        shared.where(column.is_open | record_centers.column.due_at.is_not(None)),
        select(reminders.c.record_id).where(reminders.c.center == center),
    )
    return list(db.scalars(query))


def subjects(db: Connection, center: str) -> list[str]:
    named = column.subject > "", _listed_at(center)
    return list(db.scalars(select(column.subject).where(*named).distinct()))
