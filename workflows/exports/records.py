"""Requests, and any other kind of record, as a list."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime
from typing import Any

from storage.files import Sheet, Value
from storage.files.sheets import as_text
from storage.sql import fold
from workflows.core import cards
from workflows.core.desk import Desk
from workflows.core.records import Kind, Record
from workflows.core.transfers import Exporter, Scope
from workflows.imports import cells, request_rows
from workflows.utf import REQUEST
from workflows.utf.model import CLOCKED, Request

_REQUEST_HEADINGS = {
    "incident": cells.INCIDENT.name,
    "year": cells.YEAR.name,
    "incident_name": request_rows.NAME.name,
    "request": request_rows.REQUEST.name,
    "position": request_rows.POSITION.name,
    "received": request_rows.RECEIVED.name,
    "needed": request_rows.NEEDED.name,
    "due": "UTF Deadline",
    "status": request_rows.STATUS.name,
    "reason": request_rows.REASON.name,
    "reorder_of": request_rows.REORDER_OF.name,
    "reordered_as": request_rows.REORDERED_AS.name,
}
_OF_EVERY_RECORD = ("kind", "center", "title")  # they say nothing in a list of one kind


def about_incident(record: Record[Any]) -> dict[str, Value]:
    if not (incident := record.incident):
        return {}
    number = incident.number
    return {"incident": str(number), "year": number.year, "incident_name": incident.name}


def _requests(desk: Desk, scope: Scope) -> Iterator[dict[str, Value]]:
    for record in desk.records.where(CLOCKED, *scope.tests):
        request: Request = record.state
        yield {
            **vars(request),
            **about_incident(record),
            "request": record.request,
            "due": request.due,
        }


REQUESTS = Exporter(
    "requests",
    "Requests",
    sheet=lambda desk, scope: Sheet("Requests", _REQUEST_HEADINGS, _requests(desk, scope)),
    kinds=[REQUEST.name],
    narrows=True,
    order=10,
)


def exporter_of(kind: Kind[Any]) -> Exporter:
    """For a kind with no exporter of its own: what `ask --json` tells of each record."""
    title = f"{kind.noun[0].upper()}{kind.noun[1:]}s"

    def sheet(desk: Desk, scope: Scope) -> Sheet:
        rows = [
            {name: _cell(desk, value) for name, value in cards.data(desk, record).items()}
            for record in desk.records.of(kind, *scope.tests)
        ]
        names = dict.fromkeys(["incident", "request", "status", *(n for row in rows for n in row)])
        headings = {n: _heading(n) for n in names if n not in _OF_EVERY_RECORD}
        return Sheet(title, headings, rows)

    name = fold(title).replace(" ", "-")
    return Exporter(name, title, sheet=sheet, kinds=[kind.name], narrows=True)


def _heading(name: str) -> str:
    common = {"id": "Record", "due": "Due"}
    return common.get(name) or _REQUEST_HEADINGS.get(name) or name.replace("_", " ").title()


def _cell(desk: Desk, value: object) -> Value:
    if isinstance(value, datetime):
        return value.astimezone(desk.zone).replace(microsecond=0)
    if isinstance(value, Mapping):
        texts = {name: as_text(_cell(desk, part)) for name, part in value.items()}
        return ", ".join(
            f"{name.replace('_', ' ')}: {text}" for name, text in texts.items() if text
        )
    if isinstance(value, list | tuple):
        return "; ".join(as_text(_cell(desk, part)) for part in value)
    return value if value is None or isinstance(value, int | float | date) else str(value)
