"""The table reader: finds the headings, checks all rows once, then streams them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice

from standards.findings import Refused, quoted
from storage.files import dates
from storage.files.grids import NO_ROWS, Grid, grids_of
from storage.files.headings import (
    Column,
    Layout,
    TrailingColumns,
    accepted_keys,
    check_custom_headings,
    match_headings,
    trailing_columns,
)
from storage.files.limits import TERMINAL, Limits
from storage.files.row import Row

_HEADINGS_WITHIN = 50  # rows that are not blank
_MAX_HEADINGS = 1000  # columns searched for headings
_BLANK_OR_RULED = re.compile(r"[\s\x00`:=_|+-]*")
_FOOTER = re.compile(
    r"(grand |sub-? ?)?totals?\b|(row |record )?count\b|sum\b|page \d|end of report"
    r"|(report )?(generated|printed|exported|run)( on| at| by| date|:| \d)"
    r"|\(?[\d,]+ (rows?|records?|requests?|items?|people|total)\b",
    re.IGNORECASE,
)
_FIGURE = re.compile(r"-?[\d\s,.:/%-]+[a-z ]{0,12}|page \d.*", re.IGNORECASE)


@dataclass
class Table:
    """The rows under a file's headings. It can be walked more than once."""

    grid: Grid
    heading_row: int
    layout: Layout
    rest: TrailingColumns | None = None
    size: int = 0
    skipped: dict[int, str] = field(default_factory=dict)  # totals and the like, by row number
    other_sheets: list[str] = field(default_factory=list)  # they fit too, and were not read

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Row]:
        for number, cells in self._filled_rows():
            if number not in self.skipped:
                yield Row(number, cells, self.layout.places, self.grid.delimited, self.rest)

    def has(self, column: Column) -> bool:
        return column in self.layout.places

    @property
    def ignored(self) -> list[str]:
        """The headings that nothing reads."""
        used = self.layout.used
        rest = self.rest or ()
        headings = enumerate(self.layout.headings)
        return [name for at, name in headings if name and at not in used and at not in rest]

    @property
    def notes(self) -> list[str]:
        """Sentences that tell the user which sheets, columns and rows were left out."""
        notes = []
        if self.other_sheets:
            others = _list_briefly([quoted(name) for name in self.other_sheets])
            notes.append(f"Read the sheet {quoted(self.grid.sheet or '')}. Not read: {others}.")
        if self.ignored:
            notes.append(
                f"Ignored columns: {_list_briefly([name[:60] for name in self.ignored], 20)}."
            )
        if self.skipped:
            rows = [f"row {number} {quoted(text, 30)}" for number, text in self.skipped.items()]
            notes.append(f"Skipped as not part of the table: {_list_briefly(rows)}.")
        return notes

    def _filled_rows(self) -> Iterator[tuple[int, list[str]]]:
        width = len(self.layout.headings)
        for number, cells in islice(self.grid, self.heading_row, None):
            if not _BLANK_OR_RULED.fullmatch("".join(cells)):
                if len(cells) < width:
                    cells.extend([""] * (width - len(cells)))
                yield number, cells

    def _check_rows(self, limits: Limits) -> None:
        """Count the rows, note those to skip, and refuse a fault that puts all of them in doubt."""
        line_count = max(self.grid.data.count(b"\r"), self.grid.data.count(b"\n"))
        if line_count > limits.rows:  # refuse it quickly, allowing 100 rows for totals
            limits.check_rows(sum(any(cells) for _, cells in self.grid) - self.heading_row - 100)
        headings = self.layout.headings
        used = self.layout.used
        width = max(at for at, heading in enumerate(headings) if heading) + 1
        cells_can_shift = self.grid.delimited and self.rest is None
        dated = [place for column, place in self.layout.places.items() if column.dated]
        for number, cells in self._filled_rows():
            first = next(filter(None, map(str.strip, cells)))
            unread = self.rest is None and not any(cells[at].strip() for at in used)
            repeated = first in headings and self._repeats_headings(cells)
            if unread or repeated or _is_footer(first, cells):
                self.skipped[number] = first
            elif cells_can_shift and len(cells) > len(headings) and "".join(cells[width:]).strip():
                raise Refused(
                    f"Row {number} has more cells than there are headings, so its values may be in "
                    f"the wrong columns. Put quotation marks around any text that holds "
                    f"{self.grid.separator!r}, or add the missing heading."
                )
            else:
                self.size += 1
                for place in dated:
                    dates.check_cell(number, cells[place.at], place)
            if number > limits.rows:
                limits.check_rows(max(self.size, len(self.skipped)))

    def _repeats_headings(self, cells: list[str]) -> bool:
        """Return whether a row is the headings again, as on each page of a printed report."""
        return all(
            " ".join(cells[at].split()) == self.layout.headings[at] for at in self.layout.used
        )


