"""Cells that several imports read alike."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from standards.dates import YEARS
from standards.identifiers import IncidentNumber, match_incident, read_incident
from standards.international import check_privacy
from storage.files import Column, Row

_NUMBER_IN_FULL = re.compile(r"\b(?:\d{4}-)?[A-Z]{2}-?[A-Z0-9]{3,4}-\w*\d{3}\b")


def _incident_named_in(heading: str) -> str:
    """Return the incident number in a section heading, such as `MT-FNF-000567 Cedar Creek`."""
    numbers = _NUMBER_IN_FULL.findall(heading)
    if len(numbers) == 1 and match_incident(numbers[0]):
        return str(numbers[0])
    return ""


INCIDENT = Column(
    "Incident Number",
    *("Unique Fire Identifier", "Incident/Project Order Number", "Incident Order Number"),
    *("Incident/Project Number", "Incident ID", "Fire Number", "Incident"),
    required=True,
    section=_incident_named_in,
)
YEAR = Column("Incident Year", "Year", "Fire Year", "Start Year")

_check_privacy = lru_cache(maxsize=4096)(check_privacy)


@lru_cache(maxsize=4096)
def _number_and_name(text: str) -> tuple[IncidentNumber, str]:
    """Read an incident's number, and the name that may share its cell: `MT-FNF-000567 Cedar`."""
    number = _incident_named_in(text)
    before, _, after = text.partition(number or " ")
    if number[-6:].isdigit() and before[-1:] in " ([" and after[:1] in " )]:,":
        name = f"{before} {after}".strip(" -–—:,()[]")
        if any(map(str.isalpha, name)):
            return read_incident(number), name
    return read_incident(text), ""


def incident_name(row: Row, column: Column) -> str:
    """Return the name in its own column, or else the one beside the incident's number."""
    name = words(row, column)
    if name or " " not in row.text(INCIDENT):
        return name
    return _number_and_name(words(row, INCIDENT))[1]


def incident_number(row: Row) -> IncidentNumber:
    number, _ = row.need(INCIDENT, _number_and_name)
    year = row.whole(YEAR)
    if year is None:
        return number
    if year not in YEARS or number.year not in (None, year):
        raise row.refuse(YEAR, f"{year} cannot be the year of {number.in_full}.")
    return replace(number, year=year)


def words(row: Row, column: Column, most: int = 150, *, lines: bool = False) -> str:
    """Return a cell of free text, held to what a form would take."""
    text = row.text(column, lines=lines)
    if not text:
        return ""
    if len(text) > most:
        raise row.refuse(column, f"it is {len(text):,} characters long. Shorten it to {most:,}.")
    findings = _check_privacy(text)
    if findings:
        raise row.refuse(column, findings[0])
    return text


def _shown(value: object) -> str:
    if value in (None, ""):
        return "blank"
    if isinstance(value, float):
        return f"{value:,.10g}"
    return str(value)


def differences(old: Mapping[str, object], new: Mapping[str, object]) -> str:
    """Return what would change, in words, or "" if nothing would."""
    return "; ".join(
        f"{name.replace('_', ' ')} from {_shown(old.get(name))} to {_shown(value)}"
        for name, value in new.items()
        if old.get(name) != value
    )
