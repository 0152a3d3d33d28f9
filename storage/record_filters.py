"""Conditions that filter records in the database, so that a long list is never read whole."""

from sqlalchemy import JSON, ColumnElement, Connection, Text, and_, cast, false, select

from standards.text_folding import fold
from storage.records import Predicate, column
from storage.tables import incidents

_MAX_WORDS = 12
# SQLite reads JSON from text, and would take a cast to JSON for one to a number.
_STATE = cast(column.state, JSON().with_variant(Text, "sqlite"))


def state_field(field: str) -> ColumnElement[str]:
    """Select a text or date field of a record's state. ISO 8601 dates compare in order."""
    value: ColumnElement[str] = _STATE[field].as_string()
    return value


def number_field(field: str) -> ColumnElement[int]:
    """Select a whole-number field of a record's state."""
    value: ColumnElement[int] = _STATE[field].as_integer()
    return value


def values_of(db: Connection, field: str, *conditions: Predicate) -> set[str]:
    return set(db.scalars(select(state_field(field)).where(*conditions)))


def on_incident(condition: Predicate) -> Predicate:
    return column.incident_id.in_(select(incidents.c.id).where(condition).correlate(None))


def named_by(typed: str) -> Predicate:
    """Match records where each typed word starts a word of the subject or the incident. A word with
    a digit must match whole."""
    matches = [
        _has_word(column.subject, word) | on_incident(_has_word(incidents.c.search, word))
        for word in fold(typed).split()[:_MAX_WORDS]
    ]
    if not matches:
        return false()
    return and_(*matches)


def _has_word(folded: ColumnElement[str], word: str) -> Predicate:
    padded = " " + folded + " "
    if word.isalpha():
        return padded.contains(f" {word}")
    return padded.contains(f" {word} ")
