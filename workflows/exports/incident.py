"""All that a center holds on one incident, for the final documentation package."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

from standards.findings import Refused
from standards.times import show_time
from storage import bulk
from storage.files import Document
from storage.incidents import Incident
from workflows.core import replies
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.core.text import Text, plain
from workflows.core.transfers import Exporter, Scope
from workflows.exports import log
from workflows.utf import REQUEST
from workflows.utf.model import Request

# A picture that leads a line of a card.
_ORNAMENT = re.compile("^[⏰⚪\U0001f300-\U0001faff]\ufe0f? ", re.MULTILINE)


def whole_record(desk: Desk, scope: Scope) -> Document:
    if not (incident := scope.incident):
        raise Refused("Say which incident, by its number or name.", field="incident")
    if scope != Scope(incident):
        raise Refused("An incident's record goes out whole. Leave off all but the incident.")
    records = list(desk.records.where(*scope.tests))
    number = incident.number.in_full
    document = Document(
        f"Dispatch record: {incident.name or number}", f"{number} · {desk.center}", landscape=True
    )
    _overview(desk, document, incident, records)
    if requests := [record for record in records if record.kind is REQUEST]:
        document.heading("Requests").table(
            ["Request", "Position", "Received", "Needed", "Status", "Notes"],
            [_request_row(desk, record) for record in sorted(requests, key=_in_number_order)],
        )
    for record in records:
        if record.kind is not REQUEST:
            document.heading(log.name_of(record))
            document.facts({"Status": record.standing, "Started": _time(desk, record.created_at)})
            _write_card(document, record.kind.card(desk, record))
    return log.add_table(desk, document.heading("Log"), scope)


def _overview(
    desk: Desk, document: Document, incident: Incident, records: Sequence[Record[Any]]
) -> None:
    _, listed = bulk.incident_details(desk.db, incident)[incident.number]
    found = listed.get("discovered")
    facts = {
        "FireCode": listed.get("fire_code"),
        "Discovered": found and _time(desk, datetime.fromisoformat(found)),
        "Records": ", ".join(
            f"{noun}: {count:,}" for noun, count in Counter(r.kind.noun for r in records).items()
        )
        or "None",
        "Still open": f"{sum(record.state.is_open for record in records):,}",
    }
    document.facts({label: value for label, value in facts.items() if value})
    document.paragraph(
        "These are the center's own clocks, approvals and log. IROC is the system of record for "
        "the orders themselves.",
        quiet=True,
    )
    document.signature("Reviewed by")


def _time(desk: Desk, at: datetime | None) -> str:
    return show_time(at, desk.zone) if at else ""


def _in_number_order(record: Record[Any]) -> tuple[str, list[int]]:
    letter, number = str(record.request).split("-")
    return letter, [int(part) for part in number.split(".")]


def _request_row(desk: Desk, record: Record[Request]) -> list[str]:
    request = record.state
    notes = [
        request.reason,
        request.reorder_of and f"Reorder of {request.reorder_of}",
        request.reordered_as and f"Reordered as {request.reordered_as}",
    ]
    times = _time(desk, request.received), _time(desk, request.needed)
    noted = "\n".join(filter(None, notes))
    return [record.request or "", request.position, *times, record.standing, noted]


def _write_card(document: Document, blocks: Iterable[replies.Block]) -> None:
    """A workflow has said once how its record reads. Paper takes all of that but the buttons."""
    for block in blocks:
        match block:
            case replies.Facts():
                document.facts((label, _on_paper(value)) for label, value in block.pairs if value)
            case replies.Lines() if block.lines:
                document.paragraph("\n".join(map(_on_paper, block.lines)))
            case replies.Title() | replies.Para() | replies.Pre() | replies.Small():
                if text := _on_paper(block.text):
                    document.paragraph(text, quiet=isinstance(block, replies.Small))


def _on_paper(text: Text) -> str:
    return _ORNAMENT.sub("", plain(text))


EXPORTER = Exporter(
    "incident", "One incident's whole record", document=whole_record, narrows=True, order=12
)
