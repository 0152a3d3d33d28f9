"""Reads a flight's passengers and cargo, one per line."""

import re
from dataclasses import dataclass

from standards.findings import Refused, quoted

_POUNDS = r"[\s,;/]+(\d{1,5})(?: ?(?:lbs?|#)\.?)?"
_PASSENGER = re.compile(rf"(?i)(.*?[a-zà-ž].*?)(?:[\s,]+x ?([1-9]\d?))?{_POUNDS}{_POUNDS}")
_CARGO = re.compile(rf"(?i)(.*?[a-z].*?){_POUNDS}")
_A_BODY_WEIGHS = range(80, 451)
_LONGEST_LINE = 120


@dataclass(frozen=True)
class Party:
    """One passenger, or a crew with a manifest of its own."""

    name: str
    people: int
    bodies: int
    baggage: int


def _lines(text: str) -> list[str]:
    lines = re.sub(r"(?<![\d,])(\d{1,2}),(\d{3})\b", r"\1\2", text).splitlines()
    return [" ".join(line.split()) for line in lines if line.strip()]


def read_passengers(text: str) -> list[Party]:
    parties = []
    for line in _lines(text):
        match = len(line) <= _LONGEST_LINE and _PASSENGER.fullmatch(line)
        if not match:
            raise Refused(
                f"{quoted(line)} needs a name, a body weight and a baggage weight, as in "
                "Ana Peña 150 45.",
                field="passengers",
            )
        party = Party(match[1].strip(" ,"), int(match[2] or 1), int(match[3]), int(match[4]))
        if party.bodies // party.people not in _A_BODY_WEIGHS:
            raise Refused(
                f"{party.bodies:,} lb cannot be right for {quoted(party.name)}. Body weight comes "
                "first. For a crew, enter its size and totals: Ridge Crew x20 3700 1400.",
                field="passengers",
            )
        parties.append(party)
    return parties


def read_cargo(text: str) -> list[tuple[str, int]]:
    cargo = []
    for line in _lines(text):
        match = len(line) <= _LONGEST_LINE and _CARGO.fullmatch(line)
        if not match:
            cause = f"{quoted(line)} needs its weight at the end, as in Saws, 8 cu ft, 120."
            raise Refused(cause, field="cargo")
        cargo.append((match[1].strip(" ,"), int(match[2])))
    return cargo
