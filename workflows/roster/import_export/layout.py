"""What a sheet's layout says of its rows: section headings, and columns known only by content."""

from collections.abc import Sequence

from standards.findings import quoted
from workflows.core.files.formats import Row, Table, key
from workflows.roster.import_export import columns, words
from workflows.roster.import_export.words import Mark

_YES = ("y", "yes", "x", "true", "1")


def marks_from_layout(table: Table, rows: Sequence[Row]) -> tuple[dict[int, set[Mark]], list[str]]:
    """Return each row's marks by its number, and a sentence for each column read by content."""
    marks = _marks_from_headings(table, rows)
    notes = []
    for at, heading in enumerate(table.layout.headings):
        if at in table.layout.used:
            continue
        said = _marks_in_column(table, at, [row.cell(at) for row in rows])
        if any(said):
            notes.append(f"I read each person's status from the column {quoted(heading)}.")
            for row, own in zip(rows, said, strict=True):
                marks[row.number] |= own
    return marks, notes


def _marks_in_column(table: Table, at: int, texts: list[str]) -> list[set[Mark]]:
    """Return what a column with an unknown heading says of each row, if its meaning is plain."""
    values = {key(text) for text in texts} - {""}
    of_heading = words.read_marks(table.layout.headings[at].removeprefix("Is "))
    if of_heading == {Mark.PRIMARY}:
        return [{Mark.ALTERNATE} if key(text) in ("n", "no") else set() for text in texts]
    if of_heading and len(of_heading) == 1:
        return [of_heading if key(text) in _YES else set() for text in texts]
    if values <= set("pastq") and values & set("pq"):  # without P or Q, these may be initials
        return [words.read_marks(text, letters=True) or set() for text in texts]
    is_at_left = at < table.layout.places[columns.NAME].at
    if is_at_left and all(words.as_heading(text) for text in texts if text):
        # The headings are down the side, each beside the first of its rows.
        said: list[set[Mark]] = []
        for text in texts:
            said.append(_heading_marks(text) if text or not said else said[-1])
        return said
    return []


def _marks_from_headings(table: Table, rows: Sequence[Row]) -> dict[int, set[Mark]]:
    """Return what the headings say of each row, by its number.

    OPERATIONS ends the TRAINEES of the section before it. It does not end an ALTERNATES that is
    itself divided into sections: one that a section follows at once, or that repeats a section.
    """
    with_rows = {id(row.section) for row in rows}
    by_section: dict[int, set[Mark]] = {}
    seen: set[str] = set()
    group: set[Mark] = set()
    is_divided = False
    for section in table.sections.values():
        marks, part = _heading_marks(section.heading), words.chart_section(section.heading)
        if words.marks_among(section.heading):
            group, is_divided = marks, id(section) not in with_rows and not part
        elif not is_divided and part not in seen:
            group = set()
        seen.add(part)
        by_section[id(section)] = group
    of_sheet = _heading_marks(words.as_heading(table.grid.sheet or ""))
    return {row.number: of_sheet | by_section.get(id(row.section), set()) for row in rows}


def _heading_marks(heading: str) -> set[Mark]:
    """Return a heading's marks. `Primary and alternates` says nothing of any one person."""
    marks = words.marks_among(heading)
    if Mark.PRIMARY in marks and marks & {Mark.ALTERNATE, Mark.SHARED}:
        return set()
    return marks
