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
        heavy = self in (Fuel.TIMBER, Fuel.SLASH)
        return (figures.LARGE_FIRE_TIMBER_ACRES if heavy else figures.LARGE_FIRE_GRASS_ACRES).value


@dataclass(frozen=True)
class Verdict:
    required: bool | None  # None when it turns on the fuel, and that was not given
    reason: str


def is_required(acres: float, fuel: Fuel | None, team_assigned: bool = False) -> Verdict:
    """`team_assigned` means a Complex, Type 1 or Type 2 team."""
    if team_assigned:
        return Verdict(True, "A Complex, Type 1 or Type 2 team makes it a large fire at any size.")
    if fuel:
        least = fuel.large_fire_acres
        return Verdict(acres >= least, f"In {fuel}, a large fire starts at {least} acres.")
    timber, grass = Fuel.TIMBER.large_fire_acres, Fuel.GRASS.large_fire_acres
    return Verdict(
        None if timber <= acres < grass else acres >= grass,
        f"A large fire starts at {timber} acres in timber or slash, and {grass} in grass or brush.",
    )
