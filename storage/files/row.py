"""One row of a table. Whatever it refuses names the row, the column and the cause."""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeVar

from standards.dates import DateBias, TypedDate
from standards.findings import Refused, quoted
from standards.phrases import did_you_mean
from standards.times import ParsedTime
from standards.typed_text import normalized
from storage.files import dates
from storage.files.headings import Column, ColumnPlace, TrailingColumns, key
from storage.files.sheets import FORMULA

T = TypeVar("T")

_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u00ad\u200b\ufeff]")
_BREAKS = re.compile(r" *[^\S ]\s*")
_SPREADSHEET_ERRORS = {
    "#N/A",
    "#REF!",
    "#VALUE!",
    "#DIV/0!",
    "#NAME?",
    "#NUM!",
    "#SPILL!",
    "#ERROR!",
}
_EMPTY = "the cell is empty. Fill it in, or delete the row."
_BLANKS = {"", "-", "--", "–", "—", "n/a", "na", "none", "null"}
_YES_NO = {
    **dict.fromkeys(("y", "yes", "t", "true", "x", "1"), True),
    **dict.fromkeys(("n", "no", "f", "false", "0"), False),
}
_NUMBER = re.compile(r"[+-]?(([1-9]\d{0,2}(,\d{3})+|\d{1,18})(\.\d*)?|\.\d+)(e[+-]?\d\d?)?", re.I)
_cached_key = lru_cache(maxsize=1024)(key)
_WITH_UNIT = re.compile(r"(.*\d) ?([a-z][a-z. ]*)", re.IGNORECASE)
_PLACE = re.compile(r"#?(\d\d?)(?:st|nd|rd|th)?", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[+-]?\d{1,18},\d+")


@dataclass(frozen=True)
class Section:
    """The last section heading above a row, and the values that headings have given so far."""

    heading: str
    values: Mapping[Column, str]


NO_SECTION = Section("", {})


@dataclass(slots=True)
class Row:
    """The cells of one row. A blank gives "" or None, or is refused if its column is required."""

    number: int
    cells: list[str]
    places: Mapping[Column, ColumnPlace]
    formulas_escaped: bool  # an apostrophe before a formula's first sign is no part of the text
    trailing: TrailingColumns | None
    section: Section = NO_SECTION

    def refuse(self, column: Column, cause: object) -> Refused:
        place = self.places.get(column)
        heading = place.heading if place else column.name
        return Refused(f"Row {self.number}, column {quoted(heading)}: {cause}")

    def text(self, column: Column, *, lines: bool = False) -> str:
        """Return the cell on one line, or with `lines` keep its line breaks."""
        place = self.places.get(column)
        text = self.cell(place.at, lines) if place else ""
        if not text and column.section:
            text = self.section.values.get(column, "")
        if not text and column.required:
            raise self.refuse(column, _EMPTY)
        if text in _SPREADSHEET_ERRORS:
            raise self.refuse(column, f"{text} is a spreadsheet error. Put the value in its place.")
        return text

    def read(self, column: Column, parse: Callable[[str], T]) -> T | None:
        """Parse the cell, or return None for a blank, a dash or N/A."""
        text = self.text(column)
        if not column.required and text.lower() in _BLANKS:
            return None
        try:
            return parse(text)
        except Refused as cause:
            raise self.refuse(column, cause) from None

    def need(self, column: Column, parse: Callable[[str], T]) -> T:
        """Parse a cell that must be filled."""
        value = self.read(column, parse)
        if value is None:
            raise self.refuse(column, _EMPTY)
        return value

    def choice(self, column: Column, choices: Mapping[str, T]) -> T | None:
        """Return the value for the word in the cell, ignoring case and spacing."""
        return self.read(column, lambda text: _choose(text, choices))

    def yes(self, column: Column) -> bool | None:
        return self.read(column, _yes_or_no)

    def decimal(self, column: Column) -> float | None:
        """Read a number, converted from the unit that follows it or its heading."""
        if not column.units or column not in self.places:
            return self.read(column, read_decimal)
        factor = self.places[column].factor
        return self.read(column, lambda text: _measure(text, column.units, factor))

    def whole(self, column: Column) -> int | None:
        return self.read(column, _whole)

    def date(
        self, column: Column, today: dt.date, lean: DateBias = DateBias.NEAREST
    ) -> dt.date | None:
        assert column.dated, f"declare {column} with dated=True"
        day = self.read(column, lambda text: dates.day_of(dates.join_cells(text), today, lean))
        if day and not dates.has_year(self.text(column)):
            self.places[column].assumed_years.add(day.year)
        return day

    def days(self, column: Column) -> tuple[TypedDate, TypedDate | None]:
        """Read a date, or the two ends of a range. The caller settles a missing year."""
        return self.need(column, dates.days_of)

    def time(
        self,
        column: Column,
        now: dt.datetime,
        zone: dt.tzinfo,
        lean: DateBias = DateBias.NEAREST,
        *,
        date_alone: dt.time | None = None,
    ) -> ParsedTime | None:
        """Read a date and time from one column or two. `zone` applies if the file names none."""
        assert column.dated, f"declare {column} with dated=True"
        place = self.places.get(column)
        if not place:
            return None
        text = self._date_and_time_text(column, place)
        if not column.required and text.lower() in _BLANKS:
            return None
        zone_name = place.zone
        if place.zone_at is not None:
            zone_name = self.cell(place.zone_at) or place.zone
        try:
            if zone_name:
                zone = dates.zone_of(zone_name)
            elif place.utc_by_custom:
                zone = dt.UTC
            if place.has_times and dates.is_whole_day(text):
                moment = dates.midnight_of(text, now, zone)
            else:
                moment = dates.moment_of(text, now, zone, lean, date_alone)
        except Refused as cause:
            raise self.refuse(column, cause) from None
        if not dates.has_year(text):
            place.assumed_years.add(moment.at.astimezone(zone).year)
        if zone_name:
            return replace(moment, zone=moment.zone or zone)
        if not place.assumed_zone and not moment.zone:
            place.assumed_zone = str(zone)
        return moment

    def _date_and_time_text(self, column: Column, place: ColumnPlace) -> str:
        if place.time_at is None:
            return self.text(column)
        clock = self.cell(place.time_at)
        if clock.lower() in _BLANKS:
            return self.text(column)
        if not self.text(column):
            raise self.refuse(column, f"there is a time, {quoted(clock)}, but no date. Add it.")
        return self.read(column, lambda day: dates.join_cells(day, clock)) or ""

    @property
    def rest(self) -> list[str]:
        """The filled cells to the right of the declared columns, in order.

        If they are places (1, 2nd) under headings that are names, it is those names by place.
        """
        if not self.trailing:
            return []
        cells = {at: self.cell(at) for at in range(len(self.cells)) if at in self.trailing}
        for cell in cells.values():
            if cell in _SPREADSHEET_ERRORS:
                raise Refused(f"Row {self.number}: {cell} is a spreadsheet error. Fix that cell.")
        filled = {at: cell for at, cell in cells.items() if cell.lower() not in _BLANKS}
        names = self.trailing.names
        matches = {at: _PLACE.fullmatch(cell) for at, cell in filled.items() if at in names}
        ranked = sorted((int(match[1]), names[at]) for at, match in matches.items() if match)
        if len(ranked) < len(filled):
            return list(filled.values())
        if [place for place, _ in ranked] != list(range(1, len(ranked) + 1)):
            places = ", ".join(str(place) for place, _ in ranked[:20])
            raise Refused(f"Row {self.number}: the places are {places}. Number them 1, 2, 3.")
        return [name for _, name in ranked]

    def cell(self, at: int, lines: bool = False) -> str:
        """Return the text at an index, without invisible characters."""
        text = self.cells[at]
        if self.formulas_escaped and text[:1] == "'" and FORMULA.match(text):
            text = text[1:]
        if not (text.isascii() and text.isprintable()):
            text = unicodedata.normalize("NFC", _INVISIBLE.sub("", normalized(text)))
            text = "\n".join(text.splitlines()) if lines else _BREAKS.sub(" ", text)
        return text.strip()


def _choose(text: str, choices: Mapping[str, T]) -> T:
    if text in choices:
        return choices[text]
    typed = _cached_key(text)
    for word, value in choices.items():
        if _cached_key(word) == typed:
            return value
    first_words: dict[str, str] = {}  # of the words for one value, only the first is offered
    for word, value in choices.items():
        first_words.setdefault(repr(value), word)
    listed = ", ".join(first_words.values())
    raise Refused(f"{quoted(text)} is not one of: {listed}.{did_you_mean(text, choices) or ''}")


def _yes_or_no(text: str) -> bool:
    if text in "✓✔☑":
        return True
    answer = _YES_NO.get(key(text))
    if answer is None:
        raise Refused(f"{quoted(text)} is not Yes or No.")
    return answer


def _measure(text: str, units: Mapping[str, float], factor: float) -> float:
    with_unit = _WITH_UNIT.fullmatch(text[:100])
    if with_unit and key(with_unit[2]) in units:
        text, factor = with_unit[1], units[key(with_unit[2])]
    if factor == 1:
        return read_decimal(text)
    return round(read_decimal(text) * factor, 2)


def read_decimal(text: str) -> float:
    figure = unicodedata.normalize("NFKC", text).replace("−", "-")
    if _NUMBER.fullmatch(figure):
        return float(figure.replace(",", ""))
    if _DECIMAL_COMMA.fullmatch(figure):
        return float(figure.replace(",", "."))
    raise Refused(f"{quoted(text)} is not a number. Write it like 1234.5.")


def _whole(text: str) -> int:
    number = read_decimal(text)
    if not number.is_integer():
        raise Refused(f"{quoted(text)} is not a whole number.")
    return int(number)
