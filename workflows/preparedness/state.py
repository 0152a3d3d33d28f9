"""The preparedness levels, and what NMAC and the area's GMAC have directed."""

from dataclasses import dataclass
from datetime import datetime

from pydantic import BaseModel

from standards import limits
from standards.choices import Choice
from storage import key_value
from workflows.core.context import Context
from workflows.core.read_context import ReadContext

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


def preparedness(ctx: ReadContext) -> Preparedness:
    return Preparedness(
        National.model_validate(key_value.get(ctx.db, key_value.NATIONAL, _FACT) or {}),
        Posture.model_validate(key_value.get(ctx.db, ctx.center.unit, _FACT) or {}),
    )


def keep(ctx: Context, posture: Posture) -> None:
    scope = key_value.NATIONAL if isinstance(posture, National) else ctx.center.unit
    key_value.keep(ctx.db, scope, _FACT, posture.model_dump(mode="json"))
