"""NWCG's lists of unit identifiers and position codes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial

from standards.findings import Refused
from standards.identifiers import read_position, read_unit
from storage import listings
from storage.listings import Listing, ListName
from workflows.core.context import Context
from workflows.core.files.cells import differences, words
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Row, Sheet


@dataclass(frozen=True)
class CodeList:
    of: ListName
    summary: str
    code: Column
    read_code: Callable[[str], str]
    name: Column
    details: Mapping[str, Column]

    @cached_property
    def importer(self) -> Importer[Listing]:
        columns = [self.code, self.name, *self.details.values()]
        return Importer(
            self.of, self.summary, columns, self.read, self.compare, key=_code_of, order=80
        )

    def read(self, ctx: Context, row: Row) -> Listing:
        details = {name: words(row, column) for name, column in self.details.items()}
        filled = {name: value for name, value in details.items() if value}
        return Listing(row.need(self.code, self.read_code), words(row, self.name), filled)

    def compare(self, ctx: Context, entries: Mapping[int, Listing], plan: ImportPlan) -> None:
        """Nothing is taken off the list, and a blank cell erases nothing."""
        have = {one.code: one for one in listings.every(ctx.db, self.of)}
        fresh = []
        for entry in entries.values():
            if not (old := have.get(entry.code)):
                plan.add(f"{entry.code} {entry.name}")
                fresh.append(entry)
            elif how := differences(_facts(old), _facts(entry)):
                plan.change(entry.code, how)
                fresh.append(Listing(entry.code, entry.name, old.details | entry.details))
            else:
                plan.keep()
        plan.then(lambda: listings.load(ctx.db, self.of, fresh))


def _code_of(entry: Listing) -> str:
    return entry.code


def _facts(entry: Listing) -> dict[str, str]:
    return {"name": entry.name, **entry.details}


def _read_any_unit(text: str) -> str:
    """The list also holds units abroad, which begin with their country: CAABABN is AB-ABN."""
    try:
        return read_unit(text)
    except Refused:
        if abroad := re.fullmatch(r"(?:[A-Z]{2}-?)?([A-Z0-9]{2})-?([A-Z]{3,4})", text.upper()):
            return f"{abroad[1]}-{abroad[2]}"
        raise


UNITS = CodeList(
    ListName.UNITS,
    "Unit identifiers",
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
    Column("Code", "Position Code", "Mnemonic", "Job Code", required=True),
    lambda text: read_position(text).code,
    Column("Title", "Position Title", "Position Name", "Name", required=True),
    {"fema_nqs_baseline": Column("FEMA NQS Baseline")},
)


def _codes(codes: CodeList, code_key: str, ctx: Context, scope: ExportScope) -> Sheet:
    columns = {code_key: codes.code, "name": codes.name, **codes.details}
    rows = (
        {code_key: one.code, "name": one.name, **one.details}
        for one in listings.every(ctx.db, codes.of)
    )
    return Sheet(codes.summary, {key: column.name for key, column in columns.items()}, rows)


EXPORTERS = (
    Exporter("units", UNITS.summary, sheet=partial(_codes, UNITS, "unit"), order=80),
    Exporter("positions", POSITIONS.summary, sheet=partial(_codes, POSITIONS, "code"), order=80),
)
