"""An assignment as a calendar that fits a phone: 27 characters wide."""

from collections.abc import Iterable
from datetime import date

from standards.assignments import AssignmentPeriod, days
from workflows.core.ui.replies import Block, Pre, Small

_WEEK = ("Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat")
_KEY = {"trv": "trv = travel", "off": "off = day off", "rst": "rst = team rest"}


def calendar_marks(
    tour: AssignmentPeriod,
    *,
    travel: Iterable[date] = (),
    off: Iterable[date] = (),
    available_on: date | None = None,
) -> dict[date, str]:
    """Return each day's mark. `available_on` is a team's, whose rest takes in its days off."""
    marked = dict.fromkeys(travel, "trv")
    marked |= {tour.day(n): f"d{n}" for n in range(1, tour.length + 1)}
    if available_on:
        back = max(marked)
        marked |= {back + days(n): "rst" for n in range(1, (available_on - back).days)}
        return marked | dict.fromkeys(tour.days_off, "off")
    return marked | dict.fromkeys([*tour.days_off, *off], "off")


def draw_calendar(marked: dict[date, str], since: date | None = None) -> list[Block]:
    """Draw two lines a week: the dates, and their marks under them. `since` skips earlier weeks."""
    if since:
        marked = {day: mark for day, mark in marked.items() if day >= _sunday(since)}
    sundays = sorted(set(map(_sunday, marked)))
    first, last = min(marked), max(marked)
    lines = [_row(_WEEK)]
    for sunday in sundays:
        week = [sunday + days(n) for n in range(7)]
        lines += [
            "",
            _row(str(day.day) if first <= day <= last else "" for day in week),
            _row(marked.get(day, "") for day in week),
        ]
    used = [marked[day] for day in sorted(marked)]
    numbered = [f"{mark} = day {mark[1:]}" for mark in used if mark not in _KEY]
    key = " · ".join([*numbered[:1], *(words for mark, words in _KEY.items() if mark in used)])
    return [Pre("\n".join([_months(first, last), *lines])), Small(key)]


def _sunday(day: date) -> date:
    return day - days(day.isoweekday() % 7)


def _months(first: date, last: date) -> str:
    months = dict.fromkeys(f"{day:%b %Y}" for day in (first, last))
    return " to ".join(months)


def _row(cells: Iterable[str]) -> str:
    return " ".join(cell.rjust(3) for cell in cells).rstrip()
