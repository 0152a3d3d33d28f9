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
_TIME = re.compile(
    rf"(?i)(?<![\w:/#.])(?<!\w-)(?:in {_SPAN}|{_SPAN} ago|now"
    rf"|(?:{DATE}(?:,? |t)(?:at |@ ?)?{_CLOCK}|{_CLOCK}(?: ?{ZONE})? (?:on )?{DATE}"
    rf"(?!,? (?:at )?{_CLOCK})|{_CLOCK})(?: ?{ZONE})?|{DATE})(?![\w:/]|[.-]\w)"
)
_RELATIVE_OR_ISO = re.compile(r"(?i)^in |ago$|^now$|\d-\d\d-\d")
_QUESTION = re.compile(r"(?i)\?|\b(?:what|when|who|where|which|why|how)\b")


def is_question(text: str) -> bool:
    return bool(_QUESTION.search(text))


def times_in(text: str) -> list[re.Match[str]]:
    """Find each thing that is written as a time, or as a date alone."""
    return list(_TIME.finditer(text))


def time_at_start(text: str) -> str:
    match = _TIME.match(text)
    return match[0] if match else ""


def read(
    ctx: ReadContext,
    typed: str,
    lean: DateBias = DateBias.NEAREST,
    since: datetime | None = None,
    zone: tzinfo | None = None,
) -> datetime:
    """Read a time. With `since`, a time of day that has no date is the first one from then on."""
    has_date = take_date(tidy(typed).lower())[0] != TypedDate()
    now = ctx.now
    if since and not has_date and not _RELATIVE_OR_ISO.search(typed):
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
