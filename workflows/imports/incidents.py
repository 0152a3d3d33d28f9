"""A list of incidents, with the headings of NIFC's WFIGS download or plainer ones."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import UTC, time
from typing import NamedTuple

from standards.dates import Lean
from standards.identifiers import IncidentNumber
from storage import bulk
from storage.bulk import Details
from storage.files import Column, Row
from workflows.core import incidents
from workflows.core.desk import Desk
from workflows.core.transfers import Importer, Plan
from workflows.imports.cells import INCIDENT, YEAR, differences, incident_number, words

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


def read(desk: Desk, row: Row) -> Listed:
    number = incident_number(row)
    details: Details = {name: words(row, column) for name, column in TEXTS.items()}
    details |= {name: row.decimal(column) for name, column in FIGURES.items()}
    if found := row.time(DISCOVERED, desk.now, desk.zone, Lean.PAST, date_alone=time(12)):
        details["discovered"] = found.at.astimezone(UTC).isoformat()
        if not number.year:
            number = replace(number, year=found.at.astimezone(desk.zone).year)
    filled = {name: value for name, value in details.items() if value not in (None, "")}
    return Listed(number, words(row, NAME), filled)


def compare(desk: Desk, rows: Mapping[int, Listed], plan: Plan) -> None:
    """A blank cell erases nothing."""
    dated = {
        row: one._replace(number=incidents.with_year(desk, one.number)) for row, one in rows.items()
    }
    have, fresh = bulk.incident_details(desk.db), {}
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
    plan.then(lambda: bulk.load_incidents(desk.db, fresh))


IMPORTER = Importer(
    "incidents",
    "Incidents",
    [INCIDENT, YEAR, NAME, DISCOVERED, *TEXTS.values(), *FIGURES.values()],
    read,
    compare,
    order=70,
)
