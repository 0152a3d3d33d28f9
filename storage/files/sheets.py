"""Lists written out as CSV, xlsx and JSON, in forms that the table reader takes back unchanged."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from itertools import chain, islice

from standards.findings import Refused
from storage.files.dates import format_time

Value = str | int | float | bool | date | datetime | None

# A spreadsheet runs a cell that begins like this, unless an apostrophe stands before it. Text
# that has such an apostrophe of its own gets another, so the reader can always take one off.
FORMULA = re.compile(r"[\s']*[=+\-@]")

_EXCEL_ROWS = 1_048_576
_EXCEL_CELL = 32_767  # characters
# XML cannot hold these characters, so workbooks spell them _x001B_ (ECMA-376, ST_Xstring).
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


@dataclass(frozen=True)
class Sheet:
    """A list to write out. `headings` maps each row's key, which JSON uses, to its heading."""

    title: str
    headings: Mapping[str, str]
    rows: Iterable[Mapping[str, Value]]
    as_json: "Callable[[], Sheet] | None" = None  # where programs need more than people do

    def lines(self) -> Iterator[list[Value]]:
        return ([row.get(key) for key in self.headings] for row in self.rows)


def as_text(value: Value) -> str:
    if isinstance(value, datetime):
        return format_time(value)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return "" if value is None else str(value)


def write_csv(sheet: Sheet) -> bytes:
    data = io.BytesIO()
    # Without the byte-order mark, Excel reads accents as Windows-1252.
    text = io.TextIOWrapper(data, "utf-8-sig", "replace", newline="", write_through=True)
    writer = csv.writer(text)
    writer.writerow(map(_csv_cell, sheet.headings.values()))
    writer.writerows(map(_csv_cell, line) for line in sheet.lines())
    return data.getvalue()


def _csv_cell(value: Value) -> str:
    if isinstance(value, str) and FORMULA.match(value):
        return f"'{value}"
    return as_text(value)


def write_json(sheet: Sheet) -> bytes:
    """Write a JSON list with one row on each line."""
    if sheet.as_json:
        sheet = sheet.as_json()
    encode = json.JSONEncoder(ensure_ascii=False, default=lambda when: when.isoformat()).encode
    items = (dict(zip(sheet.headings, line, strict=True)) for line in sheet.lines())
    body = b",\n".join(encode(item).encode(errors="replace") for item in items)
    return b"[\n%s\n]\n" % body if body else b"[]\n"


def write_xlsx(sheet: Sheet) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    worksheet = book.create_sheet(
        re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", sheet.title)[:31] or "List"
    )

    def cell(value: Value) -> object:
        # A time goes as text, because a date cell cannot say which zone it is in.
        if not isinstance(value, str | datetime | bool):
            return value
        text = _NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", as_text(value))
        if len(text) > _EXCEL_CELL:
            raise Refused("One entry is longer than an Excel cell can hold. Export as CSV.")
        if not FORMULA.match(text) and not text.startswith("#"):
            return text
        literal = WriteOnlyCell(worksheet, text)
        literal.data_type = "s"
        literal.quotePrefix = True
        return literal

    lines = sheet.lines()
    sample = list(islice(lines, 200))
    headings = [WriteOnlyCell(worksheet, heading) for heading in sheet.headings.values()]
    for at, heading in enumerate(headings):
        heading.data_type = "s"
        heading.font = Font(bold=True)
        heading.fill = PatternFill("solid", fgColor="E8ECEF")
        longest = max([len(str(heading.value)) + 2, *(len(as_text(line[at])) for line in sample)])
        worksheet.column_dimensions[get_column_letter(at + 1)].width = min(longest + 3, 60)
    worksheet.freeze_panes = "A2"
    worksheet.append(headings)
    count = 1
    data = io.BytesIO()
    try:
        for count, line in enumerate(chain(sample, lines), 2):
            if count > _EXCEL_ROWS:
                raise Refused("The list has more rows than an Excel sheet can hold. Export as CSV.")
            worksheet.append([cell(value) for value in line])
        worksheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{count}"
    finally:
        book.save(data)  # also what removes the library's temporary file
    return data.getvalue()
