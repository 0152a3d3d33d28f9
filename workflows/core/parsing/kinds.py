"""The kinds of value that a line can hold. The incident's is in the incidents package."""

import re
from collections.abc import Mapping
from datetime import date, datetime, timedelta
from typing import TypeVar

from standards.dates import read_date
from standards.findings import Refused, quoted
from standards.identifiers import read_position, read_request
from standards.phrases import nearest
from standards.times import show_duration
from workflows.core.parsing import free_text
from workflows.core.parsing.fields import Kind
from workflows.core.read_context import ReadContext

T = TypeVar("T")

# Text

# The words that no other field takes, up to the next one that does.
WORDS: Kind[str] = Kind("", lambda ctx, typed: typed)
# Everything to the end of the line, whatever it holds. For a reason, after its keyword.
REST_OF_LINE: Kind[str] = Kind(r"\S.*", lambda ctx, typed: typed.strip())


def near_word(meanings: Mapping[str, T]) -> Kind[T]:
    """Return the kind of a word that is one of these, or a letter or two away from one."""

    def nearest_known(typed: str) -> list[str]:
        return nearest(typed, meanings, 1, cutoff=80)

    def shape(ctx: ReadContext, text: str) -> str:
        words = sorted(set(re.findall(r"(?i)[a-z]{3,20}", text)))
        return "|".join(filter(nearest_known, words)) or "(?!)"

    return Kind(shape, lambda ctx, typed: meanings[nearest_known(typed)[0]])


# Numbers

_SPELLED = [
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen"),
    *("nineteen", "twenty"),
]
_WHOLE = rf"\d{{1,3}}(?!\d)|(?:{'|'.join(_SPELLED)})\b"
DECIMAL = r"(?:\d{1,3}(?:,\d{3}){1,2}|\d{1,7})(?:\.\d{1,3})?|\.\d{1,3}"


def _number(typed: str) -> float:
    if typed.lower() in _SPELLED:
        return _SPELLED.index(typed.lower())
    return float(typed.replace(",", ""))


def count(of_what: str) -> Kind[int]:
    """Return the kind of a whole number, in digits or words. `of_what` names it in a refusal."""

    def read(ctx: ReadContext, typed: str) -> int:
        if not re.fullmatch(rf"\d{{1,9}}|{_WHOLE}", typed, re.IGNORECASE | re.ASCII):
            raise Refused(f"{quoted(typed)} is not a number of {of_what}. Type it like 7.")
        return int(_number(typed))

    return Kind(_WHOLE, read, str)


COUNT = count("them")


def quantity(unit: str, factors: Mapping[str, float], *, bare: bool = True) -> Kind[float]:
    """Return the kind of a number in `unit`. With `bare`, the unit may be left off.

    `factors` converts from each spelling of each unit that it may be typed in.
    """
    factor_of = {word: factor for words, factor in factors.items() for word in words.split("|")}
    units = "|".join(sorted(factor_of, key=len, reverse=True))

    def read(ctx: ReadContext, typed: str) -> float:
        parts = re.fullmatch(rf"(?i)({DECIMAL})(k\b)?[\s-]*(.*)", typed)
        assert parts
        amount = _number(parts[1]) * factor_of.get(parts[3].casefold(), 1)
        if parts[2]:
            amount *= 1000
        return round(amount, 3)

    def show(amount: float) -> str:
        return f"{amount:,.2f}".rstrip("0").rstrip(".") + f" {unit}"

    shape = rf"(?:{DECIMAL})(?:k\b)?(?:[ -]?(?:{units})(?![a-z]))"
    return Kind(f"{shape}?" if bare else shape, read, show)


POUNDS = quantity("lb", {"lb|lbs|pound|pounds|#": 1, "kg|kgs|kilo|kilos|kilograms": 2.20462})
GALLONS = quantity(
    "gallons", {"g|gal|gals|gallon|gallons": 1, "l|liter|liters|litre|litres": 0.264172}
)
ACRES = quantity("acres", {"ac|acre|acres": 1, "ha|hectare|hectares": 2.47105})

# Lengths of time

_AMOUNT = rf"(?:\d{{1,2}}(?:\.\d{{1,2}})?|\.\d\d?|{'|'.join(_SPELLED)})"
_HALF = r"(?: and a half| 1/2| ?½)"
_HOUR = r"[ -]?(?:hours?|hrs?|h)(?![a-z])"
_MINUTES = r"\d{1,3}[ -]?(?:minutes?|mins?|m)(?![a-z])"
_SPAN = (
    rf"half an? hour|(?:{_AMOUNT}{_HALF}?{_HOUR}|(?:an )?hour(?= and a half)|an hour)"
    rf"(?:{_HALF}|(?: and)? ?{_MINUTES}|(?<=h)[0-5]\d(?!\d))?|{_MINUTES}"
)


def _read_span(ctx: ReadContext, typed: str) -> timedelta:
    words, halves = re.subn(rf"{_HALF}|half an? hour", "", typed.casefold())
    minutes = 30.0 * halves
    words = re.sub(r"^(?:an )?hour", "1h", words)
    amounts = re.findall(rf"(\d{{3}}|{_AMOUNT})(?:(?![a-z])|(?=[hm]))[ -]?([hm]?)", words)
    for place, (amount, unit) in enumerate(amounts):
        if unit == "m" or place > 0:  # what follows the hours is minutes, as in 12h30
            minutes += _number(amount)
        else:
            minutes += 60 * _number(amount)
    return timedelta(minutes=minutes)


