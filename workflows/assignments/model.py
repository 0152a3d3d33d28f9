"""An assignment, from its first work day to the end of the rest after it."""

from collections.abc import Sequence
from datetime import date, datetime
from enum import StrEnum

from pydantic import BaseModel

from standards import assignments, limits
from standards.assignments import (
    STANDARD_DAYS,
    AssignmentPeriod,
    Employment,
    Mission,
    ResourceKind,
    days,
)
from standards.identifiers import IncidentNumber, read_incident
from standards.text_folding import fold
from workflows.core.approvals import Approver
from workflows.core.records import Part, State

RECORD_TYPE = "assignment"
# The parts that a center can have in an assignment.
HOST = "host"
SENDING = "sending"
AREA = "area"
NATIONAL = "national"
_DESKS = {
    ResourceKind.PERSON: "overhead",
    ResourceKind.CREW: "crews",
    ResourceKind.TYPE_2_CREW: "crews",
    ResourceKind.EQUIPMENT: "equipment",
    ResourceKind.HELICOPTER_CREW: "aircraft",
    ResourceKind.CONTRACT_AIRCRAFT: "aircraft",
}


def usual_resource(request: str | None) -> ResourceKind:
    """Return the kind of resource that a request's letter suggests, when nothing else says."""
    by_letter = {
        "C": ResourceKind.CREW,
        "E": ResourceKind.EQUIPMENT,
        "A": ResourceKind.CONTRACT_AIRCRAFT,
    }
    return by_letter.get((request or "")[:1].upper(), ResourceKind.PERSON)


def desk_for(resource: ResourceKind) -> str:
    return _DESKS.get(resource, "teams")


class AssignmentStatus(StrEnum):
    ASSIGNED = "assigned"
    RELEASED = "released"  # the last day is settled, and may be still to come
    RETURNED = "returned"  # so is the return travel
    CANCELED = "canceled"


class Phase(StrEnum):
    """Where a resource is on a given day."""

    MOBILIZING = "mobilizing"
    WORKING = "working"
    RETURNING = "returning"
    RESTING = "resting"
    FREE = "free"


class BeforeMove(BaseModel):
    """What a reassignment changed, besides the order, so that it can be undone."""

    mission: Mission
    signed_by: dict[str, Approver]
    preposition: bool = False
    counted: bool = False  # it was a preposition that had lasted long enough to count
    interrupted: int | None = None
    centers: dict[str, str] = {}


