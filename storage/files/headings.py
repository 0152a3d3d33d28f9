"""Matches a file's headings to the columns that an import declares."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product

from standards.findings import Refused, quoted


class Column:
    """A column that an import reads. The name is what the manual and refusals call it.

    - A `dated` column also answers to its names with "date" or "time" added, and may be spread
      over a date, a time and a zone column. Under the headings in `utc`, which are also its
      aliases, a time with no zone is UTC.
    - A `required` column may be left out of a file that has the column named in `unless`.
    - `units` may follow a number or the heading. Each has the factor that converts it.
    - `section` is given each line that has one cell alone. If that is a section heading, it returns
      this column's value for the rows below, which stands in for a blank cell. Otherwise "".
    """

    def __init__(
        self,
        name: str,
        *aliases: str,
        required: bool = False,
        unless: "Column | None" = None,
        dated: bool = False,
        utc: Sequence[str] = (),
        units: Mapping[str, float] | None = None,
        section: Callable[[str], str] | None = None,
    ):
        self.name = name
        self.aliases = (*utc, *aliases)
        self.required = required
        self.unless = unless
        self.dated = dated
        self.utc = utc
        self.units = units or {}
        self.section = section

    def __repr__(self) -> str:
        return f"Column({self.name!r})"


@dataclass(frozen=True)
class ColumnChoices:
    """What a person said about the columns of one layout."""

    headings: tuple[str, ...]  # all that the file had
    chosen: tuple[tuple[str, str], ...]  # a column's name and its heading, or "" if it has none

    def likeness(self, keys: set[str]) -> float:
        """Return how alike a row of headings is, up to 1. It is 0 for another layout.

        A report keeps its layout when it gains or loses a column or two.
        """
        if any(heading and key(heading) not in keys for _, heading in self.chosen):
            return 0
        own = {key(heading) for heading in self.headings} - {""}
        shared = len(own & keys) / max(len(own | keys), 1)
        return shared if shared >= 0.7 else 0


@dataclass
class ColumnPlace:
    """Where a column lies in one file, and what had to be assumed in reading it."""

    at: int
    heading: str
    time_at: int | None = None
    zone_at: int | None = None
    zone: str = ""  # named in the heading, as in "Received (UTC)"
    utc_by_custom: bool = False  # the system that writes this heading keeps UTC
    factor: float = 1  # for the unit in the heading, as in "Size (ha)"
    has_times: bool = False  # some serial date here has a fraction of a day
    assumed_zone: str = ""
    assumed_years: set[int] = field(default_factory=set)


@dataclass
class Layout:
    headings: list[str]
    places: dict[Column, ColumnPlace] = field(default_factory=dict)
    duplicates: list[str] = field(default_factory=list)
    choices: ColumnChoices | None = None  # those that were applied

    @property
    def used(self) -> set[int]:
        parts = ((p.at, p.time_at, p.zone_at) for p in self.places.values())
        return {at for part in parts for at in part if at is not None}


@dataclass(frozen=True)
class TrailingColumns:
    """The columns that are read in order, whatever their headings."""

    start: int
    excluded: frozenset[int]
    names: Mapping[int, str]  # the headings that are names, not places such as "2nd"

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
# Map layers that join two sources mark each field with its own. The incident's record comes first.
_PREFIXES = ("", "attr", "attributes", "properties", "irwin", "poly")
_PREFIX = re.compile(rf"({'|'.join(_PREFIXES[1:])})[_./: ]+(?=\w)", re.IGNORECASE)
_WORD = re.compile(r"[^\W_]+")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_ZONE = re.compile(r"[\s(\[]+(UTC|GMT|Z|Zulu|(?:[ECMPH]|AK)[SD]?T|local)[)\]]?\s*$", re.IGNORECASE)
_DATE_WORDS = re.compile(r"^(?:date|time|and)+|(?:date|time|and|zone|tzcode|tz|dt)+$")


def _words(heading: str) -> list[str]:
    heading = _CAMEL.sub(" ", unicodedata.normalize("NFKC", heading[:200])).replace("#", " number ")
    words = _WORD.findall(heading.casefold())
    if words == ["no"]:  # the answer, not the abbreviation
        return words
    return [_ABBREVIATIONS.get(word, word) for word in words]


def key(heading: str) -> str:
    """Normalize a heading: drop case, spacing and punctuation, and spell out abbreviations."""
    return "".join(_words(heading))


def bare_key(heading: str) -> str:
    """Return a heading's key without a prefix such as `attr_`."""
    return key(_split_prefix(heading)[1])


def _split_prefix(heading: str) -> tuple[int, str]:
    """Return the rank of a heading's prefix, and the rest of the heading."""
    prefix = _PREFIX.match(heading)
    if not prefix or prefix[1].casefold() not in _PREFIXES:
        return 0, heading
    return _PREFIXES.index(prefix[1].casefold()), heading[prefix.end() :]


@lru_cache(maxsize=1024)
def _spellings(name: str) -> list[str]:
    """Return a name's key, then its run-together short forms: REQSTATUS has no words to split."""
    words = _words(name)
    forms = [
        [word, *(short for short, full in _ABBREVIATIONS.items() if full == word)]
        for word in words[:6]
    ]
    return ["".join([*parts, *words[6:]]) for parts in product(*forms)]


