"""A request that a center is trying to fill."""

from datetime import datetime
from enum import StrEnum

from standards.utf import confirmation_deadline, utf_deadline
from workflows.core.records import State
from workflows.incidents.api import Incident
from workflows.requests.titles import request_key


class RequestStatus(StrEnum):
    OPEN = "open"
    CAN_FILL = "can-fill"
    FILLED = "filled"
    UTF = "utf"
    CANCELED = "canceled"


UNPLACED = "unplaced"  # a name request may hold its number before its clock starts

STATUS_LABELS: dict[str, str] = {
    UNPLACED: "Not placed",
    RequestStatus.OPEN: "Open",
    RequestStatus.CAN_FILL: "Can fill",
    RequestStatus.FILLED: "Filled",
    RequestStatus.UTF: "Returned UTF",
    RequestStatus.CANCELED: "Canceled",
}


class Request(State):
    status: str = RequestStatus.OPEN
    received: datetime
    needed: datetime | None = None
    position: str = ""
    reason: str = ""  # for a UTF or a cancellation
    earlier: list[str] = []  # the statuses that Undo goes back through
    extra_until: datetime | None = None  # negotiated time to confirm, in the Northern Rockies
    extra_agreed_by: str = ""
    reorder_of: str = ""
    reordered_as: str = ""
    placed_here: bool = False  # this center sent it on, and `received` is when

    @property
    def is_open(self) -> bool:
        return self.status in (RequestStatus.OPEN, RequestStatus.CAN_FILL)

    @property
    def due(self) -> datetime:
        return utf_deadline(self.received)

    @property
    def confirm_by(self) -> datetime:
        standard = confirmation_deadline(self.received)
        return max(standard, self.extra_until or standard)

    def move_to(self, status: str, reason: str = "") -> None:
        self.earlier.append(self.status)
        self.status, self.reason = status, reason

    def go_back(self) -> None:
        """The deadline was never moved, so an open request resumes the original one."""
        self.status, self.reason = self.earlier.pop() if self.earlier else RequestStatus.OPEN, ""


def key_of(incident: Incident, request: str) -> str:
    return request_key("request", incident, request)
