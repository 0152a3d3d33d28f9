"""The center's log."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from standards.findings import Refused
from standards.identifiers import IncidentNumber
from standards.times import show_time
from workflows.core.files.declarations import Exporter, ExportScope
from workflows.core.files.formats import Document, Sheet
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.history import actor_label
from workflows.exports import queries

_HEADINGS = {
    "at": "Time",
    "desk": "Desk",
    "incident": "Incident Number",
    "year": "Incident Year",
    "incident_name": "Incident Name",
    "request": "Request Number",
    "kind": "Kind",
    "who": "Who",
    "on_behalf_of": "For",
    "action": "What",
    "note": "Note",
    "who_id": "Slack ID",
    "record_id": "Record",
}


def entries(ctx: ReadContext, scope: ExportScope) -> Iterator[dict[str, Any]]:
    if scope.open_only:
        raise Refused("A log entry is neither open nor closed. Narrow it by incident or time.")
    for row in queries.log_rows(ctx, scope):
        record_type = ctx.registry.record_types.get(row.kind)
        yield {
            "at": row.at.replace(microsecond=0),
            "desk": row.desk,
            "incident": row.unit and IncidentNumber(row.unit, row.local).in_full,
            "year": row.year,
            "incident_name": row.name,
            "request": row.request,
            "kind": record_type.noun if record_type else None,
            "record_id": row.record_id,
            "who": actor_label(row.actor_name, row.center, ctx.center.unit),
            "on_behalf_of": row.on_behalf_of,
            "action": row.action,
            "note": row.note,
            "who_id": row.actor_id,
        }


def name_of(record: Record[Any]) -> str:
    """Return a record's type and title, without the incident."""
    noun = record.type.noun
    title = record.title.removesuffix(f" · {record.incident}")
    if noun.lower() in title.lower():
        return title
    return f"{noun[0].upper()}{noun[1:]}: {title}"


def add_table(ctx: ReadContext, document: Document, scope: ExportScope) -> Document:
    @cache
    def named(record_id: int) -> str:
        return name_of(ctx.records.get(record_id))

    def line(entry: dict[str, Any]) -> list[str]:
        about = []
        if entry["request"]:
            about.append(f"{entry['kind']} {entry['request']}")
        elif entry["record_id"]:
            about.append(named(entry["record_id"]))
        if not scope.incident:
            about.append(entry["incident_name"] or entry["incident"])
        who = entry["who"]
        if entry["on_behalf_of"]:
            who += f", for {entry['on_behalf_of']}"
        what = entry["action"]
        if entry["note"]:
            what += f": {entry['note']}"
        return [show_time(entry["at"], ctx.zone), " · ".join(filter(None, about)), who, what]

    return document.table(["Time", "About", "Who", "What"], map(line, entries(ctx, scope)))


def _document(ctx: ReadContext, scope: ExportScope) -> Document:
    document = Document(f"Log of {ctx.center}", scope.in_words(ctx), landscape=True)
    return add_table(ctx, document, scope)


EXPORTER = Exporter(
    "log",
    "The log",
    sheet=lambda ctx, scope: Sheet("Log", _HEADINGS, entries(ctx, scope)),
    document=_document,
    narrows=True,
    order=11,
)
