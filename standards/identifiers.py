"""Incident, unit and request numbers and position codes, as they are typed and pasted."""

import re
import unicodedata
from dataclasses import dataclass, field

from standards import limits
from standards.findings import Finding, Refused, quoted, warn

CATALOGS = {"A": "aircraft", "C": "crews", "E": "equipment", "O": "overhead", "S": "supplies"}

_UNIT = r"(?:US-?)?(?P<state>[A-Z]{2})-?(?P<code>[A-Z0-9]{3,4})"
_YEAR = r"(?:(?P<year>(?:19|20)\d\d)-?)?"
_LOCAL = r"(?P<local>[A-Z0-9](?:[A-Z0-9._-]{0,38}[A-Z0-9])?)"
_INCIDENTS = [
    re.compile(rf"{_YEAR}{_UNIT}-{_LOCAL}"),
    # With no hyphen before the number, only a full six digits tell it from the unit.
    re.compile(rf"{_YEAR}{_UNIT}(?<=[A-Z])(?P<local>\d{{6}})"),
]
_REQUEST = re.compile(rf"([{''.join(CATALOGS)}])-?(\d{{1,7}}(?:\.\d{{1,4}}){{0,5}})")
_TRAINEE = re.compile(r"\s*(?:\(\s*T(?:RAINEE)?\s*\)|[\s-]+T(?:RAINEE)?)$")


def _hyphenated(text: str) -> str:
    """The text in uppercase, with one hyphen for each run of spaces and pasted dashes."""
    text = unicodedata.normalize("NFKC", text).upper()
    return re.sub(r"[\s\-‐-―−\u200b\u00ad]+", "-", text).strip("-")


@dataclass(frozen=True)
class IncidentNumber:
    unit: str
    local: str
    year: int | None = None
    # What a person's typing adds, for whoever enters the incident. Neither is part of the number.
    typed_name: str = field(default="", compare=False, repr=False)
    may_be_a_name: bool = field(default=False, compare=False, repr=False)

    def __str__(self) -> str:
        return f"{self.unit}-{self.local}"

    @property
    def in_full(self) -> str:
        """The number with its year, if known, since numbers repeat from year to year."""
        return f"{self.year}-{self}" if self.year else str(self)

    @property
    def findings(self) -> list[Finding]:
        most = limits.LOCAL_PART_LENGTH
        if len(self.local) <= most.value and self.local.isalnum():
            return []
        text = f"{self.local} is not the standard {most.value} letters or digits. I kept it as is."
        return [warn(text, most.source)]


def match_incident(text: str) -> IncidentNumber | None:
    words = _hyphenated(text)
    match = next(filter(None, (shape.fullmatch(words) for shape in _INCIDENTS)), None)
    if not match:
        return None
    local = match["local"]
    if local.isdigit():
        local = local.zfill(limits.LOCAL_PART_LENGTH.value)
    year = int(match["year"]) if match["year"] else None
    return IncidentNumber(f"{match['state']}-{match['code']}", local, year)


def read_incident(text: str) -> IncidentNumber:
    number = match_incident(text)
    if not number:
        example = "Type the state, unit and number, as in MT-FNF-000567."
        raise Refused(f"{quoted(text)} is not an incident number. {example}")
    return number


def read_unit(text: str) -> str:
    match = re.fullmatch(_UNIT, _hyphenated(text))
    if match:
        return f"{match['state']}-{match['code']}"
    raise Refused(
        f"{quoted(text)} is not a unit identifier. Type the state and unit, as in MT-FNF."
    )


def match_request(text: str) -> str | None:
    match = _REQUEST.fullmatch(_hyphenated(text))
    if not match:
        return None
    return f"{match[1]}-" + ".".join(str(int(part)) for part in match[2].split("."))


def read_request(text: str) -> str:
    """Read a request number into its standard form: `o12` and `O-012` are `O-12`."""
    number = match_request(text)
    if not number:
        example = "Type A, C, E, O or S and a number, as in O-12 or E-96.3."
        raise Refused(f"{quoted(text)} is not a request number. {example}")
    return number


def catalog_of(request: str) -> str:
    """The IROC catalog that a request number's letter stands for."""
    return CATALOGS[request[0]]


@dataclass(frozen=True)
class Position:
    code: str
    trainee: bool = False

    def __str__(self) -> str:
        return f"{self.code} (T)" if self.trainee else self.code


def read_position(text: str) -> Position:
    """A position or catalog code, with `(T)` for a trainee."""
    code, marks = _TRAINEE.subn("", " ".join(text.upper().split()))
    if not re.fullmatch(r"[A-Z0-9]{2,6}|THSP[- ][A-Z]{2,8}", code):
        raise Refused(f"{quoted(text)} is not a position code, such as DIVS or HECM (T).")
    return Position(code.replace(" ", "-"), bool(marks))
