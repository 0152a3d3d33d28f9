"""Tables turned on their side: the headings run down the left, and each record is a column."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, zip_longest

from standards.findings import Refused
from storage.files import dates
from storage.files.grid import MOST_COLUMNS, Grid, as_csv
from storage.files.limits import Limits

Rows = Sequence[tuple[int, list[str]]]
_MOST_CELLS = 1_000_000
_TURNED = (
    "The table is turned on its side, so I read each column as a row. "
    "Row 2 here means column B, row 3 column C, and so on."
)


def left_edge(top: Rows) -> list[str]:
    """Return the cells of the first column that has any."""
    for column in zip_longest(*(cells for _, cells in top), fillvalue=""):
        if "".join(column).strip():
            return list(column)
    return []


def row_of_dates(top: Rows) -> tuple[int, int] | None:
    """Find a row that has a label at most, and then only dates. Return it and the label's index."""
    for number, cells in top:
        filled = [at for at, cell in enumerate(cells[:MOST_COLUMNS]) if cell.strip()]
        dated = [at for at in filled if dates.is_date(cells[at])]
        if len(dated) > 1 and dated in (filled, filled[1:]) and dated[0] > 0:
            return number, dated[0] - 1
        if dated and dated[0] == filled[0] and len(filled) > len(dated):
            return None  # the dates run down, as usual
    return None


def turned(grid: Grid, limits: Limits, corner: tuple[int, int] = (1, 0), label: str = "") -> Grid:
    """Return the grid from a row on, with its columns as rows. `label` replaces the corner cell."""
    first_row, label_at = corner
    rows = [cells for _, cells in islice(grid, first_row - 1, first_row + MOST_COLUMNS)]
    if len(rows) > MOST_COLUMNS or len(rows) * max(map(len, rows)) > _MOST_CELLS:
        raise Refused(
            "The table is turned on its side, and is too large to turn back. Put its headings in "
            "a row, with the records under them."
        )
    if label:
        rows[0][label_at] = label
    data = as_csv(zip_longest(*rows, fillvalue=""), limits)
    return replace(grid, data=data, separator=",", warnings=(*grid.warnings, _TURNED))
