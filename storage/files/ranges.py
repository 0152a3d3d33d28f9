"""A span of days in one cell, such as `October 1 - 7` or `10/29 to 11/4/2026`."""

import re
from dataclasses import replace

from standards.dates import TypedDate, take_date, tidy

_BETWEEN = re.compile(r"-|\b(?:to|thru|through|until)\b")
_MOST_BETWEEN = 5  # as in 2026-10-01 - 2026-10-07
_ONE_DATE_WITH_DASHES = re.compile(r"\w+-\w+-\w+")
_DAYS_THEN_MONTH = re.compile(r"^(\d\d?) ?- ?(\d\d?) ([a-z]{3,9}\b)")  # 8-14 Oct
_DAY_ALONE = re.compile(r"(\d\d?)(?:st|nd|rd|th)?(?: (\d{4}))?")
_EDGE_OF_DAY = re.compile(r"\b(?:at )?(?:00:?0[01]|23:?59|24:?00)\b")


def split_range(text: str) -> tuple[TypedDate, TypedDate] | None:
    """Return the first and last day as typed, or None if the text is not a range."""
    if len(text) > 100:
        return None
    words = _EDGE_OF_DAY.sub("", tidy(text).lower()).strip()
    words = _DAYS_THEN_MONTH.sub(r"\3 \1-\2", words)
    if _ONE_DATE_WITH_DASHES.fullmatch(words) or len(_BETWEEN.findall(words)) > _MOST_BETWEEN:
        return None
    for between in _BETWEEN.finditer(words):
        first = _date_alone(words[: between.start()])
        last = first and _last_day(words[between.end() :].strip(), first)
        if first and last:
            return _with_year_of(last, first), last
    return None


def _date_alone(words: str) -> TypedDate | None:
    typed, rest = take_date(words.strip())
    if rest or not typed.month:
        return None
    return typed


def _last_day(words: str, first: TypedDate) -> TypedDate | None:
    """Read the end of a range, which may leave off its month."""
    alone = _DAY_ALONE.fullmatch(words)
    if not alone:
        return _date_alone(words)
    assert first.month and first.day
    day = int(alone[1])
    month = first.month
    if day < first.day:
        month = month % 12 + 1
    return TypedDate(month, day, int(alone[2]) if alone[2] else None)


def _with_year_of(last: TypedDate, first: TypedDate) -> TypedDate:
    """Return the first day with the year that was typed once, at the end."""
    if first.year or not last.year:
        return first
    assert first.month and last.month
    if first.month > last.month:
        return replace(first, year=last.year - 1)
    return replace(first, year=last.year)
