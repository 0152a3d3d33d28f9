"""The ten geographic areas, and the names and codes that dispatchers use for each."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from standards.text_folding import fold

_AFTER_A_NAME = (
    "",
    "Area",
    "Geographic Area",
    "GACC",
    "Coordination Center",
    "Area Coordination Center",
    "Interagency Coordination Center",
    "Geographic Area Coordination Center",
)


@dataclass(frozen=True)
class GeographicArea:
    name: str
    code: str
    center: str  # its coordination center's initials
    unit: str  # its coordination center's unit identifier
    also: tuple[str, ...] = ()

    @cached_property
    def spellings(self) -> set[str]:
        """Every way of writing it, folded."""
        state, unit = self.unit.split("-")
        names = (self.name, self.code, *self.also)
        named = [f"{name} {ending}" for name in names for ending in _AFTER_A_NAME]
        units = [self.unit, unit, state + unit, f"US{state}{unit}", f"US-{self.unit}"]
        return {fold(text) for text in (*named, self.center, *units)}


AREAS = (
    GeographicArea("Alaska", "AK", "AICC", "AK-ACC", ("AKCC",)),
    GeographicArea("Eastern", "EA", "EACC", "WI-EACC", ("WI-EAC",)),
    GeographicArea("Great Basin", "GB", "GBCC", "UT-GBC"),
    GeographicArea(
        "Northern California", "NO", "ONCC", "CA-ONCC", ("North Ops", "NOPS", "ON", "ONC", "NorCal")
    ),
    GeographicArea("Northern Rockies", "NR", "NRCC", "MT-NRC", ("N Rockies",)),
    GeographicArea("Northwest", "NW", "NWCC", "OR-NWC", ("Pacific Northwest", "PNW")),
    GeographicArea("Rocky Mountain", "RM", "RMCC", "CO-RMC", ("RMA", "RMACC", "Rocky Mountains")),
    GeographicArea("Southern", "SA", "SACC", "GA-SAC"),
    GeographicArea(
        "Southern California", "SO", "OSCC", "CA-OSCC", ("South Ops", "SOPS", "OS", "OSC", "SoCal")
    ),
    GeographicArea("Southwest", "SW", "SWCC", "NM-SWC"),
)
# Spaces are left out, so that "North West" and "N.R.C.C." are found too.
_BY_SPELLING = {text.replace(" ", ""): area for area in AREAS for text in area.spellings}


def find_area(text: str) -> GeographicArea | None:
    """Return the area that a name or a code stands for, in any case, or None for another name."""
    return _BY_SPELLING.get(fold(text).replace(" ", ""))


@lru_cache(maxsize=2048)
def area_key(text: str) -> str:
    """Return what areas are compared by. A name that is none of the ten is an area of its own."""
    area = find_area(text)
    if area:
        return fold(area.name)
    return fold(text)
