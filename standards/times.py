"""Military times, read and shown. A wrong guess here moves a deadline, so doubt is refused.

Every instant that leaves this module is in UTC, so that adding hours adds elapsed hours.
"""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import partial

from standards.dates import DateBias, TypedDate, show_date, take_date, tidy
from standards.findings import Finding, Refused, block, quoted, warn
from standards.sources import job_aid
from standards.time_zones import find_zone, season_warnings

_DAY = timedelta(days=1)
CLOCKS_MAY_DIFFER = timedelta(minutes=5)  # between a dispatcher's clock, IROC's and ours
_NEARLY_NOW = timedelta(minutes=15)
_EXAMPLE = "Type it like 7/14 1400, tomorrow 0800 or 3h ago."
_UNITS = {"d": _DAY, "h": timedelta(hours=1), "m": timedelta(minutes=1), "s": timedelta(seconds=1)}
_AMOUNT = r"(\d{1,4}(?:\.\d{1,2})?) ?(days?|d|hours?|hrs?|h|minutes?|mins?|m|seconds?|secs?|s)"
_TIME_SHAPES = [
    re.compile(shape + r" ?(?P<half>[ap](?:\.?m\.?)?)?(?: ?(?:hours|hrs?|h))?")
    for shape in (
        r"(?P<h>\d{1,2}):(?P<m>\d\d)(?::(?P<s>\d\d(?:\.\d{1,9})?))?",
        r"(?P<h>\d{1,2})(?P<m>\d\d)",
        r"(?P<h>\d{1,2})(?= ?[ap])",
    )
]
_NAMED_TIMES = {"noon": _DAY / 2, "midnight": _DAY}
_NIGHT_ENDS = 6
_HOURS_OF = {
    "morning": (0, 12),
    "afternoon": (12, 19),
    "evening": (16, 24),
    "night": (16, 24 + _NIGHT_ENDS),
}
_PART_OF_DAY = re.compile(rf"\b(?P<which>to|this |last |in the |)(?P<part>{'|'.join(_HOURS_OF)})\b")
_SMALL_HOUR = re.compile(r"\b(?:0[0-5]:?\d\d|(?:12|[1-5])(?::\d\d)?(?: ?am?)?)(?![\d:]| ?p)")
_ISO_T = re.compile(r"(?<=\d{4}-\d\d-\d\d)[Tt](?=\d)")
_GLUED_ZONE = re.compile(r"(?i)(?<=\d\d)(z|utc|[a-z]{1,2}[sd]?t)\b")
_GLUED_OFFSET = re.compile(r"(:\d\d(?:\.\d+)?)([+-]\d\d)")


@dataclass(frozen=True)
class ParsedTime:
    at: datetime
    zone: tzinfo | None = None  # the zone that was typed, if one was
    warnings: tuple[Finding, ...] = ()


def read_time(
    text: str,
    now: datetime,
    zone: tzinfo,
    lean: DateBias = DateBias.NEAREST,
    *,
    date_alone: time | None = None,
) -> ParsedTime:
    """Read a typed time. `date_alone` is the time to take when only a date is given."""
    words = tidy(text)
    if re.search(r"(?i)\ba\.?s\.?a\.?p\b", words):
        cause = "ASAP is not a date and time. Enter one, as in 7/17 0600."
        raise Refused(block(cause, job_aid("Needed Date/Time")))
    words, named = _take_zone(words)
    ahead = _relative(words)
    if ahead is not None:
        return ParsedTime((now + ahead).astimezone(UTC), named)
    where = named or zone
    words, part_of_day = _take_part_of_day(words, now.astimezone(where))
    typed, rest = take_date(words)
    rest = re.sub(r"^(at|@) ?| (on|at)$", "", rest)
    if part_of_day and rest:
        clock = _time_in_part_of_day(text, rest, part_of_day)
    else:
        clock = _read_time_of_day(text, rest, typed, date_alone)
    day = _choose_day(typed, clock, now, where, lean)
    at = local_to_utc(datetime.combine(day, time()) + clock, where)
    warnings = season_warnings(at, named, zone) if named else []
    if typed.month and not typed.year and lean is DateBias.PAST and now - at > 183 * _DAY:
        shown = show_time(at, zone)
        warnings.append(warn(f"That date has not come yet this year, so I took it as {shown}."))
    if lean is DateBias.PAST and at < now and _is_about_to_come(typed, clock, now, where):
        taken = f"{quoted(text)} has not come yet, so I took it as {show_time(at, zone, now)}."
        warnings.append(warn(f'{taken} If you meant today, give it as "now".'))
    return ParsedTime(at, named, tuple(warnings))


