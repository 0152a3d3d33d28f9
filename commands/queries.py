"""What the router reads from and writes to the store."""

from sqlalchemy.exc import IntegrityError

from storage import cards, record_centers, records, seen_events
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.runtime import Runtime

RowConflict = IntegrityError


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
