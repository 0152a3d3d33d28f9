"""What is published after an assignment is saved."""

from dataclasses import dataclass
from typing import ClassVar

from workflows.assignments.model import Assignment
from workflows.core.records import Record


@dataclass(frozen=True)
class AssignmentEvent:
    """Any change to an assignment. Subscribe to this to hear of them all."""

    assignment: Record[Assignment]
    what: ClassVar[str]  # the change in one word, for the log


class AssignmentStarted(AssignmentEvent):
    what = "started"


class AssignmentExtended(AssignmentEvent):
    what = "extended"


class AssignmentReassigned(AssignmentEvent):
    what = "reassigned"


class AssignmentReleased(AssignmentEvent):
    what = "released"


class AssignmentCanceled(AssignmentEvent):
    what = "canceled"


class AssignmentReopened(AssignmentEvent):
    what = "reopened"


class AssignmentChanged(AssignmentEvent):
    """Its return travel or its rest changed, or it was corrected."""

    what = "changed"
