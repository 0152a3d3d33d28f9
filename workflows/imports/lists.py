"""NWCG's lists of unit identifiers and position codes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from standards.findings import Refused
from standards.identifiers import read_position, read_unit
from storage import listings
from storage.files import Column, Row
from storage.listings import List, Listing
from workflows.core.desk import Desk
from workflows.core.transfers import Importer, Plan
from workflows.imports.cells import differences, words


@dataclass(frozen=True)
class CodeList:
    of: List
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

    def read(self, desk: Desk, row: Row) -> Listing:
        details = {name: words(row, column) for name, column in self.details.items()}
        filled = {name: value for name, value in details.items() if value}
        return Listing(row.need(self.code, self.read_code), words(row, self.name), filled)

    def compare(self, desk: Desk, entries: Mapping[int, Listing], plan: Plan) -> None:
        """Nothing is taken off the list, and a blank cell erases nothing."""
        have = {one.code: one for one in listings.every(desk.db, self.of)}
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
        plan.then(lambda: listings.load(desk.db, self.of, fresh))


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
    List.UNITS,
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
    List.POSITIONS,
    "Position codes",
    Column("Code", "Position Code", "Mnemonic", "Job Code", required=True),
    lambda text: read_position(text).code,
    Column("Title", "Position Title", "Position Name", "Name", required=True),
    {"fema_nqs_baseline": Column("FEMA NQS Baseline")},
)
