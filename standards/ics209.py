"""Whether a fire needs an Incident Status Summary (ICS-209)."""

from dataclasses import dataclass
from enum import StrEnum

from standards import figures

SOURCE = figures.LARGE_FIRE_TIMBER_ACRES.source


class Fuel(StrEnum):
    TIMBER = "timber"
    SLASH = "slash"
    GRASS = "grass"
    BRUSH = "brush"

    @property
    def large_fire_acres(self) -> int:
        if self in (Fuel.TIMBER, Fuel.SLASH):
            return figures.LARGE_FIRE_TIMBER_ACRES.value
        return figures.LARGE_FIRE_GRASS_ACRES.value


@dataclass(frozen=True)
class ReportRequirement:
    required: bool | None  # None when it depends on the fuel, and that was not given
    reason: str


def is_required(acres: float, fuel: Fuel | None, team_assigned: bool = False) -> ReportRequirement:
    """Whether a fire needs an ICS-209. `team_assigned` means a Complex, Type 1 or Type 2 team."""
    if team_assigned:
        return ReportRequirement(
            True, "A Complex, Type 1 or Type 2 team makes it a large fire at any size."
        )
    if fuel:
        least = fuel.large_fire_acres
        return ReportRequirement(
            acres >= least, f"In {fuel}, a large fire starts at {least} acres."
        )
    timber, grass = Fuel.TIMBER.large_fire_acres, Fuel.GRASS.large_fire_acres
    sizes = f"{timber} acres in timber or slash, and {grass} in grass or brush"
    reason = f"A large fire starts at {sizes}."
    if timber <= acres < grass:
        return ReportRequirement(None, reason)
    return ReportRequirement(acres >= grass, reason)