def _take_zone(words: str) -> tuple[str, tzinfo | None]:
    words = _GLUED_OFFSET.sub(r"\1 \2", _GLUED_ZONE.sub(r" \1", _ISO_T.sub(" ", words)))
    words = re.sub(r"(?i)(?<=[a-z)]) time$", "", words)
    words = re.sub(r"(?i) local$", "", words)  # a time with no zone is local already
    rest, zones = [], []
    for word in words.split():
        zone = find_zone(word.strip("()"))
        if zone:
            zones.append(zone)
        else:
            rest.append(word.lower())
    # `MDT America/Boise` is allowed: the first says which of two 0130s is meant.
    if len(zones) > 2 or (len(zones) == 2 and zones[1].utcoffset(None) is not None):
        raise Refused(f"{quoted(words)} names more than one time zone. Give just one.")
    return " ".join(rest), zones[0] if zones else None


def _relative(words: str) -> timedelta | None:
    if words in ("now", "right now"):
        return timedelta()
    match = re.fullmatch(r"(\d.*) ago|in (\d.*)", words)
    if not match:
        return None
    if match[1]:
        return -read_duration(match[1])
    return read_duration(match[2])


def _take_part_of_day(words: str, local_now: datetime) -> tuple[str, str]:
    """Return the words with a plain day in place of "tonight" and the like, and the part of it."""
    match = _PART_OF_DAY.search(words)
    if not match:
        return words, ""
    day = {"to": "today", "this ": "today", "last ": "yesterday"}.get(match["which"], "")
    in_the_small_hours = local_now.hour < _NIGHT_ENDS
    if match[0] == "tonight" and in_the_small_hours and _SMALL_HOUR.search(words):
        day = "yesterday"  # the night that is under way began then
    return tidy(f"{words[: match.start()]} {day} {words[match.end() :]}"), match["part"]


def _time_in_part_of_day(text: str, words: str, part: str) -> timedelta:
    """The time of day, as a span from the day's start. A night runs on past 2400."""
    words = re.sub(r"^(\d\d?)(?: o'?clock)?$", r"\1:00", words)
    clock = _read_time_of_day(text, words, TypedDate(), None)
    readings = [clock, clock + _DAY]
    if re.fullmatch(r"(?:[1-9]|1[0-2]):\d\d|[1-9]\d\d", words):  # either a.m. or p.m.
        readings = [clock % (_DAY / 2) + halves * _DAY / 2 for halves in range(3)]
    first, last = _HOURS_OF[part]
    fitting = [one for one in readings if timedelta(hours=first) <= one < timedelta(hours=last)]
    if len(fitting) != 1:
        raise Refused(f"I cannot tell what time {quoted(text)} is. {_EXAMPLE}")
    return fitting[0]


def _read_time_of_day(
    text: str, words: str, typed: TypedDate, date_alone: time | None
) -> timedelta:
    """The time of day as a span from the day's start, so that 2400 ends its day."""
    if not words and typed != TypedDate():
        if date_alone is None:
            raise Refused(f"{quoted(text)} has a date but no time of day. Add one, as in 14:00.")
        return timedelta(hours=date_alone.hour, minutes=date_alone.minute)
    if words in _NAMED_TIMES:
        return _NAMED_TIMES[words]
    match = next(filter(None, (shape.fullmatch(words) for shape in _TIME_SHAPES)), None)
    if not match:
        raise Refused(f"{quoted(text)} is not a date and time. {_EXAMPLE}")
    parts = match.groupdict()
    hour, minute, second = int(parts["h"]), int(parts.get("m") or 0), float(parts.get("s") or 0)
    fits = minute < 60 and second < 60
    if parts["half"]:
        fits = fits and 1 <= hour <= 12
        hour %= 12
        if parts["half"].startswith("p"):
            hour += 12
    clock = timedelta(hours=hour, minutes=minute, seconds=second)
    if not fits or clock > _DAY:
        raise Refused(f"{quoted(words)} is not a time of day. Military time runs 0001 to 2400.")
    return clock


