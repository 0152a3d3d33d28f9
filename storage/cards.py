"""Where each record's cards stand."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import Connection, bindparam, select

from storage.sql import insert, put
from storage.tables import cards

_OF_RECORD = select(cards).where(cards.c.record_id == bindparam("record"))


@dataclass(frozen=True)
class Place:
    channel: str
    ts: str


def of_record(db: Connection, record_id: int) -> dict[str, Place | None]:
    """By audience. A card that is wanted but not yet posted has no place."""
    rows = db.execute(_OF_RECORD, {"record": record_id})
    return {row.audience: Place(row.channel, row.ts) if row.ts else None for row in rows}


def shown_among(db: Connection, record_ids: Sequence[int]) -> set[int]:
    return set(db.scalars(select(cards.c.record_id).where(cards.c.record_id.in_(record_ids))))


def want(db: Connection, record_id: int, audience: str) -> None:
    row = {"record_id": record_id, "audience": audience}
    db.execute(insert(db, cards).on_conflict_do_nothing(), row)


def place(db: Connection, record_id: int, audience: str, at: Place | None) -> None:
    where = vars(at) if at else {"channel": None, "ts": None}
    put(db, cards, [{"record_id": record_id, "audience": audience, **where}])