def accepted_keys(columns: Sequence[Column], custom: Mapping[str, str]) -> dict[Column, list[str]]:
    """Return each column's heading keys, best first. `custom` maps headings to column names."""
    custom_keys = {
        spelling: key(name) for heading, name in custom.items() for spelling in _spellings(heading)
    }
    names = {}
    for column in columns:
        usual = [form for name in (column.name, *column.aliases) for form in _spellings(name)]
        usual += [name + unit for name in usual for unit in column.units]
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


def match_headings(
    cells: Sequence[str],
    names: Mapping[Column, list[str]],
    remembered: Sequence[ColumnChoices] = (),
) -> Layout:
    """Read one row as if it held the headings. What a person chose comes before any name."""
    layout = Layout([" ".join(cell.split()) for cell in cells])
    keys = [key(heading) for heading in layout.headings]
    layout.choices = _choices_for(set(keys) - {""}, remembered)
    chosen = dict(layout.choices.chosen) if layout.choices else {}
    free = _Candidates(layout.headings, keys)
    for column in sorted(names, key=lambda column: (column.name not in chosen, column.dated)):
        wanted = names[column]
        if column.name in chosen:
            wanted = [key(chosen[column.name])]
        place = free.find_dated(wanted) if column.dated else free.find(wanted)
        if place:
            _apply_heading(column, place)
            layout.places[column] = place
            free.taken = layout.used
            if keys.count(keys[place.at]) > 1:
                layout.duplicates.append(place.heading)
    _share_zone_column(layout, keys)
    return layout


def _choices_for(keys: set[str], remembered: Sequence[ColumnChoices]) -> ColumnChoices | None:
    best = max(remembered, key=lambda choices: choices.likeness(keys), default=None)
    if best and best.likeness(keys):
        return best
    return None


def _apply_heading(column: Column, place: ColumnPlace) -> None:
    """Note what a heading implies about its cells: their zone, or their unit."""
    name = bare_key(place.heading)
    place.utc_by_custom = name.removesuffix("dt") in map(key, column.utc)
    units = [unit for unit in column.units if name.endswith(unit)]
    if units:
        place.factor = column.units[max(units, key=len)]


class _Candidates:
    """The cells of one row, looked up by the names that they could stand for."""

    def __init__(self, headings: list[str], keys: list[str]) -> None:
        self.taken: set[int] = set()
        self._headings = headings
        self._by_key: dict[str, list[int]] = {}
        self._by_stem: dict[str, list[int]] = {}  # less "date", "time" and the like
        self._plain: dict[int, str] = {}  # less a prefix and a zone
        split = {at: _split_prefix(headings[at][:200]) for at, name in enumerate(keys) if name}
        for at in sorted(split, key=lambda at: split[at][0]):
            bare = split[at][1]
            self._plain[at] = key(_ZONE.sub("", bare))
            for name in {keys[at], key(bare)}:
                self._by_key.setdefault(name, []).append(at)
            self._by_stem.setdefault(_stem(self._plain[at]), []).append(at)

    def _free(self, index: Mapping[str, list[int]], name: str) -> list[int]:
        return [at for at in index.get(name, ()) if at not in self.taken]

    def find(self, names: list[str]) -> ColumnPlace | None:
        for name in names:
            for at in self._free(self._by_key, name):
                return ColumnPlace(at, self._headings[at])
        return None

    def find_dated(self, names: list[str]) -> ColumnPlace | None:
        plain = self._plain
        for name in filter(None, names):
            exact = self._free(self._by_key, name)
            stem = _stem(plain[exact[0]] if exact else name)
            related = exact + self._free(self._by_stem, stem)
            zones = [at for at in related if plain[at].endswith(("zone", "tz", "tzcode"))]
            times = [at for at in related if plain[at] in (f"{stem}time", f"time{stem}")]
            dates = [at for at in related if at not in zones + times]
            if dates or times:
                return self._dated_place(dates, times, zones)
        return None

    def _dated_place(self, dates: list[int], times: list[int], zones: list[int]) -> ColumnPlace:
        at = (dates or times)[0]
        place = ColumnPlace(at, self._headings[at], zone_at=next(iter(zones), None))
        if dates and times:
            place.time_at = times[0]
        elif dates and self._plain.get(at + 1) == "time" and at + 1 not in self.taken:
            place.time_at = at + 1
        for part in (at, place.time_at):
            zone = part is not None and _ZONE.search(self._headings[part][:200])
            if zone:
                place.zone = {"local": "", "zulu": "UTC"}.get(zone[1].lower(), zone[1])
        return place


def _stem(name: str) -> str:
    """Return a key less the words for date and time, unless that is all that it has."""
    return _DATE_WORDS.sub("", name) or name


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
    names = {at: layout.headings[at] for at, name in keys.items() if not _ORDINAL.search(name)}
    return TrailingColumns(start, frozenset(unnumbered | layout.used), names)


def list_briefly(names: Sequence[str], most: int = 5) -> str:
    listed = ", ".join(names[:most])
    if len(names) > most:
        return f"{listed} and {len(names) - most:,} more"
    return listed
