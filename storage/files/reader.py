"""Finds the table in a file: its sheet, its separator, its row of headings and which way up."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from standards.findings import Refused, quoted
from standards.phrases import listed
from storage.files import sideways
from storage.files.grid import MOST_COLUMNS, Grid
from storage.files.grids import grids_of
from storage.files.headings import (
    Column,
    ColumnChoices,
    Layout,
    accepted_keys,
    check_custom_headings,
    list_briefly,
    match_headings,
    trailing_columns,
)
from storage.files.limits import TERMINAL, Limits
from storage.files.table import Table

_HEADINGS_WITHIN = 50  # rows that are not blank


class MissingColumns(Refused):
    """A required column was not found. A person may be able to say which one it is."""


def read_table(
    source: bytes | str,
    columns: Sequence[Column],
    *,
    headings: Mapping[str, str] | None = None,
    remembered: Iterable[ColumnChoices] = (),
    rest: bool = False,
    sheet: str | None = None,
    limits: Limits = TERMINAL,
) -> Table:
    """Read the table with these columns from a file's bytes or from pasted text.

    `headings` maps a center's own headings to column names, and `remembered` has what people said
    of whole layouts. With `rest`, the cells to the right of the declared columns are each row's
    `rest`. `sheet` picks one sheet of a workbook.
    """
    table = find_table(
        source,
        columns,
        headings=headings,
        remembered=remembered,
        rest=rest,
        sheet=sheet,
        limits=limits,
    )
    if not table.layout.places or any(not _may_be_in_sections(one) for one in table.missing):
        raise _missing_columns_error(table)
    if table.layout.duplicates:
        raise Refused(
            f"Row {table.heading_row} has two columns headed {quoted(table.layout.duplicates[0])}. "
            "Rename or delete the one that should not be read."
        )
    if rest:
        table.rest = trailing_columns(table.layout)
    table.read_titles()
    table.check_rows(limits)
    if table.missing:
        raise _missing_columns_error(table)
    return table


def find_table(
    source: bytes | str,
    columns: Sequence[Column],
    *,
    headings: Mapping[str, str] | None = None,
    remembered: Iterable[ColumnChoices] = (),
    rest: bool = False,
    sheet: str | None = None,
    limits: Limits = TERMINAL,
) -> Table:
    """Return the likeliest table, even if it lacks columns. Its rows have not been checked."""
    check_custom_headings(columns, headings or {})
    grids = _on_sheet(grids_of(source, limits), sheet)
    names = accepted_keys(columns, headings or {})
    search = _Search(columns, names, list(remembered), rest, limits)
    if len(grids) == 1 and not grids[0].data and not grids[0].sheet:  # a list of no records
        return Table(grids[0], 0, search.match([column.name for column in columns]), columns)
    found = [search.table_in(grid) for grid in grids]
    fitting = [table for table in found if _fits(table)]
    if not fitting:
        return max(found, key=_likelihood, default=Table(Grid(b""), 0, Layout([]), columns))
    fitting = [table for table in fitting if _has_rows(table)] or fitting
    table = max(fitting, key=_match_score)
    table.other_sheets = [t.grid.sheet for t in fitting if t is not table and t.grid.sheet]
    table.unfit_sheets = [t.grid.sheet for t in found if t.grid.sheet and not _fits(t)]
    return table


@dataclass(frozen=True)
class _Search:
    columns: Sequence[Column]
    names: Mapping[Column, list[str]]
    remembered: Sequence[ColumnChoices]
    rest: bool
    limits: Limits

    def match(self, cells: Sequence[str]) -> Layout:
        return match_headings(cells[:MOST_COLUMNS], self.names, self.remembered)

    def table_in(self, grid: Grid) -> Table:
        """Return the table in a grid, turned upright if it lies on its side."""
        top = _top_rows(grid)
        upright = self._under_best_row(grid, top)
        leading = self.columns[0]
        corner = self.rest and leading.dated and sideways.row_of_dates(top)
        if corner:
            turned = sideways.turned(grid, self.limits, corner, leading.name)
            return self._under_best_row(turned, _top_rows(turned))
        if _fits(upright) and len(upright.layout.places) > 1:
            return upright
        edge = Table(grid, 0, self.match(sideways.left_edge(top)), self.columns)
        if _fits(edge) and len(edge.layout.places) > 1 and any(len(row) > 1 for _, row in top):
            turned = sideways.turned(grid, self.limits)
            return self._under_best_row(turned, _top_rows(turned))
        return upright

    def _under_best_row(self, grid: Grid, top: sideways.Rows) -> Table:
        tables = [Table(grid, number, self.match(cells), self.columns) for number, cells in top]
        fitting = [table for table in tables if _fits(table)]
        if fitting:
            return max(fitting, key=_match_score)
        return max(tables, key=_likelihood, default=Table(grid, 0, Layout([]), self.columns))


def _top_rows(grid: Grid) -> sideways.Rows:
    top = []
    with suppress(Refused):  # the wrong separator; if it is the right one, check_rows refuses
        filled = ((number, cells) for number, cells in grid if "".join(cells).strip())
        for number, cells in islice(filled, _HEADINGS_WITHIN):
            top.append((number, cells[:MOST_COLUMNS]))
    return top


def _on_sheet(grids: list[Grid], sheet: str | None) -> list[Grid]:
    names = [grid.sheet for grid in grids if grid.sheet]
    if not sheet or not names:
        return grids
    named = [grid for grid in grids if str(grid.sheet).casefold() == sheet.strip().casefold()]
    if named:
        return named
    raise Refused(f"The workbook has no sheet {quoted(sheet)}. It has: {list_briefly(names, 20)}.")


def _may_be_in_sections(column: Column) -> bool:
    return bool(column.section or (column.unless and column.unless.section))


def _fits(table: Table) -> bool:
    return bool(table.layout.places) and all(map(_may_be_in_sections, table.missing))


def _match_score(table: Table) -> tuple[bool, bool, int]:
    return not table.missing, bool(table.layout.choices), len(table.layout.places)


def _likelihood(table: Table) -> tuple[int, int]:
    """Rank rows that lack a required column: by the columns found, then by cells that are words."""
    words = [name for name in table.layout.headings if name[:1].isalpha() and name[-1].isalpha()]
    return len(table.layout.places), len(words)


def _has_rows(table: Table) -> bool:
    return table.grid.sheet is None or next(table.filled_rows(), None) is not None


def _missing_columns_error(table: Table) -> Refused:
    wanted = [column.name for column in table.missing] or [table.columns[0].name]
    if not table.layout.places:
        where = "" if table.grid.data and not table.grid.sheet else " on any visible sheet"
        return MissingColumns(
            f"No row of headings that I recognize was found{where}. The file needs a heading "
            f"for {listed(wanted)}."
        )
    sheet = f" of the sheet {quoted(table.grid.sheet)}" if table.grid.sheet else ""
    has = list_briefly([quoted(heading, 30) for heading in table.layout.headings if heading], 15)
    return MissingColumns(
        f"The file has no column for {listed(wanted, 'or')}. The headings in row "
        f"{table.heading_row}{sheet} are {has}.",
        "Add or rename the column, or map your center's heading to it in app.yaml.",
    )
