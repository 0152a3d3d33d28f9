"""What is published when an assignment changes."""

from dataclasses import dataclass
from typing import ClassVar

from workflows.assignments.model import Assignment
from workflows.core.records import Record
from workflows.incidents.api import Incident


@dataclass(frozen=True)
class AssignmentEvent:
    """Any change, published after it is saved. Subscribe to this to hear of them all."""

    assignment: Record[Assignment]
    what: ClassVar[str]  # the change in one word, for the log


class AssignmentStarted(AssignmentEvent):
    what = "started"


class AssignmentExtended(AssignmentEvent):
    what = "extended"


class AssignmentReassigned(AssignmentEvent):
    what = "reassigned"


@dataclass(frozen=True)
class ReassignmentUndone(AssignmentEvent):
    """It is back where it was. `incident` and `request` are those of the mistaken order."""

    incident: Incident
    request: str | None
    reason: str
    what = "moved back"

    @property
    def was_never_there(self) -> bool:
        """False if it had rightly been on that order before."""
        return (self.incident.number, self.request) not in self.assignment.state.left


class AssignmentReleased(AssignmentEvent):
    what = "released"


class AssignmentCanceled(AssignmentEvent):
    what = "canceled"


class AssignmentReopened(AssignmentEvent):
    what = "reopened"


class AssignmentChanged(AssignmentEvent):
    """Its return travel or its rest changed, or it was corrected."""

    what = "changed"


@dataclass(frozen=True)
class AssignmentShared:
    """Its centers have changed. The context is at the center that keeps it."""

    assignment: Record[Assignment]


@dataclass(frozen=True)
class AssignmentEnding:
    """Published before a release or cancellation is saved, so a subscriber may change the state."""

    assignment: Record[Assignment]
    why: str


@dataclass(frozen=True)
class AssignmentMoving:
    """Published before a move to another order is saved, so a subscriber may change the state."""

    assignment: Record[Assignment]
    why: str


@dataclass(frozen=True)
class DetailsCorrected:
    """Published after the `AssignmentChanged` of a correction, with what it changed in words."""

    assignment: Record[Assignment]
    changes: str
    old_team_id: int | None = None  # the assignment's own, unless it was for the wrong team
