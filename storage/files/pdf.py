"""Builds a printable document."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Self, TypeVar

from standards.findings import Refused
from storage.files.pdf_parts import (
    Content,
    Heading,
    LabeledValues,
    Paragraph,
    Part,
    Signature,
    TablePart,
    Timeline,
)

T = TypeVar("T")
MAX_ROWS = 50_000  # some 2,000 pages


def limit_rows(rows: Iterable[T]) -> list[T]:
    """Return the rows as a list, or refuse if there are too many for a PDF."""
    kept = list(islice(rows, MAX_ROWS + 1))
    if len(kept) > MAX_ROWS:
        raise Refused(f"A PDF takes {MAX_ROWS:,} rows at most. Narrow the list, or use xlsx.")
    return kept


class Document(Content):
    """US Letter pages, each with the title, the footer and its number. Text is never markup."""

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

    def timeline(self, timeline: Timeline) -> Self:
        """Add a timeline, which fits itself to the rest of the page."""
        return self._add(timeline)

    def to_pdf(self) -> bytes:
        from storage.files.typeset import typeset  # fpdf2 is slow to import

        return typeset(self)

    def _add(self, part: Part) -> Self:
        self.parts.append(part)
        return self
