"""What a PDF holds, as plain data. pdf.py builds it, and typeset.py draws it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime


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


Part = Heading | Paragraph | LabeledValues | TablePart | Signature


@dataclass
class Content:
    title: str
    subtitle: str = ""
    footer: str = ""
    landscape: bool = False
    made: datetime | None = None
    one_page: bool = False  # in smaller type if need be, but nothing is ever left out
    parts: list[Part] = field(default_factory=list)
