"""Every workflow's records, as rows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, bindparam, func, insert, select, update

from standards.identifiers import IncidentNumber
from storage.incidents import Incident
from storage.sql import insert_all
from storage.tables import incidents, records

Test = ColumnElement[bool]
column = records.c

_SELECT = select(
    *(column.id, column.center, column.kind, column.key, column.request, column.state),
    *(column.version, column.created_at, column.incident_id),
    *(incidents.c.unit, incidents.c.local, incidents.c.year, incidents.c.name),
).select_from(records.outerjoin(incidents))


@dataclass(frozen=True)
class StoredRecord:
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
    *tests: Test,
    order: Sequence[ColumnElement[Any]] = (column.id,),
    most: int | None = None,
    skip: int = 0,
    lock: bool = False,
) -> Iterator[StoredRecord]:
    query = _SELECT.where(*tests).order_by(*order).limit(most).offset(skip or None)
    for row in db.execute(query.with_for_update(of=records, key_share=True) if lock else query):
        *own, incident_id, unit, local, year, name = row
        incident = incident_id and Incident(incident_id, IncidentNumber(unit, local, year), name)
        yield StoredRecord(*own, incident)  # type: ignore[call-arg]


def count(db: Connection, *tests: Test) -> int:
    return db.scalar(select(func.count()).select_from(records).where(*tests)) or 0


def center_of(db: Connection, record_id: int) -> str | None:
    center: str | None = db.scalar(select(column.center).where(column.id == record_id))
    return center


def add(db: Connection, rows: Sequence[Mapping[str, Any]]) -> list[int]:
    """Insert rows, and give their ids in the same order."""
    if db.dialect.name == "sqlite":  # it returns ids a row at a time, but has only one writer
        first = (db.scalar(select(func.max(column.id))) or 0) + 1
        insert_all(db, insert(records), [{**row, "id": n} for n, row in enumerate(rows, first)])
        return list(range(first, first + len(rows)))
    return list(
        db.scalars(insert(records).returning(column.id, sort_by_parameter_order=True), rows)
    )


def change(db: Connection, record_id: int, version: int, row: Mapping[str, Any]) -> bool:
    """Change a record if it is still at this version."""
    current = (column.id == record_id) & (column.version == version)
    return db.execute(update(records).where(current), row).rowcount == 1


def change_all(db: Connection, rows: Mapping[int, Mapping[str, Any]]) -> bool:
    """Change records, by id, if each is still one version behind its row."""
    current = (column.id == bindparam("of")) & (column.version == bindparam("was"))
    changes = [{**row, "of": id_, "was": row["version"] - 1} for id_, row in rows.items()]
    return db.execute(update(records).where(current), changes).rowcount == len(rows)


def touch(db: Connection, record_id: int, now: datetime) -> None:
    db.execute(update(records).where(column.id == record_id), {"updated_at": now})


def ids_where(db: Connection, center: str, *tests: Test, most: int) -> list[int]:
    """Open records first, then the newest."""
    # The `|| ''` keeps SQLite from walking a whole center when a test has a narrower index.
    query = select(column.id).where(column.center + "" == center, *tests)
    return list(db.scalars(query.order_by(column.is_open.desc(), column.id.desc()).limit(most)))


def subjects(db: Connection, center: str) -> list[str]:
    named = column.subject > "", column.center + "" == center
    return list(db.scalars(select(column.subject).where(*named).distinct()))
