"""Which centers see each shared record. A record that only one center has ever seen has no rows."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, Select, select, update

from storage.sql import upsert
from storage.tables import record_centers

column = record_centers.c


@dataclass(frozen=True)
class RecordCenter:
    record_id: int
    center: str
    has_part: bool  # a center whose part has ended keeps the record's history
    due_at: datetime | None  # this center's next deadline


def of_records(db: Connection, record_ids: Collection[int]) -> list[RecordCenter]:
    query = select(record_centers).where(column.record_id.in_(record_ids))
    return [RecordCenter(*row) for row in db.execute(query)]


def keep(db: Connection, rows: Sequence[RecordCenter]) -> None:
    upsert(db, record_centers, [vars(row) for row in rows])


def set_due(db: Connection, record_id: int, center: str, due_at: datetime | None) -> None:
    its_row = column.record_id == record_id, column.center == center
    db.execute(update(record_centers).where(*its_row).values(due_at=due_at))


def ever_shared_with(center: str) -> Select[int]:
    """Select the ids of the shared records in which a center has a part, or once had."""
    return select(column.record_id).where(column.center == center).correlate(None)


def shared_with(center: str) -> Select[int]:
    """Select the ids of the shared records in which a center has a part."""
    return ever_shared_with(center).where(column.has_part)
