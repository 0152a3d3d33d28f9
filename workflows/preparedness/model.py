"""The preparedness levels, and what NMAC and the area's GMAC have directed."""

from dataclasses import dataclass
from datetime import datetime

from pydantic import BaseModel

from standards import limits
from standards.choices import Choice


class Extensions(Choice):
    """The extensions in which a coordinating group has directed that it must concur."""

    NONE = "none", "None"
    SINGLE = "single", "Single resources"
    TEAMS = "teams", "Teams"
    ALL = "all", "Single resources and teams"

    def covers(self, *, team: bool) -> bool:
        return self in (Extensions.ALL, Extensions.TEAMS if team else Extensions.SINGLE)


class Posture(BaseModel):
    """The level and the directions of the nation, or of one area."""

    level: int = 1
    level_set: bool = False  # until a coordinator gives one, the lowest is followed
    concurs_in: Extensions = Extensions.NONE
    set_at: datetime | None = None
    set_by: str = ""

    @property
    def given_level(self) -> int | None:
        return self.level if self.level_set else None


class National(Posture):
    coordinator_on: bool = False
    rationale_on: bool = False


@dataclass(frozen=True)
class Preparedness:
    """The national posture, which every center shares, and this center's area's."""

    national: National
    area: Posture

    @property
    def cimt_coordinator_active(self) -> bool:
        """Whether NMAC must approve every CIMT and NIMO request and extension."""
        by_level = self.national.level >= limits.CIMT_COORDINATOR_LEVEL.value
        return by_level or self.national.coordinator_on

    @property
    def rationale_required(self) -> bool:
        return self.national.level >= limits.RATIONALE_LEVEL.value or self.national.rationale_on
