"""All that a center holds on one incident, for the final documentation package."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

from standards.findings import Refused
from standards.times import show_time
from workflows.core.files.declarations import Exporter, ExportScope
from workflows.core.files.formats import Document
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import replies
from workflows.core.ui.text import Text, plain
from workflows.exports import log, queries
from workflows.incidents.api import Incident
from workflows.requests.api import Request

# An emoji at the start of a card's line.
_LEADING_EMOJI = re.compile("^[⏰⚪\U0001f300-\U0001faff]\ufe0f? ", re.MULTILINE)


def whole_record(ctx: ReadContext, scope: ExportScope) -> Document:
    incident = scope.incident
    if not incident:
        raise Refused("Say which incident, by its number or name.", field="incident")
    if scope != ExportScope(incident):
        raise Refused("An incident's record cannot be narrowed. Enter only the incident.")
    records = queries.records_on(ctx, incident)
    number = incident.number.in_full
    document = Document(
        f"Dispatch record: {incident.name or number}", f"{number} · {ctx.center}", landscape=True
    )
    _overview(ctx, document, incident, records)
    requests = [record for record in records if record.type.state is Request]
    if requests:
        document.heading("Requests").table(
            ["Request", "Position", "Received", "Needed", "Status", "Notes"],
            [_request_row(ctx, record) for record in sorted(requests, key=_in_number_order)],
        )
    for record in records:
        if record.type.state is not Request:
            document.heading(log.name_of(record))
            started = _time(ctx, record.created_at)
            document.facts({"Status": record.status_label, "Started": started})
            _write_card(document, record.type.card(ctx, record))
    return log.add_table(ctx, document.heading("Log"), scope)


def _overview(
    ctx: ReadContext, document: Document, incident: Incident, records: Sequence[Record[Any]]
) -> None:
    details = queries.incident_details(ctx, incident)
    discovered = details.get("discovered")
    counts = Counter(record.type.noun for record in records)
    facts = {
        "FireCode": details.get("fire_code"),
        "Discovered": _time(ctx, datetime.fromisoformat(discovered)) if discovered else "",
        "Records": ", ".join(f"{noun}: {count:,}" for noun, count in counts.items()) or "None",
        "Still open": f"{sum(record.state.is_open for record in records):,}",
    }
    document.facts({label: value for label, value in facts.items() if value})
    document.paragraph(
        "These are the center's own clocks, approvals and log. IROC is the system of record for "
        "the orders themselves.",
        quiet=True,
    )
    document.signature("Reviewed by")


def _time(ctx: ReadContext, at: datetime | None) -> str:
    return show_time(at, ctx.zone) if at else ""


def _in_number_order(record: Record[Any]) -> tuple[str, list[int]]:
    letter, number = str(record.request).split("-")
    return letter, [int(part) for part in number.split(".")]


def _request_row(ctx: ReadContext, record: Record[Request]) -> list[str]:
    request = record.state
    notes = [request.reason]
    if request.reorder_of:
        notes.append(f"Reorder of {request.reorder_of}")
    if request.reordered_as:
        notes.append(f"Reordered as {request.reordered_as}")
    times = _time(ctx, request.received), _time(ctx, request.needed)
    noted = "\n".join(filter(None, notes))
    return [record.request or "", request.position, *times, record.status_label, noted]


def _write_card(document: Document, blocks: Iterable[replies.Block]) -> None:
    """Add a record's card to the document, without its buttons."""
    for block in blocks:
        match block:
            case replies.Facts():
                document.facts((label, _on_paper(value)) for label, value in block.pairs if value)
            case replies.Lines() if block.lines:
                document.paragraph("\n".join(map(_on_paper, block.lines)))
            case replies.Pre():
                document.paragraph(block.text)
            case replies.Title() | replies.Para() | replies.Small():
                text = _on_paper(block.text)
                if text:
                    document.paragraph(text, quiet=isinstance(block, replies.Small))


def _on_paper(text: Text) -> str:
    return _LEADING_EMOJI.sub("", plain(text))


EXPORTER = Exporter(
    "incident", "One incident's whole record", document=whole_record, narrows=True, order=12
)
