"""The offices and units that the standards list. Office lines only, never an individual's."""

from dataclasses import dataclass
from functools import cache

from standards.data_files import read_toml
from standards.sources import Source, national, northern_rockies

ZONES_SOURCE = northern_rockies("Zone Dispatch Centers")


@dataclass(frozen=True)
class ListedOffice:
    """A coordination center, a national cache or a national desk."""

    kind: str  # gacc (NICC is listed with them), cache or desk
    code: str
    name: str
    phone: str
    source: Source
    unit: str | None = None
    place: str | None = None
    also: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        return self.unit or self.code


@dataclass(frozen=True)
class DispatchZone:
    """A Northern Rockies dispatch center."""

    code: str
    unit: str
    name: str
    neighbors: list[str]
    units: dict[str, str]


@cache
def offices() -> dict[str, ListedOffice]:
    listed = read_toml(__name__, "offices.toml")
    centers = national(90, "Geographic Area Coordination Centers (GACCs)")
    caches = national(90, "National Interagency Support Caches (NISC)")
    found = [
        ListedOffice("gacc", **{**center, "also": tuple(center["also"])}, source=centers)
        for center in listed["centers"]
    ]
    for code, (name, place, phone, fax) in listed["caches"].items():
        # The state's warehouse is listed by a code that is not its unit identifier.
        unit = f"{place[-2:]}-{code}" if code.endswith("K") else None
        found.append(ListedOffice("cache", code, name, phone, caches, unit, place, (f"Fax {fax}",)))
    for code, (name, phone, chapter, section) in listed["desks"].items():
        found.append(ListedOffice("desk", code, name, phone, national(chapter, section)))
    return {office.code: office for office in found}


@cache
def zones() -> dict[str, DispatchZone]:
    return {
        code: DispatchZone(code, **zone) for code, zone in read_toml(__name__, "zones.toml").items()
    }


def office(code_or_unit: str) -> ListedOffice | None:
    return next((one for one in offices().values() if code_or_unit in (one.code, one.unit)), None)


@cache
def names() -> dict[str, str]:
    """The name of every office and unit, keyed by its unit identifier or else its code."""
    found = {}
    for zone in zones().values():
        found[zone.unit] = f"{zone.name} Dispatch Center"
        found |= {unit: name.partition(", ")[0] for unit, name in zone.units.items()}
    return found | {one.key: one.name for one in offices().values()}
