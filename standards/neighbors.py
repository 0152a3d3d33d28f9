"""Which Northern Rockies dispatch centers may order directly from which."""

import re

from standards.directory import DispatchZone, zones
from standards.findings import Finding, Refused, note, quoted
from standards.phrases import listed, nearest
from standards.sources import northern_rockies

SOURCE = northern_rockies("Neighborhood Ordering")

# The table pairs these and the list under the map does not. The table governs.
_MISSING_FROM_MAP_LIST = {"DDC", "GDC"}


def read_dispatch_zone(text: str) -> DispatchZone:
    """Find a center by its code (`KIC`, `MT-KIC`) or its name, which may be misspelled."""
    letters = re.sub(r"[^A-Z]", "", text.upper())
    for zone in zones().values():
        unit = zone.unit.replace("-", "")
        if letters in (zone.code, unit, f"US{unit}"):
            return zone
    by_name = {zone.name: zone for zone in zones().values()}
    name = re.sub(r"(?i)\b(?:interagency|dispatch|center)\b", "", text)
    near = nearest(name, by_name, most=1, cutoff=80)
    if near and len(name.split()) <= len(near[0].split()):  # a word more is not a misspelling
        return by_name[near[0]]
    raise Refused(
        f"{quoted(text)} is not a Northern Rockies dispatch center, and those are the only "
        f"neighborhoods I have. Try {listed(sorted(zones()), 'or')}."
    )


def neighbors_of(zone: DispatchZone) -> list[DispatchZone]:
    return [zones()[code] for code in sorted(zone.neighbors)]


def notes_on(zone: DispatchZone) -> list[Finding]:
    if zone.code not in _MISSING_FROM_MAP_LIST:
        return []
    text = "Dillon and Great Falls are neighbors by the table, though the map's list omits this."
    return [note(text, SOURCE)]
