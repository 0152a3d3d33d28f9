"""Dates and times in spreadsheet cells, converted to text that the time parser reads."""

import re
import unicodedata
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import lru_cache

from standards.dates import DateBias, TypedDate, read_date, take_date, tidy
from standards.findings import Refused, quoted, warn
from standards.time_zones import find_zone, read_zone, season_warnings
from standards.times import ParsedTime, local_to_utc, read_time, show_time
from storage.files.headings import ColumnPlace
from storage.files.ranges import split_range

# Excel counts days from here. Five digits from 3 to 7 are the years 1982 to 2119.
_DAY_ZERO = datetime(1899, 12, 30, tzinfo=UTC)
_SERIAL = re.compile(r"([3-7]\d{4})(?:[.,](\d{1,20}))?")
# Time since 1970 in UTC, as ArcGIS gives it: milliseconds from 1989 on, or seconds from 2011 to
# 2033. The bounds keep out digits that spell a date, such as 202607141400.
_EPOCH = re.compile(r"(?:([6-9]\d{11}|[1-3]\d{12})|(1[3-9]\d{8}))(?:\.\d{1,9})?", re.ASCII)
_FRACTION = re.compile(r"0?[.,](\d{1,20})")
_UNAMBIGUOUS = re.compile(r"(0?[1-9]|1[0-2])/|\d{4}-")
_DAY_FIRST = re.compile(r"(?<![\d:/.-])(1[3-9]|2\d|3[01])[/.-](0?[1-9]|1[0-2])(?![\d:])")
_DOTTED = re.compile(r"(?<![\d:.])(0?[1-9]|1[0-2])\.(0?[1-9]|1[0-2])\.\d\d")
_MIDNIGHT = re.compile(r"[ T](0?0:00(:00(\.0+)?)?|12:00(:00)? ?AM)$", re.IGNORECASE)
_PLACEHOLDER_DATE = re.compile(r"^(1899-12-3[01]|1900-01-00|1/0/1900|12/30/1899) ")
_FULL_TIMESTAMP = re.compile(
    r"(?P<day>\d\d?/\d\d?/(?:\d\d){1,2} |\d\d?-[A-Za-z]{3}-\d{4} |\d{4}-\d\d-\d\d(?=[ T]))[ T]?"
    r"(?P<clock>\d\d?:?\d\d)(?:(?<=:\d\d)(?<!24:00):(?P<seconds>[0-5]\d))?(?P<half> [AP]M)?"
    r"(?:(?: |(?<=\d))(?P<zone>Z|UTC|[A-Z]{1,2}[SD]T|(?<=:\d\d)[+-]\d\d:\d\d))?",
    re.ASCII,
)
_ANY_DAY = datetime(2000, 1, 1, tzinfo=UTC)
_DATE_WITH_YEAR = re.compile(r"\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d")
_STARTS_WITH_YEAR = re.compile(r"\d\d?/\d\d?/\d\d|\d{4}[-/\d]")


def check_cell(number: int, cell: str, place: ColumnPlace) -> None:
    """Refuse a date that may be day first, and note whether the column has times of day. One such
    date puts its whole column in doubt: its 03/07 may be July 3."""
    if _UNAMBIGUOUS.match(cell):
        return
    cell = unicodedata.normalize("NFKC", cell.strip())
    dotted = _DOTTED.search(cell)
    if _DAY_FIRST.search(cell):
        cause = "has the day first, so no date in that column can be trusted"
    elif dotted and int(dotted[1]) != int(dotted[2]):
        cause = "could be day first or month first"
    else:
        if _SERIAL.fullmatch(cell) and not is_whole_day(cell):
            place.has_times = True
        return
    raise Refused(
        f"Row {number}, column {quoted(place.heading)}: {quoted(cell)} {cause}. "
        "Write the column's dates as 7/14/2026 or 2026-07-14."
    )


def join_cells(day: str, clock: str = "") -> str:
    """Return one cell, or a date cell and a time cell, as a time that could have been typed."""
    if not (day.isascii() and clock.isascii()):
        day, clock = unicodedata.normalize("NFKC", day), unicodedata.normalize("NFKC", clock)
    epoch = _EPOCH.fullmatch(day)
    if epoch:
        seconds = int(epoch[2] or epoch[1][:-3])
        return f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%d %H:%M:%S} UTC"
    serial = _SERIAL.fullmatch(day)
    if serial:
        at = _DAY_ZERO + timedelta(days=int(serial[1]))
        if is_whole_day(day):
            day = f"{at:%Y-%m-%d}"
        else:
            day = f"{at + _part_of_day(serial[2]):%Y-%m-%d %H:%M:%S}"
    if not clock or clock == day:
        return day
    return f"{_MIDNIGHT.sub('', day)} {_clock(clock)}"


def _clock(cell: str) -> str:
    fraction = _FRACTION.fullmatch(cell)
    if fraction:
        return f"{_DAY_ZERO + min(_part_of_day(fraction[1]), timedelta(seconds=86399)):%H:%M:%S}"
    if cell.isdecimal() and len(cell) < 3:  # a spreadsheet drops the zeros of 0030
        if 0 < int(cell) <= 24:
            raise Refused(f"{cell} could be {cell:0>2}00 or {cell:0>4}. Write it as {cell}:00.")
        return cell.zfill(4)
    return _PLACEHOLDER_DATE.sub("", cell)


