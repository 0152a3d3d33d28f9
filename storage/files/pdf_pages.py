"""The pages of a PDF, and how text and tables are drawn on them with fpdf2. Lengths are in points.

Lines are wrapped here, not by the library's tables, which refuse a row taller than a page and
are slow on a log of thousands of entries.
"""

import logging
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files
from itertools import zip_longest
from typing import NamedTuple

from fpdf import FPDF
from fpdf.fonts import TTFFont

from standards.typed_text import normalized
from storage.files.pdf_parts import Content, Signature, TablePart

logging.getLogger("fontTools").setLevel(logging.ERROR)  # it logs every step of embedding a font

INK, GRAY, ACCENT = (28, 32, 36), (92, 100, 108), (150, 54, 24)
HAIRLINE, TINT = (206, 211, 216), (238, 241, 243)
MARGIN, PAD = 50, 4
SUBSTITUTES = str.maketrans("✅✔⬜▫🔴⛔⚠❌⏳│", "✓✓☐☐!!!×…|", "\ufe0f\u200d")  # cards' marks


class Style(NamedTuple):
    face: str
    size: float
    color: tuple[int, int, int] = INK

    @property
    def leading(self) -> float:
        return self.size * 1.3


class TableHeader(NamedTuple):
    headings: Sequence[str]
    widths: Sequence[float]


TITLE = Style("Semibold", 21)
SUBTITLE = Style("Regular", 11.5, GRAY)
HEADING = Style("Semibold", 13, ACCENT)
BODY = Style("Regular", 10.5)
LABEL = Style("Regular", 10, GRAY)
COLUMN = Style("Semibold", 9)
CELL = Style("Regular", 9)
SMALL = Style("Regular", 8.5, GRAY)


def _character_name(character: str) -> str:
    name = unicodedata.name(character, "") if unicodedata.category(character) == "So" else ""
    return f"[{name.lower() or f'U+{ord(character):04X}'}]"


