"""Airtanker types, helicopter payload categories and modules, and who needs a flight schedule."""

from collections.abc import Iterator
from dataclasses import dataclass

from standards import figures
from standards.sources import national
from standards.text_folding import fold

FLIGHT_MANAGER = national(50, "Flight Manager")


def airtanker_type(gallons: int) -> str | None:
    """The type for a tank size, or None between Type 1 and a VLAT, where there is no type."""
    for name, (least, most) in figures.AIRTANKER_GALLONS.value.items():
        if least <= gallons <= (most or gallons):
            return name
    return None


@dataclass(frozen=True)
class Helicopter:
    """The helicopter that an order asks for. A field left out matches any."""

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


def _matching_models(wanted: Helicopter) -> Iterator[tuple[int, str, tuple[int, int]]]:
    for table in figures.PAYLOAD_TABLES.value:
        fits = (
            wanted.type in (None, table.helicopter_type)
            and wanted.category in (None, table.category)
            and wanted.delivery in (None, table.delivery or wanted.delivery)
            and wanted.modern == table.modern
        )
        if not fits:
            continue
        for model, payloads in table.models.items():
            # The Type 1 tables do not mark engines, so nothing there can be ruled out.
            if not wanted.twin or model.startswith("*") or table.helicopter_type == 1:
                yield table.helicopter_type, model.lstrip("*"), payloads


def payload_categories(wanted: Helicopter) -> list[PayloadCategory]:
    """The matching categories in the tables, from the smallest type and lowest payload up."""
    awarded = list(_matching_models(wanted))
    printed = {(kind, pounds) for kind, _, payloads in awarded for pounds in payloads}
    categories = []
    for kind, pounds in sorted(printed, key=lambda pair: (-pair[0], pair[1])):
        models = [model for own, model, (_, most) in awarded if own == kind and most >= pounds]
        categories.append(PayloadCategory(kind, pounds, tuple(dict.fromkeys(models))))
    return categories


def category_to_order(wanted: Helicopter, pounds: float) -> PayloadCategory | None:
    """The lowest category that lifts the load. An order names only that; higher ones compete."""
    return next((one for one in payload_categories(wanted) if one.pounds >= pounds), None)


def models_like(typed: str) -> dict[str, list[PayloadCategory]]:
    """The models in the tables that have this designation, each with its categories in order."""
    wanted = fold(typed).replace(" ", "")
    found: dict[str, set[PayloadCategory]] = {}
    for table in figures.PAYLOAD_TABLES.value:
        for model, payloads in table.models.items():
            names = [fold(name).replace(" ", "") for name in model.split("/")]
            if any(name.startswith(wanted) for name in names):
                categories = {PayloadCategory(table.helicopter_type, lb, ()) for lb in payloads}
                found.setdefault(model.lstrip("*"), set()).update(categories)
    return {model: sorted(found[model], key=lambda one: one.pounds) for model in found}


def module_crewmembers(helicopter_type: int, category: str) -> int:
    """The number of crewmembers that a module needs besides its manager."""
    if category == "standard":
        return figures.MODULE_CREWMEMBERS_2017.value[helicopter_type]
    return 0


def needs_flight_schedule(
    agency_control: bool | None, leaves_zone: bool | None, point_to_point_or_stops: bool | None
) -> bool | None:
    """Whether a flight needs a schedule, or None if that depends on an unknown answer."""
    criteria = (agency_control, leaves_zone, point_to_point_or_stops)
    if False in criteria:
        return False
    if None in criteria:
        return None
    return True
