"""Dates as dispatchers type and read them: month first."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from enum import Enum

from standards.findings import Refused, quoted

YEARS = range(1990, 2100)
WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
_MONTHS = [
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
]
_NEARBY = {"yesterday": -1, "today": 0, "tonight": 0, "tomorrow": 1, "tmrw": 1}


def _any_start_of(names: list[str]) -> str:
    starts = {name[:n] for name in names for n in range(3, len(name) + 1)}
    return "|".join(sorted(starts, key=len, reverse=True))


_MONTH = rf"(?P<month>{_any_start_of(_MONTHS)})\.?"
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_SHAPES = [
    re.compile(rf"(?<![\w:/.-]){shape}(?![\w:/.-])")
    for shape in (
        r"(?P<year>\d{4})[-/.](?P<month>\d{1,2})[-/.](?P<day>\d{1,2})",
        rf"(?P<month>\d{{1,2}})[-/.](?P<day>\d{{1,2}})[-/.]{_YEAR}",
        r"(?P<month>\d{1,2})[-/](?P<day>\d{1,2})",
        rf"{_DAY}[-/]{_MONTH}(?:[-/]{_YEAR})?",
        rf"{_MONTH}[ -]?{_DAY}(?:[ -](?P<year>(?:19|20)\d\d))?",
        rf"{_DAY} ?{_MONTH}(?: ?(?P<year>(?:19|20)\d\d))?",
    )
]
_WEEKDAY = re.compile(rf"\b({_any_start_of(WEEKDAYS)})\b\.?")
_NEARBY_WORD = re.compile(rf"\b({'|'.join(_NEARBY)})\b")


class DateBias(Enum):
    """Which way to look when the year or the date was left off."""

    NEAREST = "nearest"
    PAST = "past"  # the thing has happened
    COMING = "coming"  # it is still to happen; but 7/14 typed on 7/15 is a slip, not next year


@dataclass(frozen=True)
class TypedDate:
    """The parts of a date that were typed."""

    month: int | None = None
    day: int | None = None
    year: int | None = None
    weekday: int | None = None
    days_ahead: int | None = None

    def candidates(self, today: date, lean: DateBias) -> list[date]:
        """The days that this could mean."""
        if self.days_ahead is not None:
            return [today + timedelta(days=self.days_ahead)]
        if self.month is not None and self.day is not None:
            return self._in_each_year(self.month, self.day, today)
        if self.weekday is None:
            return [today + timedelta(days=n) for n in (-1, 0, 1)]
        coming = today + timedelta(days=(self.weekday - today.weekday()) % 7)
        weeks = {DateBias.PAST: (-1, 0), DateBias.NEAREST: (0,), DateBias.COMING: (0, 1)}[lean]
        return [coming + timedelta(weeks=n) for n in weeks]

    def _in_each_year(self, month: int, day: int, today: date) -> list[date]:
        if self.year is not None and self.year not in YEARS:
            raise Refused(f"{self.year} is not a year that can be right. Check the date.")
        days = []
        for year in [self.year] if self.year else range(today.year - 1, today.year + 2):
            try:
                days.append(date(year, month, day))
            except ValueError:
                continue
        if not days:
            typed = f"{month}/{day}/{self.year}" if self.year else f"{month}/{day}"
            raise Refused(f"{typed} is not a date. Dates go month first, as in 7/14.")
        return days

    def check_weekday(self, day: date) -> None:
        if self.weekday not in (None, day.weekday()):
            raise Refused(
                f"{day.month}/{day.day}/{day.year} is a {WEEKDAYS[day.weekday()].title()}, not "
                "the day that you named. Check the date, or leave the weekday off."
            )


def _number_of(word: str, names: list[str]) -> int:
    return next(n for n, name in enumerate(names) if name.startswith(word))


def _year_in(match: re.Match[str]) -> int | None:
    year = match.groupdict().get("year")
    if not year:
        return None
    if len(year) == 2:
        return 2000 + int(year)
    return int(year)


def _without(match: re.Match[str]) -> str:
    return f"{match.string[: match.start()]} {match.string[match.end() :]}".strip()


def tidy(text: str) -> str:
    return " ".join(re.sub(r"[‐-―−]", "-", text).replace(",", " ").split())


def take_date(text: str) -> tuple[TypedDate, str]:
    """The date in tidy, lowercase text, and the text that remains."""
    weekday = None
    match = _WEEKDAY.search(text)
    if match:
        weekday = _number_of(match[1], WEEKDAYS)
        text = _without(match)
    match = _NEARBY_WORD.search(text)
    if match:
        return TypedDate(weekday=weekday, days_ahead=_NEARBY[match[1]]), _without(match)
    for shape in _SHAPES:
        match = shape.search(text)
        if match:
            month = match["month"]
            number = int(month) if month.isdigit() else _number_of(month, _MONTHS) + 1
            return TypedDate(number, int(match["day"]), _year_in(match), weekday), _without(match)
    return TypedDate(weekday=weekday), text


def read_date(text: str, today: date, lean: DateBias = DateBias.NEAREST) -> date:
    typed, rest = take_date(tidy(text).lower())
    if rest or typed == TypedDate():
        raise Refused(f"{quoted(text)} is not a date. Type it month first, as in 7/14 or 7/14/26.")
    days = typed.candidates(today, lean)
    if lean is DateBias.PAST:
        days = [day for day in days if day <= today] or days
    day = min(days, key=lambda day: abs(day - today))
    typed.check_weekday(day)
    return day


def show_date(day: date, today: date | None = None) -> str:
    """A date as `Tue 7/14`, with the year if it is far from `today` or that is not given."""
    near = today is not None and abs((day - today).days) <= 170
    year = "" if near else f"/{day.year}"
    return f"{WEEKDAYS[day.weekday()][:3].title()} {day.month}/{day.day}{year}"
