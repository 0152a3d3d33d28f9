"""What a PDF holds, as plain data. pdf.py builds it, and typeset.py draws it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    quiet: bool = False


@dataclass(frozen=True)
class LabeledValues:
    pairs: list[tuple[str, str]]


@dataclass(frozen=True)
class TablePart:
    headings: Sequence[str]
    rows: list[Sequence[str]]
    widths: Sequence[float] | None = None


@dataclass(frozen=True)
class Signature:
    """A line to sign on. With `signed`, it shows how and when the approval was recorded."""

    role: str
    name: str = ""
    signed: str = ""
    when: str = ""


@dataclass(frozen=True)
class BarStyle:
    fill: tuple[int, int, int]
    ink: tuple[int, int, int] = (28, 32, 36)
    hatched: bool = False
    mark: str = ""  # drawn in a bar that has no label


@dataclass(frozen=True)
class Bar:
    days: int
    label: str
    style: BarStyle | None  # None leaves a gap
    is_dashed: bool = False


@dataclass(frozen=True)
class TimelineRow:
    cells: Sequence[str]  # its group, its name and one detail
    bars: Sequence[Bar]


@dataclass(frozen=True)
class Timeline:
    """Rows of bars over a run of days."""

    headings: Sequence[str]
    days: Sequence[date]
    today: int  # its index in `days`
    rows: Sequence[TimelineRow]
    legend: Mapping[str, BarStyle]


Part = Heading | Paragraph | LabeledValues | TablePart | Signature | Timeline


@dataclass
class Content:
    title: str
    subtitle: str = ""
    footer: str = ""
    landscape: bool = False
    made: datetime | None = None
    one_page: bool = False  # in smaller type if need be, but nothing is ever left out
    parts: list[Part] = field(default_factory=list)
