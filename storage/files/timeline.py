"""Draws a timeline in what is left of a page. Its rows shrink to fit. Lengths are in points."""

from storage.files.pdf_pages import ACCENT, GRAY, INK, MARGIN, TINT, Pages, Style
from storage.files.pdf_parts import Bar, BarStyle, Timeline, TimelineRow

_COLUMN_SHARES = 0.135, 0.17, 0.125  # of the page's width; the days take the rest
_LEGEND_HEIGHT, _AXIS_HEIGHT, _TALLEST_ROW = 20, 22, 20
_HATCH_STEP = 4


def draw_timeline(page: Pages, timeline: Timeline) -> None:
    _legend(page, timeline)
    columns = [page.epw * share for share in _COLUMN_SHARES]
    left = MARGIN + sum(columns)
    day_width = (page.epw - sum(columns)) / len(timeline.days)
    room = page.h - page.b_margin - page.y - _AXIS_HEIGHT
    height = min(room / len(timeline.rows), _TALLEST_ROW)
    page.set_fill_color((253, 236, 200))
    today_x = left + timeline.today * day_width
    page.rect(today_x, page.y, day_width, _AXIS_HEIGHT + height * len(timeline.rows), "F")
    _axis(page, timeline, columns, day_width)
    group = None
    for row in timeline.rows:
        starts_group = row.cells[0] != group
        group = row.cells[0]
        if starts_group:
            page.rule(GRAY)
        _cells(page, row, columns, height, starts_group)
        x = left
        for bar in row.bars:
            _bar(page, bar, x, page.y + height * 0.12, bar.days * day_width, height * 0.76)
            x += bar.days * day_width
        page.y += height
    page.rule(GRAY)


def _legend(page: Pages, timeline: Timeline) -> None:
    style = Style("Regular", 8)
    keys = [(name, Bar(1, "", look)) for name, look in timeline.legend.items()]
    x: float = MARGIN
    for name, bar in [*keys, ("Expected", Bar(1, "", BarStyle(TINT), is_dashed=True))]:
        _bar(page, bar, x, page.y + 1, 14, 9)
        page.draw_text(x + 17, page.y, name, style)
        x += 26 + page.measure(name, style)
    page.y += _LEGEND_HEIGHT


def _axis(page: Pages, timeline: Timeline, columns: list[float], day_width: float) -> None:
    x: float = MARGIN
    for heading, width in zip(timeline.headings, columns, strict=True):
        page.draw_text(x, page.y + 9, heading, Style("Semibold", 8))
        x += width
    for index, day in enumerate(timeline.days):
        color = ACCENT if index == timeline.today else INK
        middle = x + (index + 0.5) * day_width
        _centered(page, middle, page.y + 1, f"{day:%a}"[:2], Style("Regular", 6.5, GRAY))
        _centered(page, middle, page.y + 9, str(day.day), Style("Semibold", 8, color))
        if index == timeline.today:
            _centered(page, middle, page.y - 9, "Today", Style("Semibold", 7, ACCENT))
    page.y += _AXIS_HEIGHT


def _cells(
    page: Pages, row: TimelineRow, columns: list[float], height: float, starts_group: bool
) -> None:
    size = min(height * 0.68, 8.5)
    styles = Style("Regular", size, GRAY), Style("Semibold", size), Style("Regular", size)
    cells = [row.cells[0] if starts_group else "", *row.cells[1:]]
    x: float = MARGIN
    for cell, width, style in zip(cells, columns, styles, strict=True):
        top = page.y + (height - size * 1.35) / 2
        page.draw_text(x, top, _shortened(page, cell, width - 3, style), style)
        x += width


def _bar(page: Pages, bar: Bar, x: float, top: float, width: float, height: float) -> None:
    if not bar.style:
        return
    width -= 0.8
    page.set_fill_color(bar.style.fill)
    page.rect(x, top, width, height, "F")
    page.set_line_width(0.4)
    if bar.style.hatched:
        page.set_draw_color(*(int(part * 0.8) for part in bar.style.fill))
        with page.rect_clip(x, top, width, height):
            for offset in range(-int(height), int(width), _HATCH_STEP):
                page.line(x + offset, top + height, x + offset + height, top)
    if bar.is_dashed:
        page.set_draw_color(GRAY)
        page.set_dash_pattern(1.5, 1.5)
        page.rect(x, top, width, height)
        page.set_dash_pattern()
    style = Style("Semibold", min(height * 0.78, 8), bar.style.ink)
    top += (height - style.size * 1.35) / 2
    if bar.label:
        page.draw_text(x + 2.5, top, _shortened(page, bar.label, width - 4, style), style)
    else:
        _centered(page, x + width / 2, top, bar.style.mark, style)


def _centered(page: Pages, middle: float, top: float, text: str, style: Style) -> None:
    page.draw_text(middle - page.measure(text, style) / 2, top, text, style)


def _shortened(page: Pages, text: str, width: float, style: Style) -> str:
    """Return the text on one line, cut off with an ellipsis if it is too wide."""
    text = " ".join(page.spell_missing_characters(text).split())
    if page.measure(text, style) <= width:
        return text
    while text and page.measure(f"{text}…", style) > width:
        text = text[:-1]
    return f"{text.rstrip(' ·')}…"