def _time_until(day: date, clock: timedelta, now: datetime, zone: tzinfo) -> timedelta:
    return (datetime.combine(day, time(), zone) + clock).astimezone(UTC) - now


def _is_about_to_come(typed: TypedDate, clock: timedelta, now: datetime, zone: tzinfo) -> bool:
    """Whether the time is minutes away, as 1400 is at 1359: the person's clock may be fast."""
    if typed.month:
        return False
    days = typed.candidates(now.astimezone(zone).date(), DateBias.PAST)
    return any(timedelta() < _time_until(day, clock, now, zone) <= _NEARLY_NOW for day in days)


def _choose_day(
    typed: TypedDate, clock: timedelta, now: datetime, zone: tzinfo, lean: DateBias
) -> date:
    ahead = partial(_time_until, clock=clock, now=now, zone=zone)
    days = typed.candidates(now.astimezone(zone).date(), lean)
    if lean is DateBias.PAST:
        # Nobody who types today's date, and a time a minute ahead, means last year.
        leeway = CLOCKS_MAY_DIFFER if typed.month else timedelta()
        days = [day for day in days if ahead(day) <= leeway] or days
    if lean is DateBias.COMING and typed.month is None:
        days = [day for day in days if ahead(day) >= -timedelta(minutes=1)] or days
    day = min(days, key=lambda day: (abs(ahead(day)), -day.toordinal()))
    typed.check_weekday(day)
    return day


def local_to_utc(wall: datetime, zone: tzinfo) -> datetime:
    """The instant at which clocks in a zone show this time, if there is exactly one."""
    first, second = wall.replace(tzinfo=zone, fold=0), wall.replace(tzinfo=zone, fold=1)
    if first.utcoffset() == second.utcoffset():
        return first.astimezone(UTC)
    typed = f"{wall.month}/{wall.day}/{wall.year} {wall:%H%M}"
    either = f"{typed} {_zone_word(first)} or {typed} {_zone_word(second)}"
    if first.astimezone(UTC) < second.astimezone(UTC):
        raise Refused(f"{typed} occurs twice, as clocks go back that night. Type {either}.")
    raise Refused(f"{typed} does not exist, as clocks go forward that night. Type {either}.")


def _zone_word(local: datetime) -> str:
    """A word for this offset that reads back as the same offset."""
    known = find_zone(local.tzname() or "")
    if known and known.utcoffset(None) == local.utcoffset() and str(local.tzname()).isalpha():
        return str(local.tzname())
    return f"UTC{local:%z}"


def read_duration(text: str) -> timedelta:
    words = text.strip().lower()
    if not re.fullmatch(rf"(?:{_AMOUNT} ?){{1,4}}", words):
        raise Refused(f"{quoted(text)} is not a length of time. Type it like 30m, 4h or 2d.")
    return sum((float(n) * _UNITS[unit[0]] for n, unit in re.findall(_AMOUNT, words)), timedelta())


def show_time(at: datetime, zone: tzinfo, now: datetime | None = None) -> str:
    """A time as `Tue 7/14 1400 MDT`. Midnight is 2400 of the day that it ends, per the job aid."""
    local = at.astimezone(zone)
    day = local.date()
    clock = f"{local:%H%M}"
    if clock == "0000":
        day -= _DAY
        clock = "2400"
    name = local.tzname() or ""
    if not name.isalpha():
        name = _zone_word(local)
    today = now.astimezone(zone).date() if now else None
    return f"{show_date(day, today)} {clock} {name}"


def show_duration(span: timedelta) -> str:
    """A span as `45 min`, `3 h 20 min`, `47 h` or `5 days`, to the nearest minute or whole day."""
    hours, minutes = divmod(round(abs(span) / timedelta(minutes=1)), 60)
    if hours > 96:
        return f"{hours // 24} days"
    if hours and minutes:
        return f"{hours} h {minutes} min"
    if hours:
        return f"{hours} h"
    if minutes:
        return f"{minutes} min"
    return "under a minute"


def show_remaining(due: datetime, now: datetime) -> str:
    if timedelta() <= now - due < timedelta(minutes=1):
        return "now"
    if due > now:
        return f"in {show_duration(due - now)}"
    return f"{show_duration(due - now)} overdue"