def read_table(
    source: bytes | str,
    columns: Sequence[Column],
    *,
    headings: Mapping[str, str] | None = None,
    rest: bool = False,
    sheet: str | None = None,
    limits: Limits = TERMINAL,
) -> Table:
    """Find the table with these columns in a file's bytes or in pasted text.

    `headings` maps a center's own headings to column names. With `rest`, the cells to the right
    of the declared columns are each row's `rest`. `sheet` picks one sheet of a workbook.
    """
    check_custom_headings(columns, headings or {})
    names = accepted_keys(columns, headings or {})
    grids = _on_sheet(grids_of(source, limits), sheet)
    if grids == [NO_ROWS]:
        return Table(NO_ROWS, 0, match_headings([column.name for column in columns], names))
    candidates = (_find_heading_row(grid, names) for grid in grids)
    found = [table for table in candidates if table is not None]
    fitting = [table for table in found if table.layout.places and not _missing(table, columns)]
    if not fitting:
        raise _missing_headings_error(max(found, key=_match_score, default=None), columns, grids)
    fitting = [table for table in fitting if _has_rows(table)] or fitting
    table = max(fitting, key=_match_score)
    table.other_sheets = [t.grid.sheet for t in fitting if t is not table and t.grid.sheet]
    if table.layout.duplicates:
        raise Refused(
            f"Row {table.heading_row} has two columns headed {quoted(table.layout.duplicates[0])}. "
            "Rename or delete the one that should not be read."
        )
    if rest:
        table.rest = trailing_columns(table.layout)
    table._check_rows(limits)
    return table


def _on_sheet(grids: list[Grid], sheet: str | None) -> list[Grid]:
    names = [grid.sheet for grid in grids if grid.sheet]
    if not sheet or not names:
        return grids
    named = [grid for grid in grids if str(grid.sheet).casefold() == sheet.strip().casefold()]
    if named:
        return named
    raise Refused(f"The workbook has no sheet {quoted(sheet)}. It has: {_list_briefly(names, 20)}.")


def _find_heading_row(grid: Grid, names: Mapping[Column, list[str]]) -> Table | None:
    """Return the table under the row near the top that looks most like the headings."""
    tables = []
    try:
        filled = ((number, cells) for number, cells in grid if "".join(cells).strip())
        for number, cells in islice(filled, _HEADINGS_WITHIN):
            tables.append(Table(grid, number, match_headings(cells[:_MAX_HEADINGS], names)))
    except Refused:
        pass  # the wrong separator; if it is the right one, _check_rows refuses the file
    return max(tables, key=_match_score, default=None)


def _match_score(table: Table) -> tuple[int, int]:
    places = table.layout.places
    return sum(column.required for column in places), len(places)


def _missing(table: Table, columns: Sequence[Column]) -> list[str]:
    return [column.name for column in columns if column.required and not table.has(column)]


def _has_rows(table: Table) -> bool:
    return table.grid.sheet is None or next(table._filled_rows(), None) is not None


def _missing_headings_error(
    best: Table | None, columns: Sequence[Column], grids: list[Grid]
) -> Refused:
    if best is None or not best.layout.places:
        wanted = [column.name for column in columns if column.required] or [columns[0].name]
        where = " on any visible sheet" if not grids or grids[0].sheet else ""
        return Refused(
            f"No row of headings was found{where}. Above the rows there must be one that names "
            f"the columns, with at least: {', '.join(wanted)}."
        )
    sheet = f" of the sheet {quoted(best.grid.sheet)}" if best.grid.sheet else ""
    has = _list_briefly([quoted(heading, 30) for heading in best.layout.headings if heading], 15)
    return Refused(
        f"The file has no column for {' or '.join(_missing(best, columns))}. The headings in row "
        f"{best.heading_row}{sheet} are {has}. Add or rename the column, or map your center's "
        "heading to it in app.yaml."
    )


def _is_footer(first: str, cells: list[str]) -> bool:
    """Detect a label such as "Total" with only figures beside it. A fire named Total has more."""
    if not _FOOTER.match(first):
        return False
    others = [cell.strip() for cell in cells if cell.strip()][1:]
    return all(len(cell) < 40 and _FIGURE.fullmatch(cell) for cell in others)


def _list_briefly(names: Sequence[str], most: int = 5) -> str:
    listed = ", ".join(names[:most])
    if len(names) > most:
        return f"{listed} and {len(names) - most:,} more"
    return listed
