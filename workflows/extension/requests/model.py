"""A request, with the assignment as it stood when the request was made."""

from datetime import date

from standards.assignments import AssignmentPeriod
from standards.extensions import ExtensionReason
from workflows.assignments.model import Assignment
from workflows.core.approvals import Chain, Progress
from workflows.core.records import State

EXTENSION, REASSIGNMENT = "extension", "reassignment"


class AssignmentChange(State):
    status: str = Progress.UNSENT
    assignment_id: int
    before: Assignment
    asked_on: date
    chain: Chain
    withdrawn_for: str = ""

    @property
    def is_open(self) -> bool:
        return self.chain.is_open

    @property
    def subject(self) -> str:
        return self.before.name


class Extension(AssignmentChange):
    length: int
    days_off: tuple[date, ...] = ()
    grounds: list[ExtensionReason]
    why: str = ""
    exception: str = ""  # why, where the area does not normally extend

    @property
    def tour(self) -> AssignmentPeriod:
        return AssignmentPeriod(self.before.first_day, self.length, self.days_off)

    @property
    def added(self) -> int:
        return self.tour.work_days - self.before.approved.work_days

    @property
    def coming_days_off(self) -> list[date]:
        """Those that this request sets, and that had not begun when it was made."""
        return [d for d in self.days_off if d > self.asked_on and d not in self.before.days_off]


class Reassignment(AssignmentChange):
    """Its record's incident and request number are the new ones."""

    leaves: str  # the order that it is on now
    moves_on: date
    why: str = ""
