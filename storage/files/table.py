"""The rows under a file's headings: checked once, then streamed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from standards.findings import Refused, quoted
from standards.phrases import listed
from storage.files import dates, ignored
from storage.files.grid import Grid
from storage.files.headings import Column, Layout, TrailingColumns, list_briefly
from storage.files.limits import Limits
from storage.files.row import NO_SECTION, Row, Section

_SAMPLE_ROWS = 50
_LONGEST_SECTION_HEADING = 120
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
    columns: Sequence[Column] = ()  # all that were asked for
    rest: TrailingColumns | None = None
    size: int = 0
    skipped: dict[int, str] = field(default_factory=dict)  # totals and the like, by row number
    other_sheets: list[str] = field(default_factory=list)  # they fit too, and were not read
    unfit_sheets: list[str] = field(default_factory=list)  # they lack a required column
    sections: dict[int, Section] = field(default_factory=dict)  # by the row of their heading

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Row]:
        places = self.layout.places
        above = [one for number, one in self.sections.items() if number < self.heading_row]
        section = above[-1] if above else NO_SECTION
        for number, cells in self.filled_rows():
            if number in self.sections:
                section = self.sections[number]
            elif number not in self.skipped:
                yield Row(number, cells, places, self.grid.delimited, self.rest, section)

    def has(self, column: Column) -> bool:
        """Return whether the file gives this column, under a heading or in section headings."""
        return column in self.layout.places or column in self._last_section.values

    @property
    def _last_section(self) -> Section:
        return next(reversed(self.sections.values()), NO_SECTION)

    @property
    def missing(self) -> list[Column]:
        """The required columns that the file lacks."""
        lacking = (column for column in self.columns if column.required and not self.has(column))
        return [column for column in lacking if not (column.unless and self.has(column.unless))]

    def samples(self) -> dict[str, list[str]]:
        """Return the values in the first rows, by heading."""
        rows = [row.cells for row in islice(self, _SAMPLE_ROWS)]
        return {
            heading: [cells[at].strip()[:200] for cells in rows if cells[at].strip()]
            for at, heading in enumerate(self.layout.headings)
            if heading
        }

    @property
    def warnings(self) -> list[str]:
        """Sentences on what may be wrong: a file cut short, an ignored column that may matter."""
        unread = self.ignored
        if not unread:
            return list(self.grid.warnings)
        samples = self.samples()
        not_found = [column for column in self.columns if not self.has(column)]
        doubts = ignored.warnings({heading: samples[heading] for heading in unread}, not_found)
        return [*self.grid.warnings, *doubts]

    @property
    def assumptions(self) -> list[str]:
        """Sentences on each zone and year that was assumed in the rows read so far."""
        by_zone: dict[str, list[str]] = {}
        years = []
        for place in self.layout.places.values():
            heading = quoted(place.heading)
            if place.assumed_zone:
                zone = f"{place.assumed_zone} time"
                if place.utc_by_custom:
                    zone = "UTC, which that system uses"
                by_zone.setdefault(zone, []).append(heading)
            if place.assumed_years:
                taken = listed(map(str, sorted(place.assumed_years)))
                years.append(f"Dates under {heading} that have no year were taken as {taken}.")
        zones = [
            f"Times under {listed(headings)} that have no zone were read as {zone}."
            for zone, headings in by_zone.items()
        ]
        return zones + years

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
            others = list_briefly([quoted(name) for name in self.other_sheets])
            notes.append(f"Read the sheet {quoted(self.grid.sheet or '')}. Not read: {others}.")
        if self.ignored:
            notes.append(
                f"Ignored columns: {list_briefly([name[:60] for name in self.ignored], 20)}."
            )
        if self.sections:
            headings = [quoted(section.heading, 30) for section in self.sections.values()]
            notes.append(f"Read as section headings, for the rows below: {list_briefly(headings)}.")
        if self.skipped:
            rows = [f"row {number} {quoted(text, 30)}" for number, text in self.skipped.items()]
            notes.append(f"Skipped as not part of the table: {list_briefly(rows)}.")
        return notes

    def filled_rows(self) -> Iterator[tuple[int, list[str]]]:
        width = len(self.layout.headings)
        for number, cells in islice(self.grid, self.heading_row, None):
            if not _BLANK_OR_RULED.fullmatch("".join(cells)):
                if len(cells) < width:
                    cells.extend([""] * (width - len(cells)))
                yield number, cells

    def check_rows(self, limits: Limits) -> None:
        """Count the rows, note those to skip, and refuse a fault that puts all of them in doubt."""
        line_count = max(self.grid.data.count(b"\r"), self.grid.data.count(b"\n"))
        if line_count > limits.rows:  # refuse it quickly, allowing 100 rows for totals
            limits.check_rows(sum(any(cells) for _, cells in self.grid) - self.heading_row - 100)
        headings = self.layout.headings
        used = self.layout.used
        width = max(at for at, heading in enumerate(headings) if heading) + 1
        cells_can_shift = self.grid.delimited and self.rest is None
        dated = [place for column, place in self.layout.places.items() if column.dated]
        for number, cells in self.filled_rows():
            first = next(filter(None, map(str.strip, cells)))
            if number > limits.rows:
                limits.check_rows(max(len(self.sections), len(self.skipped)))
            may_be_alone = "" in cells or " " in cells or cells[0] == cells[-1]
            if may_be_alone and self._note_section(number, cells):
                continue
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
        limits.check_rows(self.size)

    def read_titles(self) -> None:
        """Note the section headings that stand above the row of column headings."""
        for number, cells in islice(self.grid, max(self.heading_row - 1, 0)):
            self._note_section(number, cells)

    def _note_section(self, number: int, cells: list[str]) -> bool:
        """Return whether a row is a section heading. If it is, note what it says."""
        texts = set(map(str.strip, cells)) - {""}  # a merged cell may be repeated across the row
        if len(texts) != 1:
            return False
        text = " ".join(texts.pop().split())
        if len(text) > _LONGEST_SECTION_HEADING:
            return False
        said = {
            column: column.section(text)
            for column in self.columns
            if column.section and not (column.required and column in self.layout.places)
        }
        values = {column: value for column, value in said.items() if value}
        if values:
            self.sections[number] = Section(text, {**self._last_section.values, **values})
        return bool(values)

    def _repeats_headings(self, cells: list[str]) -> bool:
        """Return whether a row is the headings again, as on each page of a printed report."""
        return all(
            " ".join(cells[at].split()) == self.layout.headings[at] for at in self.layout.used
        )


def _is_footer(first: str, cells: list[str]) -> bool:
    """Detect a label such as "Total" with only figures beside it. A fire named Total has more."""
    if not _FOOTER.match(first):
        return False
    others = [cell.strip() for cell in cells if cell.strip()][1:]
    return all(len(cell) < 40 and _FIGURE.fullmatch(cell) for cell in others)
