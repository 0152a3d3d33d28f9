"""The two sides of a negotiation, and what passes between them."""

from datetime import datetime
from enum import StrEnum

from pydantic import BaseModel

from standards.choices import Choice
from standards.rosters import Member
from workflows.core.approvals import Approver, Means


class Purpose(Choice):
    WILDFIRE = "wildfire", "A wildfire"
    ALL_HAZARD = "all-hazard", "An all-hazard incident"
    AREA_PREPOSITION = "gacc", "A GACC preposition"
    NICC_PREPOSITION = "nicc", "A NICC preposition"


COUNTERPARTS = {
    Purpose.WILDFIRE: "Host agency administrator",
    Purpose.ALL_HAZARD: "Regional ESF #4 Coordinator",
    Purpose.AREA_PREPOSITION: "Ordering area's coordinating group chair",
    Purpose.NICC_PREPOSITION: "NICC CIMT Coordinator",
}


class Side(StrEnum):
    TEAM = "team"
    HOST = "host"

    @property
    def other(self) -> "Side":
        return Side.HOST if self is Side.TEAM else Side.TEAM


class Call(BaseModel):
    """The Pre-Mobilization IMT Call."""

    held: datetime
    sides: list[str] = []  # the IC and the counterpart as they were then
    representative: str = ""
    others: str = ""
    complexity: dict[str, str] = {}  # by function
    trainees: str = ""
    scaling: str


class Statement(BaseModel):
    """Who said something, when and how."""

    by: Approver
    at: datetime
    means: Means = Means.SLACK
    recorded_by: str = ""
    note: str = ""

    @property
    def on_behalf_of(self) -> str:
        """The speaker's name if someone else recorded their words, for the log."""
        return self.by.name if self.recorded_by else ""


class Round(BaseModel):
    """One version of the roster, put to the other side."""

    side: Side
    members: list[Member]
    counted: int
    offered: Statement
    waiting: bool = True
    accepted: Statement | None = None


class Shortage(BaseModel):
    positions: list[str]
    to: str
    passed: Statement
