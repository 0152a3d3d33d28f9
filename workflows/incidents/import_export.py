"""A list of incidents, with the headings of NIFC's WFIGS download or plainer ones."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import UTC, datetime, time
from typing import Any, NamedTuple

from standards.dates import DateBias
from standards.identifiers import IncidentNumber
from workflows.core.context import Context
from workflows.core.files.cells import INCIDENT, YEAR, differences, incident_number, words
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Row, Sheet
from workflows.core.read_context import ReadContext
from workflows.incidents import lookup, queries

NAME = Column("Incident Name", "Fire Name", "Name")
DISCOVERED = Column("Discovered", "Fire Discovery", "Discovery", dated=True)
TEXTS = {
    "fire_code": Column("FireCode"),
    "type": Column("Type", "Incident Type Category", "Incident Type"),
    "gacc": Column("GACC"),
    "dispatch_center": Column("Dispatch Center", "Dispatch Center ID"),
    "protecting_unit": Column("Protecting Unit", "POO Protecting Unit"),
    "state": Column("State", "POO State"),
}
FIGURES = {
    "acres": Column("Acres", "Incident Size", "Size"),
    "latitude": Column("Latitude", "Initial Latitude", "Lat"),
    "longitude": Column("Longitude", "Initial Longitude", "Long", "Lon"),
}


class IncidentRow(NamedTuple):
    number: IncidentNumber
    name: str
    details: queries.Details


def read(ctx: ReadContext, row: Row) -> IncidentRow:
    number = incident_number(row)
    details: queries.Details = {name: words(row, column) for name, column in TEXTS.items()}
    details |= {name: row.decimal(column) for name, column in FIGURES.items()}
    discovered = row.time(DISCOVERED, ctx.now, ctx.zone, DateBias.PAST, date_alone=time(12))
    if discovered:
        details["discovered"] = discovered.at.astimezone(UTC).isoformat()
        if not number.year:
            number = replace(number, year=discovered.at.astimezone(ctx.zone).year)
    filled = {name: value for name, value in details.items() if value not in (None, "")}
    return IncidentRow(number, words(row, NAME), filled)


def compare(ctx: Context, rows: Mapping[int, IncidentRow], plan: ImportPlan) -> None:
    """Plan which incidents to add or change. A blank cell erases nothing."""
    dated = {
        line: row._replace(number=lookup.with_year(ctx, row.number)) for line, row in rows.items()
    }
    stored = queries.names_and_details(ctx)
    to_load = {}
    for number, name, details in plan.distinct(dated, lambda row: row.number).values():
        old_name, old_details = stored.get(number, ("", {}))
        name = name or old_name
        if number in stored:
            changes = differences({"name": old_name, **old_details}, {"name": name, **details})
            if not changes:
                plan.keep()
                continue
            plan.change(number.in_full, changes)
        else:
            plan.add(f"{number.in_full} {name}")
        to_load[number] = name, old_details | details
    plan.then(lambda: queries.load(ctx, to_load))


IMPORTER = Importer(
    "incidents",
    "Incidents",
    [INCIDENT, YEAR, NAME, DISCOVERED, *TEXTS.values(), *FIGURES.values()],
    read,
    compare,
    order=70,
)


def _rows(ctx: ReadContext) -> Iterator[dict[str, Any]]:
    for number, (name, details) in queries.names_and_details(ctx).items():
        row = {**details, "incident": number.in_full, "name": name, "discovered": None}
        if details.get("discovered"):
            row["discovered"] = datetime.fromisoformat(details["discovered"])
        yield row


def _sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
    columns = {"incident": INCIDENT, "name": NAME, "discovered": DISCOVERED, **TEXTS, **FIGURES}
    return Sheet("Incidents", {key: column.name for key, column in columns.items()}, _rows(ctx))


EXPORTER = Exporter("incidents", "The list of incidents", sheet=_sheet, order=70)
