"""Matches a file's headings to the columns that an import declares."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from standards.findings import Refused, quoted


class Column:
    """A column that an import reads. The name is what the manual and refusals call it.

    A `dated` column also answers to its names with "date" or "time" added, and may be spread
    over a date, a time and a zone column.
    """

    def __init__(self, name: str, *aliases: str, required: bool = False, dated: bool = False):
        self.name, self.aliases, self.required, self.dated = name, aliases, required, dated

    def __repr__(self) -> str:
        return f"Column({self.name!r})"


@dataclass
class ColumnPlace:
    """Where a column lies in one file."""

    at: int
    heading: str
    time_at: int | None = None
    zone_at: int | None = None
    zone: str = ""  # named in the heading, as in "Received (UTC)"
    has_times: bool = False  # some serial date here has a fraction of a day


@dataclass
class Layout:
    headings: list[str]
    places: dict[Column, ColumnPlace] = field(default_factory=dict)
    duplicates: list[str] = field(default_factory=list)

    @property
    def used(self) -> set[int]:
        parts = ((p.at, p.time_at, p.zone_at) for p in self.places.values())
        return {at for part in parts for at in part if at is not None}


@dataclass(frozen=True)
class TrailingColumns:
    """The columns that are read in order, whatever their headings."""

    start: int
    excluded: frozenset[int]

    def __contains__(self, at: int) -> bool:
        return at >= self.start and at not in self.excluded


_ORDINAL = re.compile(r"\d|first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth")
_NOTE_HEADINGS = ("note", "notes", "comment", "comments", "remarks")
_ABBREVIATIONS = {
    "no": "number",
    "num": "number",
    "nbr": "number",
    "inc": "incident",
    "req": "request",
}
_WORD = re.compile(r"[^\W_]+")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_ZONE = re.compile(r"[\s(\[]+(UTC|GMT|Z|Zulu|(?:[ECMPH]|AK)[SD]?T|local)[)\]]?\s*$", re.IGNORECASE)
_DATE_WORDS = re.compile(r"^(?:date|time|and)+|(?:date|time|and|zone|tz)+$")


def key(heading: str) -> str:
    """Normalize a heading: drop case, spacing and punctuation, and spell out abbreviations."""
    heading = _CAMEL.sub(" ", unicodedata.normalize("NFKC", heading[:200])).replace("#", " number ")
    words = _WORD.findall(heading.casefold())
    if words == ["no"]:  # the answer, not the abbreviation
        return "no"
    return "".join(_ABBREVIATIONS.get(word, word) for word in words)


def accepted_keys(columns: Sequence[Column], custom: Mapping[str, str]) -> dict[Column, list[str]]:
    """Return each column's heading keys, best first. `custom` maps headings to column names."""
    custom_keys = {key(heading): key(name) for heading, name in custom.items()}
    names = {}
    for column in columns:
        usual = [key(name) for name in (column.name, *column.aliases)]
        mapped = [heading for heading, name in custom_keys.items() if name in usual]
        names[column] = mapped + [name for name in usual if name not in custom_keys]
    return names


def check_custom_headings(columns: Sequence[Column], custom: Mapping[str, str]) -> None:
    known = {key(name) for column in columns for name in (column.name, *column.aliases)}
    for heading, name in custom.items():
        if key(name) not in known:
            raise Refused(
                f"The settings map the heading {quoted(heading)} to {quoted(name)}, which is not a "
                f"column of this import. Use one of: {', '.join(c.name for c in columns)}."
            )


def match_headings(cells: Sequence[str], names: Mapping[Column, list[str]]) -> Layout:
    """Read one row as if it held the headings."""
    layout = Layout([" ".join(cell.split()) for cell in cells])
    keys = [key(heading) for heading in layout.headings]
    for column in sorted(names, key=lambda column: column.dated):
        used = layout.used
        free = {at: name for at, name in enumerate(keys) if name and at not in used}
        find = _find_dated if column.dated else _find
        place = find(names[column], free, layout.headings)
        if place:
            layout.places[column] = place
            if keys.count(keys[place.at]) > 1:
                layout.duplicates.append(place.heading)
    _share_zone_column(layout, keys)
    return layout


def _find(names: list[str], free: dict[int, str], headings: list[str]) -> ColumnPlace | None:
    found = (ColumnPlace(at, headings[at]) for name in names for at in free if free[at] == name)
    return next(found, None)


def _find_dated(names: list[str], free: dict[int, str], headings: list[str]) -> ColumnPlace | None:
    plain = {at: key(_ZONE.sub("", headings[at][:200])) for at in free}
    for name in names:
        stem = _DATE_WORDS.sub("", name)
        related = [
            at
            for at in free
            if name in (free[at], plain[at]) or (stem and _DATE_WORDS.sub("", plain[at]) == stem)
        ]
        zones = [at for at in related if plain[at].endswith(("zone", "tz"))]
        times = [at for at in related if plain[at] in (f"{stem}time", f"time{stem}")]
        dates = [at for at in related if at not in zones + times]
        if not dates and not times:
            continue
        at = (dates or times)[0]
        place = ColumnPlace(at, headings[at], zone_at=next(iter(zones), None))
        if dates and times:
            place.time_at = times[0]
        elif dates and plain.get(at + 1) == "time":
            place.time_at = at + 1
        for part in (at, place.time_at):
            zone = part is not None and _ZONE.search(headings[part][:200])
            if zone:
                place.zone = {"local": "", "zulu": "UTC"}.get(zone[1].lower(), zone[1])
        return place
    return None


def _share_zone_column(layout: Layout, keys: list[str]) -> None:
    """Apply a plain "Time Zone" column to every time that has no zone of its own."""
    shared = next((at for at, name in enumerate(keys) if name in ("timezone", "tz")), None)
    for column, place in layout.places.items():
        if column.dated and place.zone_at is None and not place.zone:
            place.zone_at = shared


def trailing_columns(layout: Layout) -> TrailingColumns:
    """Find the undeclared columns right of the first declared one. Leave out notes and, where the
    others are numbered (1, 2nd, Area 3), any column that is not."""
    start = min(place.at for place in layout.places.values()) + 1
    keys = {at: key(name) for at, name in enumerate(layout.headings) if at >= start and name}
    unnumbered = {at for at, name in keys.items() if not _ORDINAL.search(name)}
    if len(keys) - len(unnumbered) < 2:
        unnumbered = {at for at, name in keys.items() if name in _NOTE_HEADINGS}
    return TrailingColumns(start, frozenset(unnumbered | layout.used))