class Assignment(State):
    status: str = AssignmentStatus.ASSIGNED
    name: str
    team_id: int | None = None  # a team's row, whatever `name` is corrected to
    resource: ResourceKind = ResourceKind.PERSON
    position: str = ""
    home_unit: str = ""
    employment: Employment = Employment.FEDERAL
    mission: Mission = Mission.FIRE
    remote: bool = False

    first_day: date
    length: int = STANDARD_DAYS  # as approved
    days_off: tuple[date, ...] = ()
    extensions: int = 0
    asking: int | None = None  # the record of an extension or reassignment being decided
    moves_on: date | None = None  # set once that reassignment is approved, until its day comes
    interrupted: int | None = None  # the request that its release, cancellation or move withdrew
    signed_by: dict[str, Approver] = {}  # by step, to offer for the next extension
    earlier_orders: list[str] = []  # those that it was reassigned from
    earlier_keys: list[str] = []  # so that a file that still has one adds nothing
    before_moves: list[BeforeMove] = []
    centers: dict[str, str] = {}  # each one's part, by unit; empty while only one center has it

    released_on: date | None = None  # the last day worked
    released_at: datetime | None = None
    home: date | None = None
    reason: str = ""
    is_void: bool = False  # canceled because its order was never filled with this team

    preposition: bool = False  # until it is reassigned to an incident
    needed: datetime | None = None
    rest_until: date | None = None  # a team's day of availability, if not the usual one
    rest_changed_by: str = ""

    @property
    def is_open(self) -> bool:
        return self.status in (AssignmentStatus.ASSIGNED, AssignmentStatus.RELEASED)

    @property
    def subject(self) -> str:
        return self.name

    @property
    def parts(self) -> Sequence[Part]:
        return [Part(name, unit) for unit, name in self.centers.items()]

    @property
    def desk(self) -> str:
        return desk_for(self.resource)

    @property
    def approved(self) -> AssignmentPeriod:
        return AssignmentPeriod(self.first_day, self.length, self.days_off)

    @property
    def is_settled(self) -> bool:
        """Whether it is running, with no extension or reassignment being decided."""
        return self.status == AssignmentStatus.ASSIGNED and not self.asking

    @property
    def awaits_approvals(self) -> bool:
        return bool(self.asking) and not self.moves_on

    @property
    def left(self) -> list[tuple[IncidentNumber, str | None]]:
        """The incident and request of each order that it was reassigned from, oldest first."""
        return [_order_in(key) for key in self.earlier_keys if key]

    @property
    def may_extend(self) -> bool:
        return self.is_settled and self.approved.can_be_extended

    @property
    def tour(self) -> AssignmentPeriod:
        if self.released_on:
            return self.approved.ended(self.released_on)
        return self.approved

    @property
    def last_day(self) -> date:
        return self.tour.last_day

    @property
    def days_off_after(self) -> list[date]:
        if self.home:
            return assignments.days_off_after(self.tour, self.home)
        return []

    @property
    def usually_available_on(self) -> date | None:
        if not self.home:
            return None
        if self.resource.is_team:
            return assignments.team_available_on(self.tour, self.home)
        return max([self.home, *self.days_off_after]) + days(1)

    @property
    def available_on(self) -> date | None:
        """The first day that it is free, which is unknown until the return travel is."""
        if not self.home:
            return None
        return self.rest_until or self.usually_available_on

    def phase(self, day: date) -> Phase:
        """Return where it is that day. Nobody counts as back until a person says so."""
        if self.status == AssignmentStatus.CANCELED:
            return Phase.FREE
        if day < self.first_day:
            return Phase.MOBILIZING
        if day <= self.last_day or self.status == AssignmentStatus.ASSIGNED:
            return Phase.WORKING
        if not (self.home and self.available_on) or day <= self.home:
            return Phase.RETURNING
        if day < self.available_on:
            return Phase.RESTING
        return Phase.FREE

    def overlaps(self, other: "Assignment") -> bool:
        """Whether the two share work days. One may begin on the day that the other ends."""
        if AssignmentStatus.CANCELED in (self.status, other.status):
            return False
        ends, other_ends = self.released_on or date.max, other.released_on or date.max
        return self.first_day < other_ends and other.first_day < ends

    def counts(self, now: datetime) -> bool:
        """Whether it is one of a team's assignments for the year.

        A preposition counts once it has lasted long enough, even if it is canceled after that.
        """
        if self.is_void:
            return False
        if any(before.counted for before in self.before_moves):
            return True
        if self.status == AssignmentStatus.CANCELED and not (self.preposition and self.released_at):
            return False
        if not self.preposition:
            return True
        held_until = min(now, self.released_at or now)
        long_enough = limits.PREPOSITION_COUNTS_AFTER
        if self.needed:
            return held_until - self.needed >= long_enough.value
        return min(held_until.date(), self.last_day + days(1)) - self.first_day >= long_enough.value

    @property
    def year(self) -> int:
        """The year that it began in, which for a team is when the IC traveled."""
        if self.resource.is_team:
            return (self.first_day - days(1)).year
        return self.first_day.year


def assignment_key(incident: IncidentNumber, request: str | None, assignment: Assignment) -> str:
    order = f"{incident.in_full} {request or '-'}"
    return f"{RECORD_TYPE} {order} {assignment.first_day} {fold(assignment.name)}"


def _order_in(key: str) -> tuple[IncidentNumber, str | None]:
    _, incident, request, *_ = key.split()
    if request == "-":
        return read_incident(incident), None
    return read_incident(incident), request
