"""The XML that Cognos writes for ROSS and IROC reports, as a grid for each of its tables.

    <dataSet><dataTable><id>IncidentRequests</id><row><ReqNumber>O-6</ReqNumber>...

Entities can only be declared in a DOCTYPE. Cognos writes none, so a file with one is refused
before anything in it is expanded or fetched.
"""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from standards.findings import Refused
from storage.files.grid import NO_ROWS, Grid, grid_of_records
from storage.files.limits import Limits

_ROOT = re.compile(rb"<(\w+:)?dataSet[\s>/]")
_STARTS_AS_XML = re.compile(rb"\s*<")
_ESCAPE = re.compile(r"_x(00[2-7][0-9A-Fa-f])_?")  # Date_x002fTime is Date/Time
_TABLE, _ROW, _CELL = 2, 3, 4  # how deep each lies
_MOST_TABLES = 100
_BYTES_FOR_A_CELL = 150  # once it is parsed
_NOT_A_DATA_SET = "This XML is not laid out as a Cognos data set. Export the report again, as CSV."


@dataclass
class _DataTable:
    name: str
    rows: list[dict[str, str]] = field(default_factory=list)


def is_data_set(data: bytes) -> bool:
    return bool(_STARTS_AS_XML.match(data) and _ROOT.search(data, 0, 10_000))


def grids(data: bytes, limits: Limits) -> list[Grid]:
    cell_count = data.count(b"</") + data.count(b"/>")
    if cell_count * _BYTES_FOR_A_CELL > limits.memory:
        raise Refused(f"The XML holds too many values to read. {limits.advice}")
    tables = [table for table in _Parser().parse(data.lstrip()) if table.rows]
    for table in tables[1:]:
        _join_header(table, tables[0], limits)
    return [grid_of_records(table.rows, limits, table.name) for table in tables] or [NO_ROWS]


def _join_header(table: _DataTable, header: _DataTable, limits: Limits) -> None:
    """Give each row the fields of the header row that it points to, as a request its incident."""
    shared = [name for name in header.rows[0] if name.endswith("ID") and name in table.rows[0]]
    if not shared:
        return
    link = shared[0]
    by_id = {row.get(link): row for row in header.rows}
    if len(by_id) < len(header.rows):
        return
    if len(table.rows) * max(map(len, header.rows)) * _BYTES_FOR_A_CELL > limits.memory:
        raise Refused(f"The XML holds too many values to read. {limits.advice}")
    table.rows = [by_id.get(row.get(link), {}) | row for row in table.rows]


class _Parser:
    def __init__(self) -> None:
        self._tables: list[_DataTable] = []
        self._path: list[str] = []
        self._text: list[str] = []
        self._names: dict[str, str] = {}

    def parse(self, data: bytes) -> list[_DataTable]:
        parser = expat.ParserCreate("utf-8")  # it is UTF-8 by now, whatever it declares
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text.append
        try:
            parser.Parse(data, True)
        except expat.ExpatError as error:
            raise Refused(
                f"The XML is cut short or damaged at line {error.lineno}. Export it again."
            ) from None
        return self._tables

    def _refuse_doctype(self, *_: object) -> None:
        raise Refused(
            "This XML has a DOCTYPE, which a report from ROSS or IROC never has, so it was not "
            "read. Export the report again."
        )

    def _start(self, tag: str, _: object) -> None:
        name = self._name(tag)
        self._path.append(name)
        self._text.clear()
        depth = len(self._path)
        if depth > _CELL or (depth == _TABLE and name != "dataTable"):
            raise Refused(_NOT_A_DATA_SET)
        if depth == _TABLE:
            if len(self._tables) == _MOST_TABLES:
                raise Refused(_NOT_A_DATA_SET)
            self._tables.append(_DataTable(f"Table {len(self._tables) + 1}"))
        elif depth == _ROW and name == "row":
            self._tables[-1].rows.append({})

    def _end(self, _: str) -> None:
        depth = len(self._path)
        name = self._path.pop()
        if depth == _CELL and self._path[-1] == "row":
            self._tables[-1].rows[-1][name] = "".join(self._text)
        elif depth == _ROW and name == "id":
            self._tables[-1].name = "".join(self._text).strip()[:80] or self._tables[-1].name

    def _name(self, tag: str) -> str:
        """Return a tag as the report's author wrote it."""
        if tag not in self._names:
            name = tag.rpartition(":")[2].replace("__", " ")
            self._names[tag] = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), name)
        return self._names[tag]
