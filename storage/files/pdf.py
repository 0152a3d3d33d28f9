"""A printable document as plain data. typeset.py draws it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import islice
from typing import Self, TypeVar

from standards.findings import Refused

T = TypeVar("T")
MAX_ROWS = 50_000  # some 2,000 pages


def limit_rows(rows: Iterable[T]) -> list[T]:
    """Return the rows as a list, or refuse if there are too many for a PDF."""
    kept = list(islice(rows, MAX_ROWS + 1))
    if len(kept) > MAX_ROWS:
        raise Refused(f"A PDF takes {MAX_ROWS:,} rows at most. Narrow the list, or use xlsx.")
    return kept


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
class Document:
    """US Letter pages, each with the title, the footer and its number. Text is never markup."""

    title: str
    subtitle: str = ""
    footer: str = ""
    landscape: bool = False
    made: datetime | None = None
    one_page: bool = False  # in smaller type if need be, but nothing is ever left out
    parts: list[Part] = field(default_factory=list)

    def heading(self, text: str) -> Self:
        return self._add(Heading(text))

    def paragraph(self, text: str, *, quiet: bool = False) -> Self:
        return self._add(Paragraph(text, quiet))

    def facts(self, facts: Mapping[str, str] | Iterable[tuple[str, str]]) -> Self:
        """Add labels and their values. An empty value leaves room to write one in."""
        pairs = list(facts.items() if isinstance(facts, Mapping) else facts)
        if self.parts and isinstance(self.parts[-1], LabeledValues):
            self.parts[-1].pairs.extend(pairs)
            return self
        return self._add(LabeledValues(pairs))

    def table(
        self,
        headings: Sequence[str],
        rows: Iterable[Sequence[str]],
        widths: Sequence[float] | None = None,
    ) -> Self:
        """Add a table. `widths` are relative; without them, the columns fit their text."""
        return self._add(TablePart(headings, limit_rows(rows), widths))

    def signature(self, role: str, name: str = "", signed: str = "", when: str = "") -> Self:
        return self._add(Signature(role, name, signed, when))

    def to_pdf(self) -> bytes:
        from storage.files.typeset import typeset  # fpdf2 is slow to import

        return typeset(self)

    def _add(self, part: Part) -> Self:
        self.parts.append(part)
        return self
