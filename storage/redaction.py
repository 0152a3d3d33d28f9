"""Finds and rewrites the copies of a text that the store holds outside its records."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, Text, cast, delete, false, or_, select, update

from storage import long_replies, outbox, posted_messages, posted_reminders, tables


@dataclass(frozen=True)
class Search:
    """What to blank in stored messages."""

    clues: Sequence[str]  # each copy holds one of these words
    blank: Callable[[Any], Any]  # returns a JSON value without the text
    centers: Collection[str]
    spared_records: Collection[int]


def may_hold(column: ColumnElement[Any], clues: Sequence[str]) -> ColumnElement[bool]:
    """Match the rows that are worth reading. Only the decoded value says whether it is a copy."""
    text = cast(column, Text)
    return or_(false(), *(text.icontains(clue, autoescape=True) for clue in clues))


def blank_waiting_messages(db: Connection, search: Search) -> None:
    for row, payload in _changed_messages(db, tables.outbox, search):
        marked = payload | {posted_messages.REDACTED: True}
        db.execute(update(tables.outbox).where(outbox.column.key == row.key), {"payload": marked})


def blank_posted_messages(db: Connection, search: Search, now: datetime) -> int:
    """Rewrite the thread lines and notices, queue an edit of each, and return how many."""
    changed = _changed_messages(db, tables.posted_messages, search)
    for row, payload in changed:
        this_post = posted_messages.column.key == row.key
        db.execute(update(tables.posted_messages).where(this_post), {"payload": payload})
        posted_messages.queue_edit(db, row.key, (row.center, row.audience), now)
    return len(changed)


def _changed_messages(db: Connection, table: Any, search: Search) -> list[tuple[Any, Any]]:
    """Return each row that holds the text, with its payload as it should be."""
    query = select(*table.c["key", "center", "audience", "record_id", "payload"]).where(
        table.c.center.in_(search.centers), may_hold(table.c.payload, search.clues)
    )
    rows = db.execute(query.with_for_update()).all()
    blanked = [(row, search.blank(row.payload)) for row in rows]
    return [
        (row, payload)
        for row, payload in blanked
        if payload != row.payload and row.record_id not in search.spared_records
    ]


def blank_long_replies(db: Connection, search: Search) -> None:
    facts = tables.facts
    is_copy = facts.c.scope == long_replies.SCOPE
    query = select(facts.c.name, facts.c.value).where(
        is_copy, may_hold(facts.c.value, search.clues)
    )
    for name, reply in db.execute(query).all():
        this_copy = update(facts).where(is_copy, facts.c.name == name)
        db.execute(this_copy, {"value": search.blank(reply)})


def drop_waiting_files(db: Connection, record_ids: Collection[int]) -> int:
    """Delete the unsent files of these records, which cannot be rewritten. Return how many."""
    column = outbox.column
    query = select(column.key, column.record_id, column.payload).where(column.content.is_not(None))
    keys = []
    for key, record_id, payload in db.execute(query):
        about = {record_id, *(line.get("record_id") for line in payload.get("lines", []))}
        if not about.isdisjoint(record_ids):
            keys.append(key)
    db.execute(delete(tables.outbox).where(column.key.in_(keys)))
    return len(keys)


def redraw_reminders(db: Connection, record_ids: Collection[int], now: datetime) -> None:
    """Queue an edit of each reminder of these records whose place is still known."""
    column = posted_reminders.column
    query = select(column.message_key, column.center, column.audience).distinct()
    for key, center, audience in db.execute(query.where(column.record_id.in_(record_ids))).all():
        to = center, audience
        outbox.enqueue(db, outbox.MessageKind.EDIT, to, now, payload={"post": key}, slot=key)
