"""Draws a document, part by part."""

from storage.files.pdf_pages import ACCENT, BODY, HEADING, LABEL, SMALL, SUBTITLE, TITLE, Pages
from storage.files.pdf_parts import (
    Content,
    Heading,
    LabeledValues,
    Paragraph,
    Signature,
    TablePart,
    Timeline,
)
from storage.files.timeline import draw_timeline

SCALES = (1.0, 0.85, 0.7, 0.6)  # tried in turn, for a document that must fit one page


def typeset(document: Content) -> bytes:
    for scale in SCALES:
        pages = _draw(document, scale)
        if pages.page == 1 or not document.one_page:
            break
    return bytes(pages.output())


def _draw(document: Content, scale: float) -> Pages:
    pages = Pages(document, scale)
    pages.write_lines(document.title, TITLE)
    if document.subtitle:
        pages.write_lines(document.subtitle, SUBTITLE)
    pages.y += 6
    pages.rule(ACCENT, 1.5)
    pages.y += 10
    for part in document.parts:
        match part:
            case Heading():
                pages.break_page_unless_fits(90)  # never alone at the bottom of a page
                pages.y += 8
                pages.write_lines(part.text, HEADING)
                pages.y += 3
            case Paragraph():
                pages.write_lines(part.text, SMALL if part.quiet else BODY)
                pages.y += 6
            case LabeledValues():
                for pair in part.pairs:
                    pages.row(pair, (pages.epw * 0.28, pages.epw * 0.72), (LABEL, BODY))
                pages.y += 10
            case TablePart():
                pages.rows(part)
            case Signature():
                pages.signature(part)
            case Timeline():
                draw_timeline(pages, part)
    return pages