class Pages(FPDF):
    def __init__(self, document: Content, scale: float) -> None:
        super().__init__("landscape" if document.landscape else "portrait", scale, "letter")
        self.document = document
        self.advances: dict[str, dict[int, float]] = {}
        for face in ("Regular", "Semibold"):
            path = files("font_source_sans_pro") / "files" / f"SourceSansPro-{face}.ttf"
            self.add_font(face, fname=str(path))
            font = self.fonts[face.lower()]
            assert isinstance(font, TTFFont)
            self.advances[face] = {code: font.cw[code] for code in font.cmap}
        self.set_title(self.spell_missing_characters(document.title))
        self.set_creator("mobdesk")
        self.set_lang("en-US")
        if document.made:
            self.set_creation_date(document.made)
        self.set_margins(MARGIN, MARGIN)
        self.set_auto_page_break(False, MARGIN + 8)
        self.add_page()

    def header(self) -> None:
        if self.page > 1:
            self.draw_text(MARGIN, 26, self.wrap(self.document.title, self.epw, SMALL)[0], SMALL)

    def footer(self) -> None:
        top = self.h - MARGIN + 4
        for at, line in enumerate(self.wrap(self.document.footer, self.epw - 90, SMALL)[:2]):
            self.draw_text(MARGIN, top + at * SMALL.leading, line, SMALL)
        self.set_xy(self.w - MARGIN - 48, top)
        self.cell(64, SMALL.leading, f"Page {self.page} of {{nb}}")

    def spell_missing_characters(self, text: str) -> str:
        """Replace each character that the typeface lacks by its name, so that none is lost."""
        known = self.advances["Regular"]
        text = unicodedata.normalize("NFC", normalized(text)).translate(SUBSTITUTES)
        return "".join(c if ord(c) in known or c.isspace() else _character_name(c) for c in text)

    def measure(self, text: str, style: Style) -> float:
        advances = self.advances[style.face]
        return sum(advances.get(ord(letter), 500) for letter in text) * style.size / 1000

    def wrap(self, text: str, width: float, style: Style) -> list[str]:
        lines = []
        space = self.measure(" ", style)
        for paragraph in self.spell_missing_characters(text).splitlines() or [""]:
            line: list[str] = []
            used = 0.0
            for word, length in self.words(paragraph, width, style):
                if line and used + length > width:
                    lines.append(" ".join(line))
                    line, used = [], 0.0
                line.append(word)
                used += length + space
            lines.append(" ".join(line))
        return lines

    def words(self, text: str, width: float, style: Style) -> Iterator[tuple[str, float]]:
        """Yield each word and its width. One that is wider than the column comes in pieces."""
        for word in text.split():
            piece, used = "", 0.0
            for letter in word:
                length = self.advances[style.face].get(ord(letter), 500) * style.size / 1000
                if piece and used + length > width:
                    yield piece, used
                    piece, used = "", 0.0
                piece += letter
                used += length
            yield piece, used

    def draw_text(self, x: float, top: float, line: str, style: Style) -> None:
        self.set_font(style.face, size=style.size * self.k)
        self.set_text_color(style.color)
        if line:
            self.text(x, top + style.size, line)

    def rule(self, color: tuple[int, int, int] = HAIRLINE, weight: float = 0.5) -> None:
        self.set_draw_color(color)
        self.set_line_width(weight)
        self.line(MARGIN, self.y, self.w - MARGIN, self.y)

    def break_page_unless_fits(self, height: float, repeat: TableHeader | None = None) -> None:
        if self.y + height > self.h - self.b_margin:
            self.add_page()
            if repeat:
                self.column_headings(repeat)

    def write_lines(self, text: str, style: Style) -> None:
        for line in self.wrap(text, self.epw, style):
            self.break_page_unless_fits(style.leading)
            self.draw_text(MARGIN, self.y, line, style)
            self.y += style.leading

    def row(
        self,
        cells: Sequence[str],
        widths: Sequence[float],
        styles: Sequence[Style],
        repeat: TableHeader | None = None,
        tinted: bool = False,
    ) -> None:
        """Draw a table row. A short one stays on one page; a long one runs on to the next."""
        columns = zip(cells, widths, styles, strict=True)
        wrapped = [self.wrap(cell, width - 2 * PAD, style) for cell, width, style in columns]
        leading = max(style.leading for style in styles)
        height = max(map(len, wrapped)) * leading + 2 * PAD
        self.break_page_unless_fits(min(height, 150), repeat)
        if tinted:
            self.set_fill_color(TINT)
            self.rect(MARGIN, self.y, self.epw, height, "F")
        self.y += PAD
        for lines in zip_longest(*wrapped, fillvalue=""):
            self.break_page_unless_fits(leading, repeat)
            for at, line in enumerate(lines):
                self.draw_text(MARGIN + PAD + sum(widths[:at]), self.y, line, styles[at])
            self.y += leading
        self.y += PAD
        self.rule()

    def column_headings(self, header: TableHeader) -> None:
        self.row(header.headings, header.widths, [COLUMN] * len(header.widths), tinted=True)

    def rows(self, table: TablePart) -> None:
        shares = table.widths or self.fitted_widths(table)
        header = TableHeader(table.headings, [self.epw * share / sum(shares) for share in shares])
        self.break_page_unless_fits(60)
        self.column_headings(header)
        for cells in table.rows:
            self.row(cells, header.widths, [CELL] * len(shares), header)
        self.y += 10

    def fitted_widths(self, table: TablePart) -> list[float]:
        """Size each column to its longest word, then share out the remaining width, starting with
        the columns that need the least to fit on one line."""
        columns = list(zip(table.headings, *table.rows[:1000], strict=True))

        def widest(texts: Iterable[str]) -> float:
            lengths = (self.measure(text[:200], COLUMN) for text in set(texts))
            return max(lengths, default=0) + 2 * PAD + 1

        widths = [min(widest(" ".join(column).split()), self.epw / 4) for column in columns]
        shortfalls = [
            max(0, widest(column) - has) for column, has in zip(columns, widths, strict=True)
        ]
        for done, at in enumerate(sorted(range(len(widths)), key=shortfalls.__getitem__)):
            left = max(0, self.epw - sum(widths))
            widths[at] += min(shortfalls[at], left / (len(widths) - done))
        return widths

    def signature(self, signature: Signature) -> None:
        widths = [self.epw * share for share in (0.36, 0.42, 0.22)]
        labels = (signature.role, "Approval" if signature.signed else "Signature", "Date and time")
        values = (signature.name, signature.signed, signature.when)
        above = [self.wrap(v, w - 14, BODY) for v, w in zip(values, widths, strict=True)]
        below = [self.wrap(v, w - 14, SMALL) for v, w in zip(labels, widths, strict=True)]
        rise = 14 + max(map(len, above)) * BODY.leading
        drop = 6 + max(map(len, below)) * SMALL.leading
        self.break_page_unless_fits(rise + drop)
        self.y += rise
        self.set_draw_color(GRAY)
        self.set_line_width(0.6)
        for at, width in enumerate(widths):
            x = MARGIN + sum(widths[:at])
            self.line(x, self.y, x + width - (14 if at < 2 else 0), self.y)
            for up, line in enumerate(reversed(above[at]), 1):
                self.draw_text(x, self.y - 2 - up * BODY.leading, line, BODY)
            for down, line in enumerate(below[at]):
                self.draw_text(x, self.y + 2 + down * SMALL.leading, line, SMALL)
        self.y += drop
