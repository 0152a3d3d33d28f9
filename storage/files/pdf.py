"""A printable document as plain data. typeset.py draws it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Self


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    quiet: bool = False


@dataclass(frozen=True)
class Facts:
    pairs: list[tuple[str, str]]


@dataclass(frozen=True)
class Rows:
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


Part = Heading | Paragraph | Facts | Rows | Signature


@dataclass
class Document:
    """US Letter pages, each with the title, the footer and its number. Text is never markup."""

    title: str
    subtitle: str = ""
    footer: str = ""
    landscape: bool = False
    made: datetime | None = None
    parts: list[Part] = field(default_factory=list)

    def heading(self, text: str) -> Self:
        return self._add(Heading(text))

    def paragraph(self, text: str, *, quiet: bool = False) -> Self:
        return self._add(Paragraph(text, quiet))

    def facts(self, facts: Mapping[str, str] | Iterable[tuple[str, str]]) -> Self:
        """Labels and their values. An empty value leaves room to write one in."""
        return self._add(Facts(list(facts.items() if isinstance(facts, Mapping) else facts)))

    def table(
        self,
        headings: Sequence[str],
        rows: Iterable[Sequence[str]],
        widths: Sequence[float] | None = None,
    ) -> Self:
        """Headings repeat on each page. `widths` are shares; left out, they follow the text."""
        return self._add(Rows(headings, list(rows), widths))

    def signature(self, role: str, name: str = "", signed: str = "", when: str = "") -> Self:
        return self._add(Signature(role, name, signed, when))

    def to_pdf(self) -> bytes:
        from storage.files.typeset import typeset  # fpdf2 is slow to import

        return typeset(self)

    def _add(self, part: Part) -> Self:
        self.parts.append(part)
        return self
