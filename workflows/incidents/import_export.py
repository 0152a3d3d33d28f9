"""A list of incidents, with the headings of WFIGS, WildCAD, the ICS-209 or plainer ones."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, time
from typing import Any, NamedTuple

from standards.dates import DateBias
from standards.findings import Refused
from standards.identifiers import IncidentNumber
from workflows.core.context import Context
from workflows.core.files import locations
from workflows.core.files.cells import (
    INCIDENT,
    YEAR,
    differences,
    incident_name,
    incident_number,
    words,
)
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Row, Sheet
from workflows.core.read_context import ReadContext
from workflows.incidents import lookup, queries

NAME = Column("Incident Name", "Fire Name", "Name")
DISCOVERED = Column(
    "Discovered",
    *("Fire Discovery", "Discovery", "Start Date", "Incident Start", "Started", "Initial Date"),
    *("Ignition", "Reported", "Date", "Date/Time"),
    utc=["Fire Discovery Date Time"],
    dated=True,
)
MODIFIED = Column(
    "Modified",
    "Last Modified",
    "Updated",
    "Last Updated",
    utc=["Modified On Date Time"],
    dated=True,
)
TEXTS = {
    "fire_code": Column("FireCode"),
    "type": Column("Type", "Incident Type Category", "Incident Type"),
    "gacc": Column("GACC"),
    "dispatch_center": Column("Dispatch Center", "Dispatch Center ID"),
    "protecting_unit": Column("Protecting Unit", "POO Protecting Unit"),
    "state": Column("State", "POO State", "Incident State"),
}
_ACRES_IN = {
    **dict.fromkeys(("acres", "acre", "ac"), 1.0),
    **dict.fromkeys(("hectares", "ha"), 2.47105),
    **dict.fromkeys(("squaremiles", "sqmiles", "sqmi"), 640.0),
}
ACRES = Column(
    "Acres",
    *("Incident Size", "Size", "Daily Acres", "Current Size", "Fire Size", "Total Acres"),
    "Acres Burned",
    units=_ACRES_IN,
)
FINAL_ACRES = Column("Final Acres", "Calculated Acres", "GIS Acres", units=_ACRES_IN)
FIGURES = {"acres": ACRES, "latitude": locations.LATITUDE, "longitude": locations.LONGITUDE}
_YEAR_ASSUMED = "The row gives no year, so this one was assumed"
_SUPERSEDED = "In the file more than once, and the row that was modified last stands"


class IncidentRow(NamedTuple):
    number: IncidentNumber
    name: str
    details: queries.Details
    modified: datetime | None  # in the system that the file came from
    remark: str


def read(ctx: ReadContext, row: Row) -> IncidentRow:
    number = incident_number(row)
    details: queries.Details = {name: words(row, column) for name, column in TEXTS.items()}
    latitude, longitude, remark = locations.read_location(row)
    acres = row.decimal(ACRES)
    if acres is None:
        acres = row.decimal(FINAL_ACRES)
    details |= {"acres": acres, "latitude": latitude, "longitude": longitude}
    discovered = row.time(DISCOVERED, ctx.now, ctx.zone, DateBias.PAST, date_alone=time(12))
    if discovered:
        details["discovered"] = discovered.at.astimezone(UTC).isoformat()
        if not number.year:
            number = replace(number, year=discovered.at.astimezone(ctx.zone).year)
    filled = {name: value for name, value in details.items() if value not in (None, "")}
    modified = None
    with suppress(Refused):  # it only settles which of two rows stands
        moment = row.time(MODIFIED, ctx.now, ctx.zone, DateBias.PAST, date_alone=time(12))
        modified = moment.at if moment else None
    return IncidentRow(number, incident_name(row, NAME), filled, modified, remark)


def _with_years(
    ctx: ReadContext, rows: Mapping[int, IncidentRow], plan: ImportPlan
) -> dict[int, IncidentRow]:
    dated = dict(rows)
    for line, row in rows.items():
        if not row.number.year:
            dated[line] = row._replace(number=lookup.with_year(ctx, row.number))
            plan.remark(_YEAR_ASSUMED, f"Row {line}: {dated[line].number.in_full} {row.name}")
    return dated


def _latest(rows: Mapping[int, IncidentRow], plan: ImportPlan) -> dict[int, IncidentRow]:
    """Return the rows less those that a later-modified row of the same incident replaces."""
    newest: dict[IncidentNumber, tuple[datetime, int]] = {}
    for line, row in rows.items():
        if row.modified:
            newest[row.number] = max(
                (row.modified, line), newest.get(row.number, (row.modified, 0))
            )
    kept = {}
    for line, row in rows.items():
        if row.modified and row.modified < newest[row.number][0]:
            standing = newest[row.number][1]
            clash = f"row {standing} ({rows[standing].name}) over row {line} ({row.name})"
            plan.remark(_SUPERSEDED, f"{row.number.in_full}: {clash}")
        else:
            kept[line] = row._replace(modified=None)
    return kept


def _in_words(ctx: ReadContext, details: dict[str, Any]) -> dict[str, Any]:
    """Return the details with the stored time of discovery as the center's time."""
    if not details.get("discovered"):
        return details
    return details | {"discovered": ctx.time(datetime.fromisoformat(details["discovered"]))}


def compare(ctx: Context, rows: Mapping[int, IncidentRow], plan: ImportPlan) -> None:
    """Plan which incidents to add or change. A blank cell erases nothing, and a source never
    takes back a name that a person gave with `incident rename`."""
    rows = plan.distinct(_latest(_with_years(ctx, rows, plan), plan), lambda row: row.number)
    only = [row.number for row in rows.values()] if plan.is_part else None
    stored = queries.names_and_details(ctx, only)
    merged_away = queries.merged_away(ctx)
    worked_at = queries.centers_working(ctx) if plan.is_unattended else {}
    to_load = {}
    for line, (number, name, details, _, remark) in rows.items():
        if number in merged_away:
            plan.remark("Merged into another incident here, and left out", number.in_full)
            continue
        if remark:
            plan.remark(remark, f"Row {line}: {number.in_full} {name}")
        old_name, old_details = stored.get(number, ("", {}))
        name = name or old_name
        if (
            plan.is_unattended
            and old_name
            and name != old_name
            and queries.was_renamed(ctx, number)
        ):
            name = old_name
        if number in stored:
            old, new = {"name": old_name, **old_details}, {"name": name, **details}
            if new.items() <= old.items() or plan.is_older:
                plan.keep()
                continue
            changes = differences(_in_words(ctx, old), _in_words(ctx, new))
            changes = changes or "discovered, by under a minute"
            plan.change(number.in_full, changes)
            for unit in worked_at.get(number, ()):
                plan.news.setdefault(unit, []).append(f"{name} ({number}): {changes}".strip())
        else:
            plan.add(f"{number.in_full} {name}")
        to_load[number] = name, old_details | details
        plan.will_save(rows[line])
    plan.then(lambda: queries.load(ctx, to_load))


IMPORTER = Importer(
    "incidents",
    "Incidents",
    [
        INCIDENT,
        YEAR,
        NAME,
        DISCOVERED,
        *TEXTS.values(),
        ACRES,
        FINAL_ACRES,
        *locations.COLUMNS,
        MODIFIED,
    ],
    read,
    compare,
    order=70,
    rows_stand_alone=True,
    saves_in_parts=True,
    is_national=True,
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
