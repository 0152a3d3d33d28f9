"""The rows that an import refused, as a file to fix and load again."""

from collections.abc import Iterator, Mapping
from pathlib import PurePath

from standards.international import check_privacy
from storage.files import Sheet, Table, write_csv
from workflows.core.files.declarations import ImportPlan
from workflows.core.ui.replies import Attachment

WHY = "Why Refused"
_PRIVATE = "(personal data removed)"  # the file waits in the store until it is sent


def as_file(plan: ImportPlan) -> Attachment:
    """Return the refused rows under their own headings, each with its reason beside it."""
    table = plan.table
    assert table is not None
    headings = {str(at): name for at, name in enumerate(table.layout.headings) if name != WHY}
    width = max((len(row.cells) for row in table if row.number in plan.reasons), default=0)
    headings |= {str(at): "" for at in range(len(table.layout.headings), width)}
    for column in table.columns:
        if table.has(column) and column not in table.layout.places:  # from a section heading
            headings[column.name] = column.name
    sheet = Sheet("Refused", headings | {WHY: WHY}, _rows(table, plan.reasons))
    return Attachment(f"{PurePath(plan.source).stem}-refused.csv", write_csv(sheet))


def _rows(table: Table, reasons: Mapping[int, str]) -> Iterator[dict[str, str]]:
    for row in table:
        if row.number not in reasons:
            continue
        cells = {str(at): row.cell(at, lines=True) for at in range(len(row.cells))}
        for column, value in row.section.values.items():
            place = row.places.get(column)
            at = str(place.at) if place else column.name
            cells[at] = cells.get(at) or value
        kept = {at: _PRIVATE if check_privacy(cell) else cell for at, cell in cells.items()}
        yield kept | {WHY: reasons[row.number]}
