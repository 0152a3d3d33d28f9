"""Each request's status at each center that holds it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from sqlalchemy import ColumnElement, Connection, delete, func, select, update

from storage.sql import unindexed, upsert
from storage.tables import records, requests

column = requests.c
Number = tuple[int, str]  # an incident's id, and a request number on it


@dataclass
class RequestRow:
    incident_id: int
    request: str
    center: str
    status: str
    previous: str = ""  # the status before this one
    ended: list[int] = field(default_factory=list)  # the records that ended with it
    disputed: bool = False  # its records disagree, and no coordinator has been told yet


def numbered(db: Connection, number: Number, *, lock: bool = False) -> list[RequestRow]:
    query = select(requests).where(*_is(number)).order_by(column.center)
    if lock:
        query = query.with_for_update()
    return [RequestRow(*row) for row in db.execute(query)]


def with_status(db: Connection, status: str) -> set[Number]:
    """Return the numbers that have this status at any center."""
    query = select(column.incident_id, column.request).where(column.status == status)
    return {(incident_id, request) for incident_id, request in db.execute(query)}


def keep(db: Connection, rows: Sequence[RequestRow]) -> None:
    upsert(db, requests, [vars(row) for row in rows])


def remove(db: Connection, number: Number, centers: Collection[str]) -> None:
    db.execute(delete(requests).where(*_is(number), column.center.in_(centers)))


def disputed(db: Connection, center: str) -> list[RequestRow]:
    query = select(requests).where(column.center == center, column.disputed)
    return [RequestRow(*row) for row in db.execute(query.order_by(*requests.primary_key))]


def clear_disputes(db: Connection, center: str) -> None:
    query = update(requests).where(column.center == center, column.disputed)
    db.execute(query.values(disputed=False))


def with_several_records(
    db: Connection, numbers: Collection[Number], kinds: Collection[str]
) -> set[Number]:
    """Return the numbers that have more than one record of these types: all such among `numbers`,
    and perhaps others on their incidents."""
    number = records.c.incident_id, records.c.request
    on_these = select(*number).where(
        records.c.incident_id.in_({incident_id for incident_id, _ in numbers}),
        unindexed(records.c.request).in_({request for _, request in numbers}),
        unindexed(records.c.kind).in_(kinds),
    )
    query = on_these.group_by(*number).having(func.count() > 1)
    return {(incident_id, request) for incident_id, request in db.execute(query)}


def _is(number: Number) -> tuple[ColumnElement[bool], ...]:
    return column.incident_id == number[0], column.request == number[1]
