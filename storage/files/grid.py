"""Rows of text cells: what every file format is converted to."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from standards.findings import Refused
from storage.files.limits import Limits

MOST_COLUMNS = 1000


@dataclass(frozen=True)
class Grid:
    """Rows of cells, held as UTF-8 and parsed as they are walked, so that memory stays small."""

    data: bytes
    separator: str = ","
    sheet: str | None = None
    delimited: bool = False  # came as CSV or the like, where a cell can slip into the next column
    warnings: tuple[str, ...] = ()  # about the file as a whole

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
                "cell that is far too long. Fix that row and load the file again."
            ) from None


NO_ROWS = Grid(b"")  # an empty list of records, which has no headings either


def as_csv(rows: Iterable[Iterable[object]], limits: Limits) -> bytes:
    """Return rows as a grid's data. A small file can spell out a huge table, so it is capped."""
    data = io.BytesIO()
    text = io.TextIOWrapper(data, "utf-8", "replace", newline="", write_through=True)
    writer = csv.writer(text)
    for row in rows:
        writer.writerow(row)
        if data.tell() > limits.unpacked:
            raise Refused(f"The table in this file is too large to read. {limits.advice}")
    return data.getvalue()


def grid_of_records(
    records: Sequence[Mapping[str, object]], limits: Limits, sheet: str | None = None
) -> Grid:
    """Return a grid with a row for each record, and a column for each name that any of them has."""
    if not records:
        return NO_ROWS
    limits.check_rows(len(records))
    names = list({name: None for record in records for name in record})
    if len(names) > MOST_COLUMNS:
        raise Refused("The records in this file do not share their fields, so it is not a table.")
    rows = (map(record.get, names) for record in records)
    return Grid(as_csv(chain([names], rows), limits), sheet=sheet)
