"""A request that a center is trying to fill."""

from collections.abc import Sequence
from datetime import datetime
from enum import StrEnum
from typing import ClassVar

from pydantic import BaseModel, Field

from standards.utf import confirmation_deadline, utf_deadline
from workflows.core.records import Part, Record, State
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
STATUS_CHANGES = {  # what a person did, in the log and in notices
    RequestStatus.OPEN: "reopened it",
    RequestStatus.CAN_FILL: "said it can be filled",
    RequestStatus.FILLED: "marked it filled",
    RequestStatus.UTF: "returned it UTF",
    RequestStatus.CANCELED: "canceled it",
}

PENDING = (RequestStatus.OPEN, RequestStatus.CAN_FILL)
UNFILLED = (RequestStatus.UTF, RequestStatus.CANCELED)  # ended, with nobody coming
_BY_VALUE = {status.value: status for status in RequestStatus}
VOID_LABEL = "Void"


class Placement(BaseModel):
    """One center's passing of a request to another. Both are given by unit."""

    by: str
    center: str
    at: datetime
    returned: str = ""  # why it came back UTF, if it has


class RequestRecord(State):
    """A record that stands for a request: a clock, a name request, or an order of some kind.

    Saving one with a new status changes the request's, and its other records follow.
    """

    # A shared record is one for all the centers that it is placed with. Otherwise each has its own.
    is_shared: ClassVar[bool] = False
    # Its fill needs more than a status, so nothing else can mark its request filled.
    is_filled_on_own_card: ClassVar[bool] = False

    reason: str = ""  # for a UTF or a cancellation
    placements: list[Placement] = Field(default_factory=list)
    voided: str = ""  # why, if it was entered by mistake

    @classmethod
    def as_request_status(cls, status: str) -> RequestStatus | None:
        """Return what one of this type's statuses says of the request, if it says anything."""
        return _BY_VALUE.get(status)

    @property
    def request_status(self) -> RequestStatus | None:
        return self.as_request_status(self.status)

    def agrees_with(self, status: RequestStatus) -> bool:
        """Return whether the record is right as it is, for a request with this status."""
        return self.request_status is status

    @property
    def is_placeable(self) -> bool:
        return self.request_status is RequestStatus.OPEN

    def placement_by(self, center: str) -> Placement | None:
        return next((one for one in self.placements if one.by == center), None)

    def placement_at(self, center: str) -> Placement | None:
        return next((one for one in self.placements if one.center == center), None)

    def placed_with(self, center: str) -> str | None:
        """Return the unit that this center has passed it to, unless it has come back."""
        placement = self.placement_by(center)
        if placement and not placement.returned:
            return placement.center
        return None

    def was_returned_by(self, center: str) -> bool:
        placement = self.placement_at(center)
        return placement is not None and bool(placement.returned)

    @property
    def first_center(self) -> str:
        """The center that it was first placed from."""
        return next(one.by for one in self.placements if not self.placement_at(one.by))

    @property
    def parts(self) -> Sequence[Part]:
        if not (self.is_shared and self.placements):
            return ()
        others = [Part("receiving", placement.center) for placement in self.placements]
        return [Part("ordering", self.first_center), *others]


class Request(RequestRecord):
    status: str = RequestStatus.OPEN
    received: datetime
    needed: datetime | None = None
    position: str = ""
    earlier: list[str] = []  # the statuses that Undo goes back through
    extra_until: datetime | None = None  # negotiated time to confirm, in the Northern Rockies
    extra_agreed_by: str = ""
    reorder_of: str = ""
    reordered_as: str = ""
    placed_here: bool = False  # this center sent it on, and `received` is when
    handed_over: bool = False  # another center's Place with started it, and nobody here typed it

    @property
    def is_open(self) -> bool:
        return self.status in PENDING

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

    def follow(self, status: RequestStatus, reason: str) -> None:
        """Take the status that the request was given elsewhere, forward or by an undo."""
        if status not in self.earlier:
            self.move_to(status, reason)
            return
        del self.earlier[self.earlier.index(status) :]
        self.status, self.reason = status, ""

    def relink(self, old: str, new: str) -> bool:
        """Correct a reorder's link to a number that has changed, and say whether there was one."""
        was_linked = old in (self.reorder_of, self.reordered_as)
        if self.reorder_of == old:
            self.reorder_of = new
        if self.reordered_as == old:
            self.reordered_as = new
        return was_linked

    def go_back(self) -> None:
        """The deadline was never moved, so an open request resumes the original one."""
        self.status, self.reason = self.earlier.pop() if self.earlier else RequestStatus.OPEN, ""


def seen_from(record: Record[Request], center: str) -> Request:
    """Return a request as one center sees it. Each center's 48 hours run from its own receipt."""
    request = record.state
    placement = request.placement_at(center)
    if not placement:
        return request
    own: dict[str, object] = {}
    if center != record.center:
        own |= {"received": placement.at, "placed_here": False}
    if placement.returned:
        own |= {"status": RequestStatus.UTF, "reason": placement.returned}
    return request.model_copy(update=own)


def key_of(incident: Incident, request: str) -> str:
    return request_key("request", incident, request)
