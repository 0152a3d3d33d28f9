"""Takes a clock's line apart: its incident, request, repeat and time, and the words left over."""

import re
from dataclasses import dataclass

from workflows.core.parsing import free_text
from workflows.core.read_context import ReadContext
from workflows.incidents.api import take_incident

_AMOUNT = r"\d[\d.]{0,5} ?(?:days?|d|hours?|hrs?|h|minutes?|mins?|m)(?: ?\d\d? ?m(?:in)?)?"
_REPEAT = re.compile(
    rf"(?i)\b(?:(?:every|each) (?:{_AMOUNT}|hour|day|night|morning|evening|week)|hourly|daily"
    r"|nightly|weekly|(?P<weekly>every|each)(?= (?:mon|tue|wed|thu|fri|sat|sun)))\b"
)
_CUE = r"(?i)(?:^|\s)(?:at|by|@|on|for|from|starting|needed|issued|received|first meal|due)\s*$"
# Left in the text, these would mean that a time or a repeat was typed and not understood.
_UNREAD = re.compile(
    r"(?i)\b(?:asap|ago|every|each|weekdays|monthly|until|\d+ ?[ap]m|\d+:\d+|0\d\d+)\b"
    r"|\b(?:at|by|in) \d+\b(?! ?[a-z])|^\d+$"
)
_NEXT_WEEKDAY = re.compile(r"(?i)\bnext (?:mon|tue|wed|thu|fri|sat|sun)")  # this week's, or next?


@dataclass(frozen=True)
class Details:
    incident: str
    request: str
    repeat: str
    when: str
    words: str
    doubtful: bool  # a time or a repeat was typed and not understood

    @property
    def values(self) -> dict[str, str]:
        return {"incident": self.incident, "request": self.request, "repeat": self.repeat}

    @property
    def is_a_date_alone(self) -> bool:
        return bool(re.fullmatch(free_text.DATE, self.when.lower()))


def read_details(ctx: ReadContext, typed: str, *, repeats: bool) -> Details:
    incident, text = take_incident(ctx, typed)
    repeat = ""
    if repeats:
        repeat, text = _take_repeat(text)
    when, text = _take_time(text)
    request, text = _take_request(text)
    words = " ".join(re.sub(r"(?i)\s(?:about|for|on|re)\s*$", "", text).split()).strip(" ,:;-")
    two_times = free_text.time_at_start(when) != when  # a date and an hour may stand apart
    doubtful = two_times or bool(_UNREAD.search(words) or _NEXT_WEEKDAY.search(typed))
    return Details(incident, request, repeat, when or _first_of(repeat), words, doubtful)


def _take_repeat(text: str) -> tuple[str, str]:
    found = _REPEAT.search(text)
    if not found:
        return "", text
    rest = f"{text[: found.start()]} {text[found.end() :]}"
    if found["weekly"]:
        return "weekly", rest
    return found[0], rest


def _first_of(repeat: str) -> str:
    """Return the first time of a repeat that was given none: `every 2h` starts in two hours."""
    if re.fullmatch(r"(?i)hourly|\w+ hour", repeat):
        return "in 1h"
    span = re.fullmatch(rf"(?i)\w+ ({_AMOUNT})", repeat)
    if span:
        return f"in {span[1]}"
    return ""


def _take_time(text: str) -> tuple[str, str]:
    """Return the times, and the text without them. A leading span (`45m`) counts from now."""
    text = re.sub(rf"(?i)^(?={_AMOUNT}\b(?! ago))(?!\d{{4}})", "in ", " ".join(text.split()))
    times = free_text.times_in(text)
    for found in reversed(times):
        text = f"{re.sub(_CUE, '', text[: found.start()])} {text[found.end() :]}"
    return " ".join(found[0] for found in times), text


def _take_request(text: str) -> tuple[str, str]:
    """Return the request number and the text. In mid-sentence, the number stays in the text."""
    request, without = free_text.take_request(text)
    for end in (text.split(), text.split()[-1:]):
        if free_text.take_request(" ".join(end), leading=True)[0]:
            return request, without
    return request, text