def _show_span(span: timedelta) -> str:
    return show_duration(span) if span else "0 h"


DURATION: Kind[timedelta] = Kind(_SPAN, _read_span, _show_span)
# A duration, or a small number with no unit, which is hours.
HOURS: Kind[timedelta] = Kind(rf"{_SPAN}|{_AMOUNT}{_HALF}?", _read_span, _show_span)

# Dates and times. To lean toward the past or the future, pass `line.typed` to `free_text.read`.

DATE: Kind[date] = Kind(free_text.ANY_DATE, lambda ctx, typed: read_date(typed, ctx.today))
TIME: Kind[datetime] = Kind(free_text.TIME, free_text.read)

# Requests and positions

MOST_REQUESTS = 50
REQUEST_SHAPE = r"[aceos][- ]?\d{1,7}(?:\.\d{1,4}){0,5}"
_THROUGH = r"\s*(?:-|\.\.|\bthru\b|\bthrough\b|\bto\b)\s*"
_AND = r"(?:\s*[,;&+]\s*(?:and\s+)?|\s+and\s+)"
# A number that takes its letter from the one before, and is not the start of a time or a length.
_SHORT = r"\d{1,3}(?:\.\d{1,4})?(?![\d/:]| ?(?:[ap]m|h|hrs?|hours?|m|mins?|minutes?|d|days?)\b)"
_RUN = (
    rf"{REQUEST_SHAPE}(?:(?:{_THROUGH}|{_AND})(?:{REQUEST_SHAPE}|{_SHORT})|-\d{{4,7}}"
    rf"|\s+{REQUEST_SHAPE})*"
)
_EXCEPT = r",? (?:except(?: for)?|but not|excluding|skipping|skip|minus) "
_REQUESTS = rf"{_RUN}(?:{_EXCEPT}{_RUN})?"
_REQUEST_PART = re.compile(rf"(?i)({_THROUGH})?(?:\b([aceos])[- ]?)?(\d+(?:\.\d+)*)")


def read_requests(text: str) -> list[str]:
    """Read `O-12`, `O-13-18`, `O-20, O-21 and O-22` or `O-1 thru O-5 except O-3`."""
    if not re.fullmatch(rf"(?i){_REQUESTS}", text.strip()):
        return [read_request(text)]
    typed, *excepted = re.split(_EXCEPT, text, flags=re.IGNORECASE)
    numbers = _read_run(typed)
    for number in _read_run("".join(excepted)):
        if number not in numbers:
            raise Refused(f"{number} is not among {quoted(typed)}, so it cannot be left out.")
        numbers.remove(number)
    if not numbers:
        raise Refused(f"{quoted(text)} leaves no request.")
    return numbers


def _read_run(text: str) -> list[str]:
    numbers: list[str] = []
    for through, letter, digits in _REQUEST_PART.findall(text):
        number = read_request(f"{letter or numbers[-1][0]}-{digits}")
        numbers += _numbers_after(numbers[-1], number) if through else [number]
    if len(numbers) > MOST_REQUESTS:
        raise Refused(f"That is {len(numbers)} requests. Give up to {MOST_REQUESTS} at a time.")
    for number in numbers:
        if numbers.count(number) > 1:
            raise Refused(f"{number} is in {quoted(text)} twice. Give it once.")
    return numbers


def _numbers_after(first: str, last: str) -> list[str]:
    """Return the numbers that follow `first`, up to and with `last`."""
    stem, last_stem = (number.rstrip("0123456789") for number in (first, last))
    low, high = int(first.removeprefix(stem)), int(last.removeprefix(last_stem))
    if stem != last_stem or high <= low:
        raise Refused(f"{first} thru {last} is not a range. Type it like O-13 thru O-18.")
    if high - low >= MOST_REQUESTS:
        raise Refused(f"That is {high - low + 1:,} requests. Give up to {MOST_REQUESTS} at a time.")
    return [f"{stem}{number}" for number in range(low + 1, high + 1)]


REQUEST: Kind[str] = Kind(REQUEST_SHAPE, lambda ctx, typed: read_request(typed), str)
REQUESTS: Kind[list[str]] = Kind(_REQUESTS, lambda ctx, typed: read_requests(typed), ", ".join)
# Any short word could be a code, so a position is whatever words no other field takes.
POSITION: Kind[str] = Kind("", lambda ctx, typed: str(read_position(typed)), str)

# People

_MENTION = r"<@([A-Z0-9]+)(?:\|[^>]{0,80})?>|@([UW][A-Z0-9]{2,20})"


def _read_member_id(ctx: ReadContext, typed: str) -> str:
    mention = re.fullmatch(_MENTION, typed)
    if not mention:
        raise Refused(f"I do not know who {quoted(typed)} is. Type @ and pick them from the list.")
    return mention[1] or mention[2]


# A mention, read as the member's ID.
PERSON: Kind[str] = Kind(r"<@[^>]{1,100}>|@[\w.-]{1,80}", _read_member_id)
