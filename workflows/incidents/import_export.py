"""A list of incidents, with the headings of NIFC's WFIGS download or plainer ones."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import UTC, datetime, time
from typing import NamedTuple

from standards.dates import DateBias
from standards.identifiers import IncidentNumber
from storage import bulk
from storage.bulk import Details
from workflows.core.context import Context
from workflows.core.files.cells import INCIDENT, YEAR, differences, incident_number, words
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Row, Sheet
from workflows.core.read_context import ReadContext
from workflows.incidents import lookup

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


class Listed(NamedTuple):
    number: IncidentNumber
    name: str
    details: Details


def read(ctx: ReadContext, row: Row) -> Listed:
    number = incident_number(row)
    details: Details = {name: words(row, column) for name, column in TEXTS.items()}
    details |= {name: row.decimal(column) for name, column in FIGURES.items()}
    if found := row.time(DISCOVERED, ctx.now, ctx.zone, DateBias.PAST, date_alone=time(12)):
        details["discovered"] = found.at.astimezone(UTC).isoformat()
        if not number.year:
            number = replace(number, year=found.at.astimezone(ctx.zone).year)
    filled = {name: value for name, value in details.items() if value not in (None, "")}
    return Listed(number, words(row, NAME), filled)


def compare(ctx: Context, rows: Mapping[int, Listed], plan: ImportPlan) -> None:
    """A blank cell erases nothing."""
    dated = {
        row: one._replace(number=lookup.with_year(ctx, one.number)) for row, one in rows.items()
    }
    have, fresh = bulk.incident_details(ctx.db), {}
    for number, name, details in plan.distinct(dated, lambda one: one.number).values():
        old_name, old = have.get(number, ("", {}))
        name = name or old_name
        if number not in have:
            plan.add(f"{number.in_full} {name}")
        elif how := differences({"name": old_name, **old}, {"name": name, **details}):
            plan.change(number.in_full, how)
        else:
            plan.keep()
            continue
        fresh[number] = name, old | details
    plan.then(lambda: bulk.load_incidents(ctx.db, fresh))


IMPORTER = Importer(
    "incidents",
    "Incidents",
    [INCIDENT, YEAR, NAME, DISCOVERED, *TEXTS.values(), *FIGURES.values()],
    read,
    compare,
    order=70,
)


def _incidents(ctx: ReadContext, scope: ExportScope) -> Sheet:
    columns = {"incident": INCIDENT, "name": NAME, "discovered": DISCOVERED}
    columns |= TEXTS | FIGURES
    rows = (
        {**details, "incident": number.in_full, "name": name}
        | {"discovered": (at := details.get("discovered")) and datetime.fromisoformat(at)}
        for number, (name, details) in bulk.incident_details(ctx.db).items()
    )
    return Sheet("Incidents", {key: column.name for key, column in columns.items()}, rows)


EXPORTER = Exporter("incidents", "The list of incidents", sheet=_incidents, order=70)
