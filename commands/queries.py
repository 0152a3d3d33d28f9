"""What the router reads from and writes to the store."""

from typing import Any

from sqlalchemy import true
from sqlalchemy.exc import IntegrityError

from storage import cards, record_centers, records, seen_events
from storage.records import Predicate, column
from storage.sql import contains_words
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.runtime import Runtime
from workflows.incidents.api import ACTIVE_FOR, Incident

RowConflict = IntegrityError
_MOST_NUMBERED = 10_000


def center_of_record(runtime: Runtime, record_id: int, pressed_at: str = "") -> str:
    """Return the center of a press if it shares the record, and otherwise the one that keeps it."""
    with runtime.database.read() as db:
        keeper = records.center_of(db, record_id) or ""
        if pressed_at in ("", keeper):
            return keeper
        sharing = [row.center for row in record_centers.of_records(db, [record_id])]
    return pressed_at if pressed_at in sharing else keeper


def claim_event(ctx: Context, key: str) -> bool:
    """Store an event's key, and return whether this is the first time that it came."""
    return seen_events.is_new(ctx.db, key, ctx.now)


def card_messages(ctx: ReadContext, record_id: int) -> list[str]:
    """Return the timestamps of the messages that show a record's card."""
    return [place.ts for place in cards.of_record(ctx.db, record_id).values() if place]


def records_numbered(
    ctx: ReadContext, numbers: list[str], incident: Incident | None
) -> list[Record[Any]]:
    """Return the records with these numbers on an incident, or on any that is active."""
    wanted: list[Predicate] = [column.request.in_(numbers), column.incident_id.is_not(None)]
    if incident:
        wanted.append(column.incident_id == incident.id)
    else:
        wanted.append((column.is_open == true()) | (column.updated_at > ctx.now - ACTIVE_FOR))
    ids = records.ids_where(ctx.db, ctx.center.unit, *wanted, most=_MOST_NUMBERED)
    # One that cannot be read is refused. Left out, it would seem to have no clock.
    return sorted(ctx.records.with_ids(ids, strict=True), key=lambda record: -record.id)


def open_records_about(ctx: ReadContext, name: str) -> list[Record[Any]]:
    is_named = column.subject > "", contains_words(column.subject, name)
    return list(ctx.records.where(column.is_open == true(), *is_named))


def subjects(ctx: ReadContext) -> list[str]:
    return records.subjects(ctx.db, ctx.center.unit)
