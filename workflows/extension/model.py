"""A change that is asked for, with the assignment as it stood at the time."""

from collections.abc import Sequence
from datetime import date
from typing import TypeVar

from standards.assignments import AssignmentPeriod, Mission
from standards.extensions import ExtensionReason
from workflows.assignments.api import Assignment
from workflows.core.approvals import Chain, Progress
from workflows.core.records import Part, State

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

    @property
    def parts(self) -> Sequence[Part]:
        return self.before.parts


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
    def new_days_off(self) -> list[date]:
        return [day for day in self.days_off if day not in self.before.days_off]

    @property
    def coming_days_off(self) -> list[date]:
        """The days off that it sets, and that had not begun when it was asked for."""
        return [day for day in self.new_days_off if day > self.asked_on]


class Reassignment(AssignmentChange):
    """Its record's incident and request number are the new ones."""

    leaves: str  # the order that it is on now
    moves_on: date
    why: str = ""
    mission: Mission | None = None  # a team's, on the new incident
    waits_to_move: bool = False  # it is approved, and its day has not come

    @property
    def is_open(self) -> bool:
        return self.chain.is_open or self.waits_to_move


C = TypeVar("C", bound=AssignmentChange)
