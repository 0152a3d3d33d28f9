"""The default exporter of a record type that declares none."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from standards.text_folding import fold
from storage.files import Sheet, Value
from storage.files.sheets import as_text
from storage.records import column
from workflows.core.files import cells
from workflows.core.files.declarations import Exporter, ExportScope
from workflows.core.read_context import ReadContext
from workflows.core.records import BaseRecordType, Record
from workflows.core.ui import cards

_HEADINGS = {
    "id": "Record",
    "incident": cells.INCIDENT.name,
    "year": cells.YEAR.name,
    "request": "Request Number",
}
_OF_EVERY_RECORD = ("kind", "center", "title")  # they say nothing in a list of one type


def about_incident(record: Record[Any]) -> dict[str, Value]:
    incident = record.incident
    if not incident:
        return {}
    number = incident.number
    return {"incident": str(number), "year": number.year, "incident_name": incident.name}


def exporter_of(record_type: BaseRecordType) -> Exporter:
    """Return an exporter that lists what `ask --json` tells of each record of this type."""
    title = f"{record_type.noun[0].upper()}{record_type.noun[1:]}s"

    def sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
        rows = [
            {name: _cell(ctx, value) for name, value in cards.data(ctx, record).items()}
            for record in ctx.records.where(column.kind == record_type.name, *scope.tests)
        ]
        names = dict.fromkeys(["incident", "request", "status", *(n for row in rows for n in row)])
        headings = {n: _heading(n) for n in names if n not in _OF_EVERY_RECORD}
        return Sheet(title, headings, rows)

    name = fold(title).replace(" ", "-")
    return Exporter(name, title, sheet=sheet, kinds=[record_type.name], narrows=True)


def _heading(name: str) -> str:
    return _HEADINGS.get(name) or name.replace("_", " ").title()


def _cell(ctx: ReadContext, value: object) -> Value:
    if isinstance(value, datetime):
        return value.astimezone(ctx.zone).replace(microsecond=0)
    if isinstance(value, Mapping):
        texts = {name: as_text(_cell(ctx, part)) for name, part in value.items()}
        return ", ".join(
            f"{name.replace('_', ' ')}: {text}" for name, text in texts.items() if text
        )
    if isinstance(value, list | tuple):
        return "; ".join(as_text(_cell(ctx, part)) for part in value)
    if value is None or isinstance(value, int | float | date):
        return value
    return str(value)
