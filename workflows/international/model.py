"""One traveler's way from a filled order to cleared for travel."""

from datetime import datetime
from enum import StrEnum
from typing import ClassVar

from standards.choices import Choice
from standards.international import manifest_deadline
from workflows.requests.api import UNFILLED, RequestRecord, RequestStatus


class Item(Choice):
    MANIFEST = "manifest", "Manifest filled in and checked"
    ITINERARY = "itinerary", "Itinerary attached"
    VEHICLE = "vehicle", "Vehicle information filled in"
    ATTACHMENTS = "attachments", "Traveler told of the order's attachments"


class Milestone(StrEnum):
    SUBMITTED = "submitted"
    AGENCY = "agency"
    COUNTRY = "country"
    TOLD = "told"
    CANCELED = "canceled"


MILESTONES = {
    Milestone.SUBMITTED: "Manifest submitted",
    Milestone.AGENCY: "Agency clearance",
    Milestone.COUNTRY: "Electronic Country Clearance",
    Milestone.TOLD: "Traveler told",
    Milestone.CANCELED: "Canceled",
}


class Status(StrEnum):
    MANIFEST_DUE = "manifest-due"
    SUBMITTED = "submitted"
    CLEARANCES_IN = "clearances-in"
    CLEARED = "cleared"
    CANCELED = "canceled"


STATUS_LABELS: dict[str, str] = {
    Status.MANIFEST_DUE: "Manifest due",
    Status.SUBMITTED: "Waiting for clearance",
    Status.CLEARANCES_IN: "Tell the traveler",
    Status.CLEARED: "Cleared for travel",
    Status.CANCELED: "Canceled",
}


class InternationalOrder(RequestRecord):
    is_shared: ClassVar[bool] = True

    status: str = Status.MANIFEST_DUE
    needed: datetime
    zone: str
    zone_is_a_guess: bool = False  # the earliest that it could be, until someone confirms it
    country: str = ""
    traveler: str = ""
    leaves: datetime | None = None
    vehicle: bool = False
    ticked: list[Item] = []
    reached: dict[Milestone, datetime] = {}  # in the order that they were recorded

    @classmethod
    def as_request_status(cls, status: str) -> RequestStatus:
        if status == Status.CANCELED:
            return RequestStatus.CANCELED
        return RequestStatus.OPEN

    def agrees_with(self, status: RequestStatus) -> bool:
        """The manifest and the clearances go on whether or not the request is filled yet."""
        return (self.status == Status.CANCELED) == (status in UNFILLED)

    @property
    def is_open(self) -> bool:
        return self.status not in (Status.CLEARED, Status.CANCELED)

    @property
    def subject(self) -> str | None:
        return self.traveler or None

    @property
    def due(self) -> datetime:
        return manifest_deadline(self.needed)

    @property
    def travels(self) -> datetime:
        """When the clearances must be in."""
        return self.leaves or self.needed

    @property
    def checklist(self) -> list[Item]:
        return [item for item in Item if item is not Item.VEHICLE or self.vehicle]

    def reach(self, milestone: Milestone, at: datetime) -> None:
        self.reached[milestone] = at
        self.status = self._status()

    def step_back(self) -> Milestone:
        milestone, _ = self.reached.popitem()
        self.status, self.reason = self._status(), ""
        return milestone

    def start_again(self) -> None:
        self.ticked, self.reached, self.status = [], {}, Status.MANIFEST_DUE

    def _status(self) -> Status:
        if Milestone.CANCELED in self.reached:
            return Status.CANCELED
        if Milestone.TOLD in self.reached:
            return Status.CLEARED
        if {Milestone.AGENCY, Milestone.COUNTRY} <= self.reached.keys():
            return Status.CLEARANCES_IN
        return Status.SUBMITTED if self.reached else Status.MANIFEST_DUE
