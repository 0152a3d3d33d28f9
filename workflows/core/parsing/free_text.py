"""Picking an incident, a request and times out of free text, wherever they stand in it."""

import re
from collections.abc import Callable, Iterator
from datetime import datetime, tzinfo

from standards.dates import DateBias, TypedDate, take_date, tidy
from standards.identifiers import match_request
from standards.times import read_time
from workflows.core.read_context import ReadContext

# These only find where a time stands. `read_time` reads it, and refuses one that cannot be right.
_WEEKDAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
)
DATE = (
    rf"(?:(?:{_WEEKDAY},? )?(?:\d{{4}}-\d\d-\d\d|\d{{1,2}}/\d{{1,2}}(?:/\d{{2,4}})?"
    rf"|{_MONTH} \d{{1,2}}(?:st|nd|rd|th)?(?:,? 20\d\d(?= \d))?)"
    rf"|{_WEEKDAY}|today|tonight|tomorrow|tmrw|yesterday)"
)
_CLOCK = (
    r"(?:\d{1,2}(?::\d\d)? ?[ap]m|\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?:[+-]\d\d:\d\d(?<=00))?"
    r"|\d{4}(?: ?hrs)?|noon|midnight)"
)
ZONE = (
    r"(?:z|utc|zulu|(?:e|c|m|p|ak|h)[sd]?t|eastern|central|mountain|pacific"
    r"|(?:america|australia|pacific|us)/[a-z_]+)"
)
_SPAN = r"(?:\d{1,4}(?:\.\d{1,2})? ?(?:days?|d|hours?|hrs?|h|minutes?|mins?|m) ?){1,3}(?<! )"
_PART_OF_DAY = r"(?:morning|afternoon|evening|night)"
_DAY_PART = (
    rf"(?:tonight|last night|(?:this|in the|tomorrow|tmrw|yesterday|{_WEEKDAY}) {_PART_OF_DAY})"
)
_HOUR_ALONE = r"\d{1,2}(?: o'?clock)?"
_IN_PART_OF_DAY = (
    rf"{_DAY_PART},? (?:at |@ ?)?(?:{_CLOCK}|(?<=at ){_HOUR_ALONE})"
    rf"|(?:{_CLOCK}|{_HOUR_ALONE})(?: ?{ZONE})? {_DAY_PART}"
)
_TIME = re.compile(
    rf"(?i)(?<![\w:/#.])(?<!\w-)(?:in {_SPAN}|{_SPAN} ago|now"
    rf"|(?:{_IN_PART_OF_DAY}|{DATE}(?:,? |t)(?:at |@ ?)?{_CLOCK}"
    rf"|{_CLOCK}(?: ?{ZONE})? (?:on )?{DATE}"
    rf"(?!,? (?:at )?{_CLOCK})|{_CLOCK})(?: ?{ZONE})?|{DATE})(?![\w:/]|[.-]\w)"
)

# Where a line is known to hold a date or a time, rarer spellings are safe to take as one.
ANY_DATE = (
    rf"(?:(?:{_WEEKDAY}\.?,? )?(?:\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{{4}}|\d\d)"
    rf"|\d\d?[-/]\d\d?(?![\d:])|\d\d?[-/]{_MONTH}(?:[-/](?:\d{{4}}|\d\d))?"
    rf"|(?:{_MONTH}\.?[ -]?\d\d?(?:st|nd|rd|th)?(?![\d:])|\d\d?(?:st|nd|rd|th)? ?{_MONTH}\b)"
    rf"(?:,? ?(?:19|20)\d\d\b)?)|{_WEEKDAY}\b|today|tonight|tomorrow|tmrw|yesterday)"
)
_ANY_CLOCK = (
    r"(?:\d{1,2}(?::?\d\d){0,2} ?[ap](?:\.m\.?|m)\b\.?|\d{1,2}(?::?\d\d)?[ap]\b"
    r"|\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?:[+-]\d\d:\d\d(?<=00))?"
    r"|\d{4}(?!\d)|noon|midnight)(?: ?(?:hours|hrs?|h)\b)?"
)
_ANY_ZONE = (
    rf"(?: ?\(?(?:(?:utc|gmt)[+-][\d:]{{1,5}}|[a-z]+/[a-z_/+-]+|{ZONE}|gmt|alaska|local)\b\)?"
    r"(?: time)?| [+-]\d\d:?\d\d){0,2}"
)
_DATED_CLOCK = rf"(?:{_ANY_CLOCK}|\d{{3}}(?!\d))"
TIME = (
    rf"in {_SPAN}|{_SPAN} ago|(?:right )?now|(?:{_IN_PART_OF_DAY}"
    rf"|{ANY_DATE}(?:,? |t)(?:at |@ ?)?{_DATED_CLOCK}"
    rf"|{_ANY_CLOCK}{_ANY_ZONE},? (?:on )?{ANY_DATE}(?!,? (?:at )?{_ANY_CLOCK})"
    rf"|{_ANY_CLOCK}){_ANY_ZONE}"
)
_RELATIVE_OR_ISO = re.compile(r"(?i)^in \d|ago$|now$|\bthis |last night|\d-\d\d-\d")
_QUESTION = re.compile(r"(?i)\?|\b(?:what|when|who|where|which|why|how)\b")


def is_question(text: str) -> bool:
    return bool(_QUESTION.search(text))


def times_in(text: str) -> list[re.Match[str]]:
    """Find each thing that is written as a time, or as a date alone."""
    return list(_TIME.finditer(text))


def time_at_start(text: str) -> str:
    match = _TIME.match(text)
    return match[0] if match else ""


def names_its_day(typed: str) -> bool:
    """Return whether a time says which day it is on, unlike `1400`."""
    has_date = take_date(tidy(typed).lower())[0] != TypedDate()
    return has_date or bool(_RELATIVE_OR_ISO.search(typed))


def read(
    ctx: ReadContext,
    typed: str,
    lean: DateBias = DateBias.NEAREST,
    since: datetime | None = None,
    zone: tzinfo | None = None,
) -> datetime:
    """Read a time. With `since`, a time of day that has no date is the first one from then on."""
    now = ctx.now
    if since and not names_its_day(typed):
        now = since
        lean = DateBias.COMING
    moment = read_time(typed, now, zone or ctx.zone, lean)
    ctx.warnings += moment.warnings
    return moment.at


def _word_ranges(words: list[str], longest: int) -> Iterator[tuple[int, int]]:
    for start in range(len(words)):
        for end in range(min(start + longest, len(words)), start, -1):
            yield start, end


def take_words(
    text: str, longest: int, fits: Callable[[str], object], leading: bool
) -> tuple[str, str]:
    """Return the first run of up to `longest` words that fits, and the text without it."""
    words = text.split(maxsplit=longest if leading else 60)
    for start, end in _word_ranges(words, longest):
        run = " ".join(words[start:end]).strip(",;:.()")
        if not (leading and start) and fits(run):
            return run, " ".join([*words[:start], *text.split(maxsplit=end)[end:]])
    return "", text


def take_request(text: str, *, leading: bool = False) -> tuple[str, str]:
    """Return a request number in its usual form, and the text without it."""
    typed, rest = take_words(text, 1, match_request, leading)
    if not typed and re.match(r"(?i)[oces] \d", text):  # but "a 20 person crew" is no aircraft
        typed, rest = take_words(text, 2, match_request, leading=True)
    return match_request(typed) or "", rest
