"""How a workflow takes part in `import` and `export`. It lists these in its `PARTS`."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import datetime
from typing import Any, Generic, TypeVar

from storage.files import Column, Document, Event, Row, Sheet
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


@dataclass
class ImportPlan:
    """What a file would change. Its work is done only if no row is refused, and then all of it."""

    source: str  # the file's name, for the log
    new: Tally = field(default_factory=Tally)
    changed: Tally = field(default_factory=Tally)
    unchanged: int = 0
    refused: Tally = field(default_factory=Tally)
    remarks: dict[str, Tally] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # what the reader left out
    work: list[Work] = field(default_factory=list)

    @property
    def changes_anything(self) -> bool:
        return bool(self.new.count or self.changed.count)

    def add(self, name: str, work: Work | None = None) -> None:
        self.new.add(name)
        self.then(work)

    def change(self, name: str, how: str, work: Work | None = None) -> None:
        self.changed.add(f"{name}: {how}")
        self.then(work)

    def keep(self) -> None:
        self.unchanged += 1

    def refuse(self, row: int, cause: object) -> None:
        self.refused.add(f"Row {row}: {cause}")

    def remark(self, heading: str, line: str) -> None:
        """Something to check that stops nothing. Lines under one heading are shown together."""
        self.remarks.setdefault(heading, Tally(most=math.inf)).add(line)

    def then(self, work: Work | None) -> None:
        if work:
            self.work.append(work)

    def distinct(self, items: Mapping[int, T], key: Callable[[T], Hashable]) -> dict[int, T]:
        """A row that repeats another counts once. One that contradicts another is refused."""
        first: dict[Hashable, int] = {}
        for row, item in items.items():
            if (earlier := first.setdefault(key(item), row)) == row:
                continue
            if item == items[earlier]:
                self.remark("Repeated in the file, and counted once", f"Rows {earlier} and {row}")
            else:
                self.refuse(row, f"it is also in row {earlier}, with other values. Keep one.")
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


@dataclass(frozen=True)
class ExportScope:
    """How much to export."""

    incident: Incident | None = None
    since: datetime | None = None
    until: datetime | None = None
    open_only: bool = False

    @property
    def tests(self) -> list[Predicate]:
        """For `ctx.records.where`. A record counts from its start to its last change."""
        tests = [column.incident_id == self.incident.id] if self.incident else []
        tests += [column.is_open | (column.updated_at >= self.since)] if self.since else []
        tests += [column.created_at < self.until] if self.until else []
        return [*tests, column.is_open == True] if self.open_only else tests  # noqa: E712

    def in_words(self, ctx: ReadContext) -> str:
        parts = [
            str(self.incident or ""),
            "open only" * self.open_only,
            f"from {ctx.time(self.since)}" if self.since else "",
            f"to {ctx.time(self.until)}" if self.until else "",
        ]
        return ", ".join(filter(None, parts))


@dataclass(frozen=True)
class Exporter:
    """A `sheet` gives CSV, xlsx, JSON and a PDF table; `events` iCalendar; `document` its own PDF.

    Times are put in the center's zone on the way out. A kind of record that no exporter names in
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
        tables = ["xlsx", "csv", "json"] if self.sheet else []
        return tables + ["pdf"] * bool(self.sheet or self.document) + ["ics"] * bool(self.events)


AnyImporter = Importer[Any]
