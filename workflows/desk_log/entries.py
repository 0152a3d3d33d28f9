"""How an entry that a person wrote is told from the rest of the log, and shown among them."""

from collections.abc import Sequence
from typing import Any

from storage import incidents, log
from storage.log import Entry
from storage.records import column
from storage.tables import incidents as incident_table
from workflows.core.people import MOBDESK
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.history import who_did
from workflows.core.ui.text import Bold, Text

LOGGED = "logged"
MOVED = "logged a national resource move"

WRITTEN = log.column.action.like(f"{LOGGED}%") | (log.column.action == "noted")
BY_A_PERSON = log.column.actor_id != MOBDESK.id


def action_for(*, national: bool, request: str = "") -> str:
    """A request that has no record here is named in the action, where reading back finds it."""
    return (MOVED if national else LOGGED) + f" on {request}" * bool(request)


def subjects(ctx: ReadContext, entries: Sequence[Entry]) -> list[str]:
    """What each entry is about: its record, or else its incident."""
    ids = {entry.record_id for entry in entries}
    records: dict[int | None, Record[Any]] = {
        record.id: record for record in ctx.records.where(column.id.in_(ids - {None}))
    }
    bare = {entry.incident_id for entry in entries if not entry.record_id} - {None}
    named: dict[int | None, str] = {
        one.id: str(one)
        for one in incidents.where(ctx.db, incident_table.c.id.in_(bare), most=len(bare))
    }
    return [
        records[e.record_id].title if e.record_id in records else named.get(e.incident_id, "")
        for e in entries
    ]


def line(ctx: ReadContext, entry: Entry, subject: str) -> Text:
    said = who_did(entry) + (f": {entry.note}" if entry.note else ".")
    return Bold(ctx.time(entry.at)), f"  {subject}\n" if subject else "\n", said
