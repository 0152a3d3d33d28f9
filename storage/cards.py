"""The Slack message that shows each record's card to each audience."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import Connection, bindparam, select

from storage.sql import insert, upsert
from storage.tables import cards

_OF_RECORD = select(cards).where(cards.c.record_id == bindparam("record"))


@dataclass(frozen=True)
class CardLocation:
    channel: str
    ts: str


def of_record(db: Connection, record_id: int) -> dict[str, CardLocation | None]:
    """Return a record's cards by audience. One that is not yet posted is None."""
    rows = db.execute(_OF_RECORD, {"record": record_id})
    return {row.audience: CardLocation(row.channel, row.ts) if row.ts else None for row in rows}


def ids_with_cards(db: Connection, record_ids: Sequence[int]) -> set[int]:
    """Return those of these record ids that have a card, posted or waiting."""
    return set(db.scalars(select(cards.c.record_id).where(cards.c.record_id.in_(record_ids))))


def want(db: Connection, record_id: int, audience: str) -> None:
    """Note that this audience should have a card, if it has none."""
    row = {"record_id": record_id, "audience": audience}
    db.execute(insert(db, cards).on_conflict_do_nothing(), row)


def place(db: Connection, record_id: int, audience: str, at: CardLocation | None) -> None:
    """Save where a card was posted, or with None mark it as not posted."""
    row = {"record_id": record_id, "audience": audience, "channel": None, "ts": None}
    if at:
        row.update(channel=at.channel, ts=at.ts)
    upsert(db, cards, [row])
