"""Airtanker types, helicopter payload categories and modules, and who needs a flight schedule."""

from collections.abc import Iterator
from dataclasses import dataclass

from standards import figures
from standards.sources import national

HELICOPTERS = national(50, "Helicopters")
FLIGHT_MANAGER = national(50, "Flight Manager")


def airtanker_type(gallons: int) -> str | None:
    """None between Type 1 and a VLAT, where the standard names no type."""
    for name, (least, most) in figures.AIRTANKER_GALLONS.value.items():
        if least <= gallons <= (most or gallons):
            return name
    return None


@dataclass(frozen=True)
class Helicopter:
    """What is wanted. A part left out means any."""

    type: int | None = None
    category: str | None = None  # standard or restricted
    delivery: str | None = None  # bucket or tank
    twin: bool = False
    modern: bool = False


@dataclass(frozen=True)
class PayloadCategory:
    type: int
    pounds: int
    models: tuple[str, ...]  # those that can compete for it

    def __str__(self) -> str:
        return f"{self.type}.{self.pounds}"


def _awarded(wanted: Helicopter) -> Iterator[tuple[int, str, tuple[int, int]]]:
    for table in figures.PAYLOAD_TABLES.value:
        fits = (
            wanted.type in (None, table.helicopter_type)
            and wanted.category in (None, table.category)
            and wanted.delivery in (None, table.delivery or wanted.delivery)
            and wanted.modern == table.modern
        )
        for model, payloads in table.models.items() if fits else ():
            # The Type 1 tables do not mark engines, so nothing there can be ruled out.
            if not wanted.twin or model.startswith("*") or table.helicopter_type == 1:
                yield table.helicopter_type, model.lstrip("*"), payloads


def payload_categories(wanted: Helicopter) -> list[PayloadCategory]:
    """Those that the tables print: the smallest type first, and in it the lowest payload."""
    awarded = list(_awarded(wanted))
    printed = sorted({(-kind, pounds) for kind, _, payloads in awarded for pounds in payloads})
    return [
        PayloadCategory(
            -kind,
            pounds,
            tuple(dict.fromkeys(m for k, m, (_, high) in awarded if k == -kind and high >= pounds)),
        )
        for kind, pounds in printed
    ]


def category_to_order(wanted: Helicopter, pounds: float) -> PayloadCategory | None:
    """An order names only the lowest acceptable category. Every higher one competes too."""
    return next((one for one in payload_categories(wanted) if one.pounds >= pounds), None)


def module_crewmembers(helicopter_type: int, category: str) -> int:
    """Beside the manager."""
    return figures.MODULE_CREWMEMBERS_2017.value[helicopter_type] if category == "standard" else 0


def needs_flight_schedule(
    agency_control: bool | None, leaves_zone: bool | None, point_to_point_or_stops: bool | None
) -> bool | None:
    """None while it turns on something that is not known."""
    criteria = (agency_control, leaves_zone, point_to_point_or_stops)
    if False in criteria:
        return False
    return None if None in criteria else True
