"""The importers and exporters that a package can declare, and the plan of an import."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import datetime
from typing import Any, Generic, TypeVar

from sqlalchemy import true

from storage.files import Column, Document, Event, Row, Sheet, Table
from storage.incidents import Incident
from storage.records import Predicate, column
from workflows.core.context import Context
from workflows.core.people import Role
from workflows.core.read_context import ReadContext

T = TypeVar("T")
Work = Callable[[], object]


@dataclass
class Tally:
    """How many there are, and the first lines that name them."""

    count: int = 0
    lines: list[str] = field(default_factory=list)
    most: float = 1000

    @property
    def has_room(self) -> bool:
        return len(self.lines) < self.most

    def add(self, line: str) -> None:
        self.count += 1
        if self.has_room:
            self.lines.append(line)

    def first(self, most: int) -> list[str]:
        """Return the first lines, and then how many more there are."""
        shown = self.lines[:most]
        if self.count > len(shown):
            shown.append(f"And {self.count - len(shown):,} more.")
        return shown

    def extend(self, other: "Tally") -> None:
        for line in other.lines:
            self.add(line)
        self.count += other.count - len(other.lines)


@dataclass
class ImportPlan:
    """What a file would change. A refused row stops all its work, unless it `skips_refused`."""

    source: str  # the file's name, for the log
    new: Tally = field(default_factory=Tally)
    changed: Tally = field(default_factory=Tally)
    unchanged: int = 0
    refused: Tally = field(default_factory=Tally)
    remarks: dict[str, Tally] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # what the reader left out
    work: list[Work] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # about the file as a whole
    assumptions: list[str] = field(default_factory=list)  # such as a year or a zone
    reasons: dict[int, str] = field(default_factory=dict)  # for each refused row, by its number
    contested: dict[int, int] = field(default_factory=dict)  # rows, and one that contradicts each
    skips_refused: bool = False  # the work leaves out the refused rows
    table: Table | None = None
    more_tables: Sequence[Table] = ()  # the other sheets that the importer's `sheets` chose
    is_unattended: bool = False  # a source brought the file, and nobody previews it
    is_older: bool = False  # it was saved before a file that the source has already brought
    is_part: bool = False  # only some of the file's rows are being compared
    to_save: dict[int, Any] = field(default_factory=dict)  # the items, if it is unattended
    news: dict[str, list[str]] = field(default_factory=dict)  # by center, if the list is national

    @property
    def is_blocked(self) -> bool:
        return bool(self.refused.count) and not self.skips_refused

    @property
    def changes_anything(self) -> bool:
        return bool(self.new.count or self.changed.count)

    def add(self, name: str, work: Work | None = None) -> None:
        self.new.add(name)
        self.then(work)

    def change(self, name: str, how: str, work: Work | None = None) -> None:
        self.changed.add(f"{name}: {how}")
        self.then(work)

    def will_save(self, item: object) -> None:
        """Note an item that changes something, for an importer that `saves_in_parts`."""
        if self.is_unattended:
            self.to_save[len(self.to_save)] = item

    def keep(self) -> None:
        self.unchanged += 1

    def refuse(self, row: int, cause: object) -> None:
        reason = str(cause)
        if not reason.startswith((f"Row {row}:", f"Row {row},")):
            reason = f"Row {row}: {reason}"
        if row not in self.reasons:
            self.reasons[row] = reason
            self.refused.add(reason)

    def assume(self, sentence: str) -> None:
        if sentence not in self.assumptions:
            self.assumptions.append(sentence)

    def remark(self, heading: str, line: str) -> None:
        """Note something to check that stops nothing. Lines under a heading show together."""
        self.remarks.setdefault(heading, Tally(most=math.inf)).add(line)

    def then(self, work: Work | None) -> None:
        if work:
            self.work.append(work)

    def distinct(self, items: Mapping[int, T], key: Callable[[T], Hashable]) -> dict[int, T]:
        """Return the items less repeats. A row that contradicts an earlier one is refused."""
        first: dict[Hashable, int] = {}
        for row, item in items.items():
            earlier = first.setdefault(key(item), row)
            if earlier == row:
                continue
            if item == items[earlier]:
                self.remark("Repeated in the file, and counted once", f"Rows {earlier} and {row}")
            else:
                self.refuse(row, f"it is also in row {earlier}, with other values. Keep one.")
                self.contested[earlier] = row
        return {row: items[row] for row in first.values()}


@dataclass(frozen=True)
class Importer(Generic[T]):
    """`read` makes an item of a row, or raises Refused. `compare` is given the items by row
    number, and tells the plan what each would do. Neither writes: that is the plan's work.
    """

    name: str  # "teams", as in `mobdesk import teams FILE`
    summary: str  # "Incident management teams and their status"
    columns: Sequence[Column]
    read: Callable[[ReadContext, Row], T]
    compare: Callable[[Context, Mapping[int, T], ImportPlan], None]
    _: KW_ONLY
    key: Callable[[T], Hashable] | None = None  # what may stand only once in a file
    role: Role = Role.DISPATCHER
    rest: str = ""  # what the remaining columns hold, if they are read in order as `row.rest`
    desk: str = "default"  # where the summary is posted
    next_line: str = ""  # the /mob line that shows what was loaded
    order: int = 50
    rows_stand_alone: bool = False  # some rows may be loaded without the others
    # `compare` tells the plan what it `will_save`, and heeds `is_older` and `is_part`.
    saves_in_parts: bool = False
    # Given the likeliest table and a reader of sheets by name, it returns the tables to load.
    # `read` gets the rows of the first, and `compare` finds the others in the plan.
    sheets: Callable[[Table, Callable[[str], Table]], Sequence[Table]] | None = None
    is_national: bool = False  # from a source, a desk hears only the plan's `news` for its center


@dataclass(frozen=True)
class ExportScope:
    """How much to export."""

    incident: Incident | None = None
    since: datetime | None = None
    until: datetime | None = None
    open_only: bool = False

    @property
    def tests(self) -> list[Predicate]:
        """The conditions for `ctx.records.where`. A record counts from start to last change."""
        conditions = []
        if self.incident:
            conditions.append(column.incident_id == self.incident.id)
        if self.since:
            conditions.append(column.is_open | (column.updated_at >= self.since))
        if self.until:
            conditions.append(column.created_at < self.until)
        if self.open_only:
            conditions.append(column.is_open == true())
        return conditions

    def in_words(self, ctx: ReadContext) -> str:
        parts = []
        if self.incident:
            parts.append(str(self.incident))
        if self.open_only:
            parts.append("open only")
        if self.since:
            parts.append(f"from {ctx.time(self.since)}")
        if self.until:
            parts.append(f"to {ctx.time(self.until)}")
        return ", ".join(parts)


@dataclass(frozen=True)
class Exporter:
    """A `sheet` gives CSV, xlsx, JSON and a PDF table; `events` iCalendar; `document` its own PDF.

    Times are put in the center's zone on the way out. A record type that no exporter names in
    `kinds` is exported all the same, with the fields of its `data`.
    """

    name: str
    summary: str
    _: KW_ONLY
    sheet: Callable[[ReadContext, ExportScope], Sheet] | None = None
    events: Callable[[ReadContext, ExportScope], Iterable[Event]] | None = None
    document: Callable[[ReadContext, ExportScope], Document] | None = None
    kinds: Sequence[str] = ()
    narrows: bool = False  # it heeds the scope; otherwise none may be given
    role: Role = Role.DISPATCHER
    order: int = 50

    @property
    def formats(self) -> list[str]:
        formats = []
        if self.sheet:
            formats += ["xlsx", "csv", "json"]
        if self.sheet or self.document:
            formats.append("pdf")
        if self.events:
            formats.append("ics")
        return formats


AnyImporter = Importer[Any]