def _part_of_day(digits: str) -> timedelta:
    """Convert a fraction of a day. Under six decimals round to the minute: .5833 is 1400."""
    step = 60 if len(digits) < 6 else 1
    return timedelta(seconds=step * round(float(f".{digits}") * 86400 / step))


def day_of(text: str, today: date, lean: DateBias) -> date:
    """Read the date in a cell, which may show a time of day as well."""
    _require_date(text)
    words = re.sub(r"(?<=\d)T(?=\d)", " ", text)
    typed, rest = take_date(tidy(words).lower())
    if rest and typed.year and typed.month and typed.day:
        read_time(text, datetime.combine(today, time(), UTC), UTC)  # the rest must be a time
        return typed.candidates(today, lean)[0]
    return read_date(text, today, lean)


def days_of(text: str) -> tuple[TypedDate, TypedDate | None]:
    """Read a date or a range of dates as typed, so perhaps with no year."""
    days = split_range(text)
    if days:
        return days
    text = join_cells(text)
    day = day_of(text, _ANY_DAY.date(), DateBias.NEAREST) if has_year(text) else None
    if day:
        return TypedDate(day.month, day.day, day.year), None
    typed, rest = take_date(tidy(text).lower())
    if rest or not typed.month:
        raise Refused(f"{quoted(text)} is not a date. Write it like 7/16/2026 or July 16 - 22.")
    return typed, None


def _typed_date(text: str) -> TypedDate:
    return take_date(tidy(re.sub(r"(?<=\d)T(?=\d)", " ", text)).lower())[0]


def has_year(text: str) -> bool:
    return bool(_STARTS_WITH_YEAR.match(text) or _typed_date(text).year)


def is_date(cell: str) -> bool:
    """Return whether a cell holds a date or a range of dates, with a time or without."""
    cell = cell.strip()
    if len(cell) > 50 or not any(map(str.isdigit, cell)):
        return False
    return bool(split_range(cell) or _typed_date(join_cells(cell)).month)


def moment_of(
    text: str, now: datetime, zone: tzinfo, lean: DateBias, date_alone: time | None
) -> ParsedTime:
    """Read the date and time in a cell."""
    parts = _FULL_TIMESTAMP.fullmatch(text)
    if not parts:
        text = join_cells(text)
        parts = _FULL_TIMESTAMP.fullmatch(text)
    if parts:
        try:
            return _from_parts(parts, zone)
        except Refused:
            pass  # the whole text, read below, gives the better refusal
    _require_date(text)
    return read_time(text, now, zone, lean, date_alone=date_alone)


def is_whole_day(text: str) -> bool:
    """Return whether this is a serial date with no fraction: midnight, or no time typed."""
    serial = _SERIAL.fullmatch(text)
    return serial is not None and int(serial[2] or 0) == 0


def midnight_of(text: str, now: datetime, zone: tzinfo) -> ParsedTime:
    moment = moment_of(text, now, zone, DateBias.NEAREST, time())
    warning = warn(f"{text} has no time of day, so I took it as {show_time(moment.at, zone)}.")
    return replace(moment, warnings=(warning,))


def _from_parts(parts: re.Match[str], zone: tzinfo) -> ParsedTime:
    """Build a time from its day and clock, which are cached: a long report has few of each."""
    day, clock, seconds, am_pm, zone_name = parts.groups(default="")
    named_zone = zone_of(zone_name) if zone_name else None
    since_midnight = _since_midnight(clock + am_pm)
    if seconds:
        since_midnight += timedelta(seconds=int(seconds))
    wall, start = _day_start(day, named_zone or zone)
    at = (
        start + since_midnight if start else local_to_utc(wall + since_midnight, named_zone or zone)
    )
    if not named_zone:
        return ParsedTime(at, None, ())
    return ParsedTime(at, named_zone, tuple(season_warnings(at, named_zone, zone)))


@lru_cache(maxsize=4096)
def _day_start(day: str, zone: tzinfo) -> tuple[datetime, datetime | None]:
    """Return a day's midnight as wall time, and as an instant unless the clocks change that day."""
    wall = datetime.combine(read_date(day, _ANY_DAY.date()), time())
    start, end = local_to_utc(wall, zone), local_to_utc(wall + timedelta(days=1), zone)
    if end - start != timedelta(days=1):
        return wall, None
    return wall, start


@lru_cache(maxsize=8192)
def _since_midnight(clock: str) -> timedelta:
    return read_time(f"{_ANY_DAY.date()} {clock}", _ANY_DAY, UTC).at - _ANY_DAY


def _require_date(text: str) -> None:
    """Refuse `1400` or `tomorrow`, which would mean another day each time the file was loaded."""
    if _DATE_WITH_YEAR.search(text) or re.search(r"(?i)\ba\.?s\.?a\.?p\b", text):
        return
    if take_date(tidy(text).lower())[0].month is None:
        raise Refused(f"{quoted(text)} has no date in it. Write it like 7/14/2026 1400.")


@lru_cache(maxsize=64)
def zone_of(text: str) -> tzinfo:
    return find_zone(text) or read_zone(text)


def format_time(at: datetime) -> str:
    """Format a time so that it sorts, names its zone, and reads back as the same instant."""
    zone = at.tzname() or ""
    known = zone.isalpha() and find_zone(zone)
    if not known or known.utcoffset(None) != at.utcoffset():
        zone = f"UTC{at:%z}"
    clock = at.time().isoformat("auto" if at.second or at.microsecond else "minutes")
    return f"{at.date()} {clock} {zone}"
