"""Every workflow's records, as rows."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from itertools import chain, product
from operator import itemgetter
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, bindparam, func, insert, select, update

from standards.identifiers import IncidentNumber
from storage.incidents import Incident
from storage.sql import execute_all
from storage.tables import incidents, records

Test = ColumnElement[bool]
column = records.c

_SELECT = select(
    *(column.id, column.center, column.kind, column.key, column.request, column.state),
    *(column.version, column.created_at, column.incident_id),
    *(incidents.c.unit, incidents.c.local, incidents.c.year, incidents.c.name),
).select_from(records.outerjoin(incidents))
_NAMES = ("kind", "key", "incident_id", "request", "subject")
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
    *tests: Test,
    order: Sequence[ColumnElement[Any]] = (column.id,),
    most: int | None = None,
    skip: int = 0,
    lock: bool = False,
) -> Iterator[StoredRecord]:
    query = _SELECT.where(*tests).order_by(*order).limit(most).offset(skip or None)
    rows = db.execute(query.with_for_update(of=records, key_share=True) if lock else query)
    met: dict[int | None, Incident | None] = {None: None}
    for *own, incident_id, unit, local, year, name in chain.from_iterable(rows.partitions(200)):
        if incident_id not in met:
            met[incident_id] = Incident(incident_id, IncidentNumber(unit, local, year), name)
        yield StoredRecord._make((*own, met[incident_id]))


def count(db: Connection, *tests: Test) -> int:
    return db.scalar(select(func.count()).select_from(records).where(*tests)) or 0


def center_of(db: Connection, record_id: int) -> str | None:
    center: str | None = db.scalar(select(column.center).where(column.id == record_id))
    return center


def add(db: Connection, rows: Sequence[Mapping[str, Any]]) -> list[int]:
    """Insert rows, and give their ids in the same order."""
    if db.dialect.name == "sqlite":  # it returns ids a row at a time, but has only one writer
        first = (db.scalar(select(func.max(column.id))) or 0) + 1
        execute_all(db, insert(records), [{**row, "id": n} for n, row in enumerate(rows, first)])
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
    changes = [{**row, "of": id_, "was": row["version"] - 1} for id_, row in rows.items()]
    if len(rows) > 1 and _keep_their_names(db, rows):
        for each, name in product(changes, _NAMES):
            del each[name]  # SQLite would rewrite its index, changed or not
    return execute_all(db, _CHANGE, changes) == len(rows)


def _keep_their_names(db: Connection, rows: Mapping[int, Mapping[str, Any]]) -> bool:
    stored = db.execute(select(column.id, *column[_NAMES]).where(column.id.in_(rows))).all()
    names_in = itemgetter(*_NAMES)
    return all(row[1:] == names_in(rows[row[0]]) for row in stored)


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
