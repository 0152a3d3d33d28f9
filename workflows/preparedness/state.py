"""The preparedness levels, and what NMAC and the area's GMAC have directed."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from pydantic import BaseModel

from standards import limits
from standards.choices import Choice
from storage import facts
from workflows.core.desk import Desk

_FACT = "preparedness"


class Extensions(Choice):
    """Those in which a coordinating group has directed that it must concur."""

    NONE = "none", "None"
    SINGLE = "single", "Single resources"
    TEAMS = "teams", "Teams"
    ALL = "all", "Single resources and teams"

    def covers(self, *, team: bool) -> bool:
        return self in (Extensions.ALL, Extensions.TEAMS if team else Extensions.SINGLE)


class Posture(BaseModel):
    level: int = 1
    level_set: bool = False  # until a coordinator gives one, the lowest is followed
    concurs_in: Extensions = Extensions.NONE
    set_at: datetime | None = None
    set_by: str = ""


class National(Posture):
    coordinator_on: bool = False
    rationale_on: bool = False


@dataclass(frozen=True)
class Preparedness:
    """The nation's is shared by every center. Each center keeps its own area's."""

    national: National
    area: Posture

    @property
    def cimt_coordinator_active(self) -> bool:
        """While it is, NMAC approves every CIMT and NIMO request and extension."""
        by_level = self.national.level >= limits.CIMT_COORDINATOR_LEVEL.value
        return by_level or self.national.coordinator_on

    @property
    def rationale_required(self) -> bool:
        return self.national.level >= limits.RATIONALE_LEVEL.value or self.national.rationale_on


@dataclass(frozen=True)
class FollowsPreparedness:
    """A part. After a change it runs at each center, and names the records that it changed."""

    run: Callable[[Desk], list[str]]


def preparedness(desk: Desk) -> Preparedness:
    return Preparedness(
        National.model_validate(facts.get(desk.db, facts.NATIONAL, _FACT) or {}),
        Posture.model_validate(facts.get(desk.db, desk.center.unit, _FACT) or {}),
    )


def keep(desk: Desk, posture: Posture) -> None:
    scope = facts.NATIONAL if isinstance(posture, National) else desk.center.unit
    facts.keep(desk.db, scope, _FACT, posture.model_dump(mode="json"))
