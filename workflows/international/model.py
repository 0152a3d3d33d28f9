"""An international order: who travels, and how far their manifest and clearances have come."""

from collections.abc import Sequence
from datetime import datetime
from enum import StrEnum
from typing import ClassVar

from pydantic import BaseModel

from standards.choices import Choice
from standards.international import manifest_deadline
from standards.person_names import name_key
from standards.time_zones import country_of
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


CLEARANCES = (Milestone.AGENCY, Milestone.COUNTRY)
_LONGEST_SUBJECT = 800  # characters, to fit an index entry in PostgreSQL


class CrewEntry(BaseModel):
    """Milestones that were recorded at one time for some of a crew."""

    milestones: list[Milestone]
    names: list[str]
    at: datetime
    withdrawn: bool = False  # they were held, and no longer have these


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


def _status_of(reached: dict[Milestone, datetime]) -> Status:
    if Milestone.SUBMITTED not in reached:
        return Status.MANIFEST_DUE
    if not all(clearance in reached for clearance in CLEARANCES):
        return Status.SUBMITTED
    if Milestone.TOLD not in reached:
        return Status.CLEARANCES_IN
    return Status.CLEARED


class InternationalOrder(RequestRecord):
    """One `traveler` has their milestones in `reached`. A `crew` has them in `crew_entries`."""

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
    crew: list[str] = []
    crew_name: str = ""
    crew_entries: list[CrewEntry] = []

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
        return " ".join([self.crew_name, *self.names]).strip()[:_LONGEST_SUBJECT] or None

    @property
    def names(self) -> list[str]:
        """Who travels. A lone traveler may have no name yet."""
        return self.crew or [self.traveler]

    @property
    def who(self) -> str:
        if self.crew:
            return self.crew_name or f"Crew of {len(self.crew)}"
        return self.traveler or self.crew_name

    @property
    def destination(self) -> str:
        """The country as it was given, or else the one that a zone abroad is in."""
        if self.country or country_of(self.zone) == "United States":
            return self.country
        return country_of(self.zone)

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

    @property
    def is_under_way(self) -> bool:
        return bool(self.reached or self.crew_entries)

    def reached_by(self, name: str) -> dict[Milestone, datetime]:
        if not self.crew:
            return self.reached
        reached: dict[Milestone, datetime] = {}
        for entry in self.crew_entries:
            if name not in entry.names:
                continue
            for milestone in entry.milestones:
                if entry.withdrawn:
                    reached.pop(milestone, None)
                else:
                    reached.setdefault(milestone, entry.at)
        return reached

    def names_at(self, *statuses: Status) -> list[str]:
        """Return the travelers who have come just this far."""
        return [name for name in self.names if _status_of(self.reached_by(name)) in statuses]

    def reach(self, milestone: Milestone, at: datetime) -> None:
        """Record a lone traveler's milestone, or that the order is canceled."""
        self.reached[milestone] = at
        self.status = self._status()

    def record(self, milestones: Sequence[Milestone], names: list[str], at: datetime) -> None:
        """Record milestones for these travelers. One that they have already keeps its time."""
        if self.crew:
            self.crew_entries.append(CrewEntry(milestones=list(milestones), names=names, at=at))
        else:
            for milestone in milestones:
                self.reached.setdefault(milestone, at)
        self.status = self._status()

    def hold(self, names: list[str], at: datetime) -> None:
        """Take back these crew members' clearances."""
        lost = [*CLEARANCES, Milestone.TOLD]
        self.crew_entries.append(CrewEntry(milestones=lost, names=names, at=at, withdrawn=True))
        self.status = self._status()

    def step_back(self) -> str:
        """Take back what was recorded last, and return what it was."""
        if self.reached:
            milestone, _ = self.reached.popitem()
            undone = MILESTONES[milestone]
        else:
            entry = self.crew_entries.pop()
            what = " and ".join(MILESTONES[milestone] for milestone in entry.milestones)
            if entry.withdrawn:
                what = "Hold"
            undone = f"{what} for {'; '.join(entry.names)}"
        self.status, self.reason = self._status(), ""
        return undone

    def set_travelers(self, names: list[str]) -> None:
        """Whoever stays on a crew keeps their milestones, and whoever joins it has none."""
        if len(names) <= 1 and not self.crew:
            self.traveler = "".join(names)
            return
        if not self.crew:
            self.crew_entries = [
                CrewEntry(milestones=[milestone], names=[self.traveler], at=at)
                for milestone, at in self.reached.items()
            ]
            self.traveler, self.reached = "", {}
        spelled = {name_key(name): name for name in names}
        for entry in self.crew_entries:
            entry.names = [spelled[key] for key in map(name_key, entry.names) if key in spelled]
        self.crew_entries = [entry for entry in self.crew_entries if entry.names]
        self.crew = names
        self.status = self._status()

    def start_again(self) -> None:
        self.ticked, self.reached, self.crew_entries = [], {}, []
        self.status = Status.MANIFEST_DUE

    def _status(self) -> Status:
        """Return the status of whoever is furthest behind."""
        if Milestone.CANCELED in self.reached:
            return Status.CANCELED
        return next(status for status in Status if self.names_at(status))
