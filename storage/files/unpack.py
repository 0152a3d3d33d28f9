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
from collections.abc import Container, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from xml.etree import ElementTree
from xml.parsers import expat

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_HALF_SECOND = timedelta(milliseconds=500)


def main(memory: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):  # macOS may decline
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    saved = sys.stdin.buffer.read()
    book = CalamineWorkbook.from_filelike(io.BytesIO(saved))
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            data = io.BytesIO()
            text = io.TextIOWrapper(data, "utf-8", newline="", write_through=True)
            sheet = book.get_sheet_by_name(about.name)
            if sheet.start is not None:
                csv.writer(text).writerows(_rows(sheet, sheet.start[1], saved))
            sys.stdout.buffer.write(json.dumps([about.name, data.tell()]).encode() + b"\n")
            sys.stdout.buffer.write(data.getvalue())


def _rows(sheet: CalamineSheet, first_column: int, saved: bytes) -> Iterator[list[str]]:
    midnights = _midnights(sheet, first_column, saved)
    merged_down: dict[int, list[tuple[int, int]]] = {}
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        merged_down.setdefault(top, []).append((left - first_column, bottom))
    carried: dict[int, tuple[str, int]] = {}
    for number, row in enumerate(sheet.iter_rows()):
        cells = [
            c if type(c) is str else _text(c, (number, at) in midnights) for at, c in enumerate(row)
        ]
        # A cell merged over several rows, such as an incident beside its requests, is in each.
        for at, bottom in merged_down.get(number, ()):
            if 0 <= at < len(cells):
                carried[at] = cells[at], bottom
        for at, (value, bottom) in carried.items():
            if number <= bottom and at < len(cells):
                cells[at] = value
        yield cells if any(cells) else []


def _midnights(sheet: CalamineSheet, first_column: int, saved: bytes) -> set[tuple[int, int]]:
    """A time of 0000 and a date typed with no time come alike. The cell's format parts them."""
    dates, timed_columns = {}, set()
    rows: Iterator[Sequence[object]] = sheet.iter_rows()
    for number, row in enumerate(rows):
        for at, cell in enumerate(row):
            if type(cell) is datetime:
                timed_columns.add(at)
            elif type(cell) is date:
                dates[f"{_letters(first_column + at)}{number + 1}"] = number, at
    if dates and saved.startswith(b"PK"):
        with contextlib.suppress(KeyError):  # not laid out as an xlsx
            return {dates[ref] for ref in _showing_hours(saved, sheet.name, dates)}
    # The formats of an xls are out of reach, so there a date among times is a midnight.
    return {(number, at) for number, at in dates.values() if at in timed_columns}


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _showing_hours(saved: bytes, sheet: str, refs: Container[str]) -> list[str]:
    archive = zipfile.ZipFile(io.BytesIO(saved))

    def parts(name: str, path: str) -> list[dict[str, str]]:
        return [part.attrib for part in ElementTree.fromstring(archive.read(name)).findall(path)]

    formats = {"22"} | {  # 22 is the built-in m/d/yy h:mm
        f["numFmtId"]
        for f in parts("xl/styles.xml", "{*}numFmts/{*}numFmt")
        if "h" in re.sub(r'"[^"]*"|\[[^]]*]|\\.', "", f["formatCode"]).lower()
    }
    cell_styles = enumerate(parts("xl/styles.xml", "{*}cellXfs/{*}xf"))
    styles = {str(at) for at, style in cell_styles if style.get("numFmtId") in formats}
    links = {r["Id"]: r["Target"] for r in parts("xl/_rels/workbook.xml.rels", "{*}Relationship")}
    about = {s["name"]: s for s in parts("xl/workbook.xml", "{*}sheets/{*}sheet")}[sheet]
    path = links[next(value for name, value in about.items() if name.endswith("}id"))]
    found = []

    def element(_: str, attributes: dict[str, str]) -> None:
        if attributes.get("s") in styles and attributes.get("r") in refs:
            found.append(attributes["r"])

    parser = expat.ParserCreate()
    parser.StartElementHandler = element
    parser.ParseFile(archive.open(path[1:] if path.startswith("/") else f"xl/{path}"))
    return found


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
