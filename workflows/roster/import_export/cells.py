"""Reads single cells of a roster: names, employers and home units."""

import re
from contextlib import suppress

from standards.findings import Refused, quoted
from standards.identifiers import read_unit
from standards.international import check_privacy
from standards.rosters import RosterEmployment
from standards.rosters.members import FILL_ON_MOB, VACANT
from workflows.core.files.formats import Column, Row, key
from workflows.roster.import_export.words import read_employer

_LONGEST_NAME = 80
_NO_PERSON = {
    **dict.fromkeys(("fillonmob", "fom", "fillonmobe", "fillonmobilization"), FILL_ON_MOB),
    **dict.fromkeys(("", "vacant", "tbd", "tba", "open", "unfilled", "na", "none"), VACANT),
    **dict.fromkeys(("vacancy", "pending", "needed", "unknown", "tobedetermined"), VACANT),
}
_BETWEEN_NAMES = re.compile(r"(?:(?<!<)/|[;&]|\s(?:and|or)\s)(?![^()]*\))")


def cell_text(row: Row, column: Column, *, lines: bool = False) -> str:
    """Return a cell's own text, which may be blank even in a required column."""
    place = row.places.get(column)
    if place and row.cell(place.at):
        return row.text(column, lines=lines)
    return ""


def split_names(text: str) -> list[str]:
    """Return the people in a cell, such as `Ana Ruiz / Bo Hart`, or whole names on their lines."""
    if key(text) in _NO_PERSON:
        return [text]
    lines = text.splitlines()
    if not all(len(line.split()) > 1 for line in lines):
        lines = [" ".join(lines)]
    names = [name.strip() for line in lines for name in _BETWEEN_NAMES.split(line)]
    return [name for name in names if name]


def part_for(text: str, person: int, people: int) -> str:
    """Return one person's part of a cell such as `USFS / AD`, or else the whole cell."""
    parts = text.split("/")
    if people > 1 and len(parts) == people:
        return parts[person].strip()
    return text


def read_employment(text: str) -> RosterEmployment:
    employment = read_employer(text)
    if not employment:
        raise Refused(f"{quoted(text)} is not one of: {', '.join(RosterEmployment)}.")
    return employment


def read_name(text: str) -> str:
    name = " ".join(text.split())
    if len(name) > _LONGEST_NAME:
        raise Refused(f"{quoted(name)} is too long for a name. Enter only the name.")
    private = check_privacy(name)
    if private:
        raise Refused(*private)
    return _NO_PERSON.get(key(name), name)


def read_home_unit(text: str) -> str:
    """An identifier in its standard form. A unit's name is kept as it is."""
    with suppress(Refused):
        if text.isupper() or "-" in text:  # "Boise" is not BO-ISE
            return read_unit(text)
    return text[:_LONGEST_NAME]
