"""Time zones as dispatchers name them."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo, available_timezones

from standards.findings import Finding, Refused, quoted, warn
from standards.phrases import did_you_mean, nearest
from standards.text_folding import fold

MOUNTAIN = ZoneInfo("America/Denver")

# The letters before T, ST or DT: where that wall clock is kept, and its standard offset.
_REGIONS = {
    "E": ("America/New_York", -5),
    "C": ("America/Chicago", -6),
    "M": ("America/Denver", -7),
    "P": ("America/Los_Angeles", -8),
    "AK": ("America/Anchorage", -9),
    "H": ("Pacific/Honolulu", -10),
}
_WORDS = {"eastern": "ET", "central": "CT", "mountain": "MT", "pacific": "PT", "alaska": "AKT"}
_ABBREVIATION = re.compile(r"(E|C|M|P|AK|H)([SD]?)T")
_OFFSET = re.compile(r"(?:UTC|GMT)?([+-])([01]?\d)(?::?([0-5]\d))?")


@cache
def zone_names() -> dict[str, str]:
    """Every IANA place name, keyed by its lowercase form."""
    return {name.lower(): name for name in sorted(available_timezones()) if "/" in name}


def find_zone(word: str) -> tzinfo | None:
    """The zone that a word names: `MT` is the wall clock there, and `MST` a fixed offset."""
    upper = word.upper()
    if upper in ("Z", "UTC", "GMT", "ZULU"):
        return UTC
    match = _ABBREVIATION.fullmatch(_WORDS.get(word.lower(), upper))
    if match:
        place, offset = _REGIONS[match[1]]
        if not match[2]:
            return ZoneInfo(place)
        if match[2] == "D":
            offset += 1
        return timezone(timedelta(hours=offset), upper)
    match = _OFFSET.fullmatch(upper)
    if match:
        size = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
        return timezone(-size if match[1] == "-" else size)
    if re.match(r"[A-Z]+/[A-Z]", upper):
        return read_zone(word)
    return None


def read_zone(text: str) -> ZoneInfo:
    """Read an IANA zone name, in any letter case."""
    typed = text.strip().replace(" ", "_")
    if typed.lower() in zone_names():
        return ZoneInfo(zone_names()[typed.lower()])
    if typed.upper() == "UTC":
        return ZoneInfo("UTC")
    hint = did_you_mean(typed, zone_names().values()) or " Use a name such as America/Boise."
    raise Refused(f"{quoted(text)} is not a time zone.{hint}")


def _table(name: str) -> list[list[str]]:
    text = files("tzdata.zoneinfo").joinpath(name).read_text(encoding="utf-8")
    return [row.split("\t") for row in text.splitlines() if not row.startswith("#")]


@cache
def country_names() -> list[str]:
    """Return the name of every country."""
    return [name for _, name in _table("iso3166.tab")]


def zones_of_country(typed: str) -> list[ZoneInfo]:
    """The zones of the country that the words name. If they name none, it could be any zone."""
    codes = {name: code for code, name in _table("iso3166.tab")}
    words = f" {fold(typed)} "
    names = [name for name in codes if f" {fold(name)} " in words or codes[name] == typed.upper()]
    wanted = {codes[name] for name in names or nearest(typed, codes, 1, cutoff=85)}
    return [ZoneInfo(row[2]) for row in _table("zone.tab") if row[0] in wanted or not wanted]


@cache
def country_of(zone: str) -> str:
    """Return the name of the country that a zone is in, or nothing for a zone such as UTC."""
    names = dict(_table("iso3166.tab"))
    return next((names[row[0]] for row in _table("zone.tab") if row[2] == zone), "")


def season_warnings(at: datetime, typed: tzinfo, home: tzinfo) -> list[Finding]:
    """Warn of `MST` typed in July: the writer may have meant the clock on the wall."""
    name = typed.tzname(None) or ""
    local = at.astimezone(home)
    named, own = _ABBREVIATION.fullmatch(name), _ABBREVIATION.fullmatch(local.tzname() or "")
    if not (named and own and named[2]) or named[2] == own[2]:
        return []
    if named[1] != own[1] and "H" in (named[1], own[1]):  # Hawaii has one season
        return []
    text = (
        f"You typed {name}, but this center is on {local.tzname()} then, so that is "
        f"{local:%H%M} {local.tzname()} here. Leave the zone off for the center's own clock."
    )
    return [warn(text)]
