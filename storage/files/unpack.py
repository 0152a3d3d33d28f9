"""The child process of workbooks.py: a workbook in, its sheets out as CSV.

Each sheet is a JSON line with its name and size, then that many bytes. This runs as a script and
imports nothing of the project, so that it starts at once.
"""

import contextlib
import csv
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from xml.etree import ElementTree

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

Cells = set[tuple[int, int]]

_HALF_SECOND = timedelta(milliseconds=500)
_NEAR_MIDNIGHT = r"(?![^>]*><v>\d+\.(?!00000|99999)\d*[1-9])"


def main(memory: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):  # macOS may decline
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    file_bytes = sys.stdin.buffer.read()
    book = CalamineWorkbook.from_filelike(io.BytesIO(file_bytes))
    for metadata in book.sheets_metadata:
        if metadata.typ == SheetTypeEnum.WorkSheet and metadata.visible == SheetVisibleEnum.Visible:
            data = io.BytesIO()
            text = io.TextIOWrapper(data, "utf-8", newline="", write_through=True)
            sheet = book.get_sheet_by_name(metadata.name)
            if sheet.start is not None:
                csv.writer(text).writerows(_rows(sheet, sheet.start[1], file_bytes))
            sys.stdout.buffer.write(json.dumps([metadata.name, data.tell()]).encode() + b"\n")
            sys.stdout.buffer.write(data.getvalue())


def _rows(sheet: CalamineSheet, first_column: int, file_bytes: bytes) -> Iterator[list[str]]:
    midnights, errors = _find_midnights_and_errors(sheet.name, first_column, file_bytes)
    merged_down: dict[int, list[tuple[int, int]]] = {}
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        merged_down.setdefault(top, []).append((left - first_column, bottom))
    carried: dict[int, tuple[str, int]] = {}
    for number, row in enumerate(sheet.iter_rows()):
        cells = [
            c if type(c) is str else _text(c, (number, at) in midnights) for at, c in enumerate(row)
        ]
        if errors:
            cells = ["#ERROR!" if (number, at) in errors else c for at, c in enumerate(cells)]
        # A cell merged over several rows, such as an incident beside its requests, is in each.
        for at, bottom in merged_down.get(number, ()):
            if 0 <= at < len(cells):
                carried[at] = cells[at], bottom
        for at, (value, bottom) in carried.items():
            if number <= bottom and at < len(cells):
                cells[at] = value
        yield cells if any(cells) else []


def _find_midnights_and_errors(
    sheet: str, first_column: int, file_bytes: bytes
) -> tuple[Cells, Cells]:
    """Find the midnights, which the library gives as bare dates, and errors, given as blanks."""
    if not file_bytes.startswith(b"PK"):
        return _scan_xls(file_bytes, sheet, first_column)
    with contextlib.suppress(KeyError):  # not laid out as an xlsx
        return _scan_xlsx(zipfile.ZipFile(io.BytesIO(file_bytes)), sheet, first_column)
    return set(), set()


def _scan_xls(file_bytes: bytes, name: str, first_column: int) -> tuple[Cells, Cells]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=file_bytes,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=sys.stderr,
    )
    formats = {key for key, each in book.format_map.items() if _shows_hours(each.format_str or "")}
    sheet = book.sheet_by_name(name)
    midnights: Cells = set()
    errors: Cells = set()
    for number in range(sheet.nrows):
        for at, kind in enumerate(sheet.row_types(number)):
            if kind == xlrd.XL_CELL_ERROR:
                errors.add((number, at - first_column))
            elif book.xf_list[sheet.cell_xf_index(number, at)].format_key in formats:
                midnights.add((number, at - first_column))
    return midnights, errors


def _scan_xlsx(archive: zipfile.ZipFile, sheet: str, first_column: int) -> tuple[Cells, Cells]:
    """Search the sheet's XML as text: parsing a long sheet again would double the time."""
    midnights: Cells = set()
    errors: Cells = set()
    styles = "|".join(_styles_with_hours(archive))
    timed = _cells_with(f's="(?:{styles})"', _NEAR_MIDNIGHT)
    failed = _cells_with('t="e"')
    with archive.open(_path_of(archive, sheet)) as xml:
        chunk = ""
        while more := xml.read(1 << 20):
            chunk = chunk[-200:] + more.decode("latin-1")
            if styles:
                midnights |= {_position(ref, first_column) for ref in timed.findall(chunk)}
            if 't="e"' in chunk:
                errors |= {_position(ref, first_column) for ref in failed.findall(chunk)}
    return midnights, errors


def _cells_with(attribute: str, condition: str = "") -> re.Pattern[str]:
    return re.compile(rf'[<:]c(?=[^>]* {attribute}){condition}[^>]* r="([A-Z]+\d+)"')


def _position(ref: str, first_column: int) -> tuple[int, int]:
    """Convert a reference such as `AB7` to row and column indexes."""
    letters = ref.rstrip("0123456789")
    column = 0
    for letter in letters:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(ref[len(letters) :]) - 1, column - 1 - first_column


def _xml_attributes(archive: zipfile.ZipFile, name: str, path: str) -> list[dict[str, str]]:
    return [part.attrib for part in ElementTree.fromstring(archive.read(name)).findall(path)]


def _path_of(archive: zipfile.ZipFile, sheet: str) -> str:
    links = _xml_attributes(archive, "xl/_rels/workbook.xml.rels", "{*}Relationship")
    sheets = {
        s["name"]: s for s in _xml_attributes(archive, "xl/workbook.xml", "{*}sheets/{*}sheet")
    }
    link = next(value for name, value in sheets[sheet].items() if name.endswith("}id"))
    path = {each["Id"]: each["Target"] for each in links}[link]
    if path.startswith("/"):
        return path[1:]
    return f"xl/{path}"


def _styles_with_hours(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    formats = {"22"} | {  # 22 is the built-in m/d/yy h:mm
        each["numFmtId"]
        for each in _xml_attributes(archive, "xl/styles.xml", "{*}numFmts/{*}numFmt")
        if _shows_hours(each["formatCode"])
    }
    styles = enumerate(_xml_attributes(archive, "xl/styles.xml", "{*}cellXfs/{*}xf"))
    return {str(at) for at, style in styles if style.get("numFmtId") in formats}


def _shows_hours(format: str) -> bool:
    return "h" in re.sub(r'"[^"]*"|\[[^]]*]|\\.', "", format).lower()


def _text(cell: object, timed: bool) -> str:
    # Times are stored as fractions of a day, so 14:05 may come as 14:04:59.999.
    if isinstance(cell, datetime):
        return (cell + _HALF_SECOND).isoformat(" ", "seconds")
    if isinstance(cell, date):
        return f"{cell} 00:00:00" if timed else str(cell)
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.combine(date.min, time.min)
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell)


if __name__ == "__main__":
    main(int(sys.argv[1]))
