"""Converts each file format to grids of text. The content decides the format, never the name."""

import re

from standards.findings import Refused
from storage.files import cognos, json_records, workbooks
from storage.files.encoding import SAVE_AGAIN, to_utf8
from storage.files.grid import Grid
from storage.files.limits import Limits

_OTHER_FILE_TYPES = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"{\\rtf": "a text document",
    b"\x1f\x8b": "a compressed archive",
}
_MARKUP = re.compile(rb"\s*(<\?xml|<!doctype|<html|<table|<meta|mime-version:)", re.IGNORECASE)
_FENCE = re.compile(rb"\A`+(?:(?:json|geojson|xml|csv)(?=\s*\n))?")
_JSON = re.compile(rb'\s*(\[\s*[{\]]|\{\s*")')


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
    data = _FENCE.sub(b"", to_utf8(source), count=1).rstrip(b"`\x00\x1a \r\n")
    if not data.strip():
        raise Refused("The file is empty. It needs a row of headings, then the rows to load.")
    if cognos.is_data_set(data):
        return cognos.grids(data, limits)
    if _MARKUP.match(data):
        raise Refused(f"This file is a web page or XML inside, whatever its name. {SAVE_AGAIN}")
    if _JSON.match(data):
        return [json_records.grid(data, limits)]
    return [Grid(data, separator, delimited=True) for separator in ",\t;|"]
