"""The lists of units and positions that a center has loaded."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from sqlalchemy import ColumnElement, Connection, bindparam, select

from standards.text_folding import fold
from storage.sql import batches, contains_words, upsert
from storage.tables import listings

_FIRST_CODE = select(listings.c.code).where(listings.c.list == bindparam("of")).limit(1)


class ListName(StrEnum):
    UNITS = "units"  # coded as MT-FNF
    POSITIONS = "positions"


@dataclass(frozen=True)
class Listing:
    code: str
    name: str
    details: dict[str, str] = field(default_factory=dict)


def _where(
    db: Connection, of: ListName, *conditions: ColumnElement[bool], most: int | None
) -> list[Listing]:
    query = select(listings.c.code, listings.c.name, listings.c.details)
    query = query.where(listings.c.list == of, *conditions).order_by(listings.c.code).limit(most)
    return [Listing(*row) for row in db.execute(query)]


def get(db: Connection, of: ListName, code: str) -> Listing | None:
    return next(iter(_where(db, of, listings.c.code == code, most=1)), None)


def search(db: Connection, of: ListName, typed: str, most: int | None = 25) -> list[Listing]:
    return _where(db, of, contains_words(listings.c.search, typed), most=most)


def every(db: Connection, of: ListName) -> list[Listing]:
    return _where(db, of, most=None)


def codes(db: Connection, of: ListName) -> list[str]:
    return list(db.scalars(select(listings.c.code).where(listings.c.list == of)))


def is_loaded(db: Connection, of: ListName) -> bool:
    return db.scalar(_FIRST_CODE, {"of": of}) is not None


def missing_codes(db: Connection, of: ListName, wanted: Collection[str]) -> set[str]:
    """Return the wanted codes that are not in the list."""
    here = select(listings.c.code).where(listings.c.list == of)
    found = (db.scalars(here.where(listings.c.code.in_(batch))) for batch in batches(wanted))
    return set(wanted).difference(*found)


def load(db: Connection, of: ListName, entries: Iterable[Listing]) -> None:
    for batch in batches(entries):
        upsert(db, listings, [_row(of, entry) for entry in batch])


def _row(of: ListName, entry: Listing) -> dict[str, object]:
    search_text = fold(f"{entry.code} {entry.code.replace('-', '')} {entry.name}")
    return {**vars(entry), "list": of, "search": search_text}
