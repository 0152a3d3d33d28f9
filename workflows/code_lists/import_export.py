"""NWCG's lists of unit identifiers and position codes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from operator import attrgetter

from standards.findings import Refused
from standards.identifiers import read_position, read_unit
from workflows.code_lists import queries
from workflows.code_lists.queries import Listing, ListName
from workflows.core.context import Context
from workflows.core.files.cells import differences, words
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Row, Sheet
from workflows.core.read_context import ReadContext


@dataclass(frozen=True)
class CodeList:
    list_name: ListName
    summary: str
    code_key: str  # the code's field in an exported JSON file
    code: Column
    read_code: Callable[[str], str]
    name: Column
    details: Mapping[str, Column]

    def importer(self) -> Importer[Listing]:
        columns = [self.code, self.name, *self.details.values()]
        key = attrgetter("code")
        return Importer(
            self.list_name,
            self.summary,
            columns,
            self.read,
            self.compare,
            key=key,
            order=80,
            rows_stand_alone=True,
        )

    def exporter(self) -> Exporter:
        return Exporter(self.list_name.value, self.summary, sheet=self.sheet, order=80)

    def read(self, ctx: ReadContext, row: Row) -> Listing:
        details = {name: words(row, column) for name, column in self.details.items()}
        filled = {name: value for name, value in details.items() if value}
        return Listing(row.need(self.code, self.read_code), words(row, self.name), filled)

    def compare(self, ctx: Context, entries: Mapping[int, Listing], plan: ImportPlan) -> None:
        """Plan which codes to add or change. None is removed, and a blank cell erases nothing."""
        stored = {entry.code: entry for entry in queries.entries(ctx, self.list_name)}
        to_load = []
        for entry in entries.values():
            old = stored.get(entry.code)
            if not old:
                plan.add(f"{entry.code} {entry.name}")
                to_load.append(entry)
                continue
            changes = differences(_fields(old), _fields(entry))
            if changes:
                plan.change(entry.code, changes)
                to_load.append(Listing(entry.code, entry.name, old.details | entry.details))
            else:
                plan.keep()
        plan.then(lambda: queries.load(ctx, self.list_name, to_load))

    def sheet(self, ctx: ReadContext, scope: ExportScope) -> Sheet:
        columns = {self.code_key: self.code, "name": self.name, **self.details}
        entries = queries.entries(ctx, self.list_name)
        rows = ({self.code_key: entry.code, **_fields(entry)} for entry in entries)
        return Sheet(self.summary, {key: column.name for key, column in columns.items()}, rows)


def _fields(entry: Listing) -> dict[str, str]:
    return {"name": entry.name, **entry.details}


def _read_any_unit(text: str) -> str:
    """Read a unit, or one abroad, which begins with its country: CAABABN is AB-ABN."""
    try:
        return read_unit(text)
    except Refused:
        abroad = re.fullmatch(r"(?:[A-Z]{2}-?)?([A-Z0-9]{2})-?([A-Z]{3,4})", text.upper())
        if abroad:
            return f"{abroad[1]}-{abroad[2]}"
        raise


UNITS = CodeList(
    ListName.UNITS,
    "Unit identifiers",
    "unit",
    Column("Unit ID", "Unit Identifier", "Unit Code", "Unit", required=True),
    _read_any_unit,
    Column("Name", "Unit Name", required=True),
    {
        "area": Column("Geographic Area", "Area"),
        "gacc": Column("GACC"),
        "role": Column("Wildland Role", "Role"),
        "type": Column("Unit Type", "Type"),
        "department": Column("Department"),
        "agency": Column("Agency"),
        "parent": Column("Parent"),
        "country": Column("Country"),
        "state": Column("State"),
    },
)
POSITIONS = CodeList(
    ListName.POSITIONS,
    "Position codes",
    "code",
    Column("Code", "Position Code", "Mnemonic", "Job Code", required=True),
    lambda text: read_position(text).code,
    Column("Title", "Position Title", "Position Name", "Name", required=True),
    {"fema_nqs_baseline": Column("FEMA NQS Baseline")},
)
