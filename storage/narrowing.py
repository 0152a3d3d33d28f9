"""Tests that narrow a query for records, so that a long list need not be read whole."""

from sqlalchemy import JSON, ColumnElement, Connection, Text, and_, cast, false, select

from storage.records import Test, column
from storage.sql import fold
from storage.tables import incidents

_MOST_WORDS = 12


def stated(field: str) -> ColumnElement[str]:
    """A text or date field of a record's state. Dates are ISO 8601, so they compare in order."""
    # SQLite reads JSON from text, and would take a cast to JSON for one to a number.
    value: ColumnElement[str] = cast(column.state, JSON().with_variant(Text, "sqlite"))[
        field
    ].as_string()
    return value


def values_of(db: Connection, field: str, *tests: Test) -> set[str]:
    return set(db.scalars(select(stated(field)).where(*tests)))


def on_incident(test: Test) -> Test:
    return column.incident_id.in_(select(incidents.c.id).where(test).correlate(None))


def named_by(typed: str) -> Test:
    """Each word typed starts a word of the subject or the incident. A number must be whole."""
    if not (words := fold(typed).split()[:_MOST_WORDS]):
        return false()
    return and_(
        *(
            _has(column.subject, word) | on_incident(_has(incidents.c.search, word))
            for word in words
        )
    )


def _has(folded: ColumnElement[str], word: str) -> Test:
    return (" " + folded + " ").contains(f" {word}" if word.isalpha() else f" {word} ")
