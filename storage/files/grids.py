"""Converts each file format to grids of text. The content decides the format, never the name."""

import csv
import io
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

from standards.findings import Refused
from storage.files import workbooks
from storage.files.encoding import SAVE_AGAIN, to_utf8
from storage.files.limits import Limits

_OTHER_FILE_TYPES = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"{\\rtf": "a text document",
    b"\x1f\x8b": "a compressed archive",
}
_MARKUP = re.compile(rb"\s*(<\?xml|<!doctype|<html|<table|<meta|mime-version:)", re.IGNORECASE)
_JSON = re.compile(rb'\s*(\[\s*[{\]]|\{\s*")')


@dataclass(frozen=True)
class Grid:
    """Rows of cells, held as UTF-8 and parsed as they are walked, so that memory stays small."""

    data: bytes
    separator: str = ","
    sheet: str | None = None
    delimited: bool = False  # came as CSV or the like, where a cell can slip into the next column

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        """Yield each row with the number that a spreadsheet shows beside it."""
        lines = io.TextIOWrapper(io.BytesIO(self.data), "utf-8", newline="")
        rows = csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=True)
        number = 0
        try:
            for number, cells in enumerate(rows, 1):
                yield number, cells
        except csv.Error:
            raise Refused(
                f"Row {number + 1} has a quotation mark that is out of place or never closed, or a "
                "cell far too long to be meant. Mend that row and load the file again."
            ) from None


NO_ROWS = Grid(b"")  # an empty JSON list, which has no headings either


def grids_of(source: bytes | str, limits: Limits) -> list[Grid]:
    """Return the grids that may hold the table: one for each sheet, or for each separator."""
    if isinstance(source, str):
        source = source.encode(errors="replace")
    limits.check_size(len(source))
    if workbooks.is_workbook(source):
        return [Grid(data, sheet=name) for name, data in workbooks.sheets(source, limits)]
    for mark, kind in _OTHER_FILE_TYPES.items():
        if source.startswith(mark):
            raise Refused(f"This file is {kind}, not a table. Use a CSV or an Excel file.")
    # Backticks come with text copied from a chat; the other two end files from old systems.
    data = to_utf8(source).lstrip(b"`").rstrip(b"`\x00\x1a \r\n")
    if not data.strip():
        raise Refused("The file is empty. It needs a row of headings, then the rows to load.")
    if _MARKUP.match(data):
        raise Refused(f"This file is a web page or XML inside, whatever its name. {SAVE_AGAIN}")
    if _JSON.match(data):
        return [_from_json(data)]
    return [Grid(data, separator, delimited=True) for separator in ",\t;|"]


def _from_json(data: bytes) -> Grid:
    try:
        items = json.loads(data, parse_float=str, parse_int=str)
    except json.JSONDecodeError as error:
        raise Refused(
            f"The JSON is cut short or damaged at line {error.lineno}. Export it again."
        ) from None
    except RecursionError:
        raise Refused("The JSON is cut short or damaged. Export it again.") from None
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise Refused("A JSON file must be a list with one object for each row.")
    if not items:
        return NO_ROWS
    keys = list({key: None for item in items for key in item})
    if len(keys) > 1000:
        raise Refused("The objects in this JSON file do not share their keys, so it is no table.")
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(keys)
    writer.writerows([item.get(key) for key in keys] for item in items)
    return Grid(text.getvalue().encode(errors="replace"))
