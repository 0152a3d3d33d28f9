"""The lists that were loaded, under the headings that load them."""

from datetime import datetime
from functools import partial

from storage import bulk, listings
from storage.files import Sheet
from workflows.core.desk import Desk
from workflows.core.transfers import Exporter, Scope
from workflows.imports import incidents
from workflows.imports.cells import INCIDENT
from workflows.imports.lists import POSITIONS, UNITS, CodeList


def _incidents(desk: Desk, scope: Scope) -> Sheet:
    columns = {"incident": INCIDENT, "name": incidents.NAME, "discovered": incidents.DISCOVERED}
    columns |= incidents.TEXTS | incidents.FIGURES
    rows = (
        {**details, "incident": number.in_full, "name": name}
        | {"discovered": (at := details.get("discovered")) and datetime.fromisoformat(at)}
        for number, (name, details) in bulk.incident_details(desk.db).items()
    )
    return Sheet("Incidents", {key: column.name for key, column in columns.items()}, rows)


def _codes(codes: CodeList, code_key: str, desk: Desk, scope: Scope) -> Sheet:
    columns = {code_key: codes.code, "name": codes.name, **codes.details}
    rows = (
        {code_key: one.code, "name": one.name, **one.details}
        for one in listings.every(desk.db, codes.of)
    )
    return Sheet(codes.summary, {key: column.name for key, column in columns.items()}, rows)


EXPORTERS = (
    Exporter("incidents", "The list of incidents", sheet=_incidents, order=70),
    Exporter("units", UNITS.summary, sheet=partial(_codes, UNITS, "unit"), order=80),
    Exporter("positions", POSITIONS.summary, sheet=partial(_codes, POSITIONS, "code"), order=80),
)
