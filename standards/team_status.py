"""Where a team stands, and which of its assignments count."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum

from standards import limits


class DutyStatus(StrEnum):
    AVAILABLE = "available"
    PREPOSITIONED = "prepositioned"
    COMMITTED = "committed"
    RESTING = "resting"
    OFF_ROTATION = "off-rotation"
    UNAVAILABLE = "unavailable"


class Reach(StrEnum):
    """How far a team may be sent."""

    NATIONAL = "national"
    AREA = "area"
    LOCAL = "local"


# The codes on centers' status sheets.
CODES = {
    "AN": (DutyStatus.AVAILABLE, Reach.NATIONAL),
    "AG": (DutyStatus.AVAILABLE, Reach.AREA),
    "AL": (DutyStatus.AVAILABLE, Reach.LOCAL),
    "C": (DutyStatus.COMMITTED, Reach.NATIONAL),
    "O-R": (DutyStatus.OFF_ROTATION, Reach.NATIONAL),
    "U": (DutyStatus.UNAVAILABLE, Reach.NATIONAL),
    "UE": (DutyStatus.UNAVAILABLE, Reach.NATIONAL),
}


@dataclass(frozen=True)
class TeamSnapshot:
    """A team's status and whereabouts on one day."""

    name: str
    area: str
    status: DutyStatus = DutyStatus.AVAILABLE
    reach: Reach = Reach.NATIONAL
    assignments: int = 0  # this year
    substitutes: int = 0
    available_on: date | None = None
    day: int | None = None  # of its assignment; 0 or less until its first full day
    last_day: date | None = None
    working_in: str = ""  # the area where it is committed or staged, if that is known
    staged_by_nicc: bool = False
    incident: str = ""  # the one that it is committed to or staged for

    @property
    def goes_nationally(self) -> bool:
        too_many = self.substitutes > limits.BUYING_TEAM_MOST_SUBSTITUTES.value
        return self.reach is Reach.NATIONAL and not too_many

    @property
    def is_out_of_area(self) -> bool:
        return self.working_in not in ("", self.area)


def preposition_counts_from(needed: datetime) -> datetime:
    return needed + limits.PREPOSITION_COUNTS_AFTER.value


def keeps_place_until(filled: datetime) -> datetime:
    """The last moment at which a cancellation or a release gives the area its place back."""
    return filled + limits.PLACE_KEPT_IF_CANCELED_WITHIN.value
