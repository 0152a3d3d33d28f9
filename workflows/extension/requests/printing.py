"""The one-page record of an approved request, to attach in IROC."""

import re
from datetime import date
from typing import Any

from standards.assignments import Tour, command_passes_by
from standards.dates import show_date
from standards.spelling import listed
from standards.times import show_time
from storage.files import Document
from storage.sql import fold
from workflows.core.approvals import ROW_HEADINGS, rows
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.core.replies import Attachment
from workflows.extension.card import described
from workflows.extension.requests.card import added, reasons
from workflows.extension.requests.model import Extension, Reassignment

_WIDTHS = (17, 16, 25, 17, 25)
_LONGEST_NOTE = 60  # so that a long chain still fits the page


def _day(tour: Tour, day: date) -> str:
    return f"{show_date(day)} (day {tour.number(day)})"


def extension_record(desk: Desk, record: Record[Extension]) -> Attachment:
    state, tour = record.state, record.state.tour
    was = _day(tour, state.before.last_day)
    facts = {
        "First work day": show_date(tour.first_day),
        "New last work day": f"{_day(tour, tour.last_day)}, instead of {was}",
        "Added": added(state),
        "Days off": listed(_day(tour, day) for day in tour.days_off) or "None due",
        "Command passes by": show_date(command_passes_by(tour)) * state.before.resource.is_team,
    }
    return _record(desk, record, "Assignment extension", facts | reasons(state))


def reassignment_record(desk: Desk, record: Record[Reassignment]) -> Attachment:
    state, tour = record.state, record.state.before.approved
    facts = {
        "Reassigned from": state.leaves,
        "Moves on": _day(tour, state.moves_on),
        "Last work day": _day(tour, tour.last_day),
        "Why": state.why,
    }
    return _record(desk, record, "Reassignment during an extension", facts)


def _record(desk: Desk, record: Record[Any], title: str, facts: dict[str, str]) -> Attachment:
    state, chain = record.state, record.state.chain
    assert record.incident and record.created_at
    order = {
        "Resource": f"{state.before.name} ({', '.join(described(state.before))})",
        "Incident": " · ".join(filter(None, [str(record.incident), record.request])),
    }
    asked = {
        "Sent by": f"{chain.sender.name}; first sent {show_time(record.created_at, desk.zone)}"
    }
    footer = f"{desk.center} · mobdesk record {record.id} · IROC is the system of record"
    document = Document(title, f"Approved · {record.title}", footer, made=desk.now)
    document.facts({k: " ".join(v.split()) for k, v in (order | facts | asked).items() if v})
    approvals = [(role, who, _short(said), *rest) for role, who, said, *rest in rows(desk, chain)]
    document.heading("Approvals").table(ROW_HEADINGS, approvals, _WIDTHS)
    sources = dict.fromkeys(step.source for step in chain.steps if step.source)
    document.paragraph("; ".join(sources) + ".", quiet=True)
    words = [
        record.kind.name,
        str(record.incident.number),
        record.request or "",
        fold(state.subject),
    ]
    name = re.sub(r"[^A-Za-z0-9]+", "-", " ".join(words)).strip("-")[:80]
    return Attachment(f"{name}-{record.id}.pdf", document.to_pdf())


def _short(said: str) -> str:
    said = " ".join(said.split())
    return said if len(said) <= _LONGEST_NOTE else f"{said[: _LONGEST_NOTE - 12]}… (see log)"
