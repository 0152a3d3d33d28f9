"""A request for one person, crew or piece of equipment by name."""

from datetime import datetime
from typing import ClassVar

from standards.findings import Finding
from standards.name_requests import NameRequestFacts, check_ready_to_place
from workflows.core.approvals import Chain, Progress
from workflows.requests.api import STATUS_LABELS, UNPLACED, Request

TYPE_NAME = "name-request"


class NameRequest(Request, NameRequestFacts):
    """Until it is placed, `received` is when it was started here."""

    is_shared: ClassVar[bool] = True

    status: str = UNPLACED
    desk: str
    placed: bool = False
    confirmed_at: datetime | None = None
    chain: Chain = Chain()

    @property
    def is_open(self) -> bool:
        return self.status == UNPLACED or super().is_open

    @property
    def subject(self) -> str:
        return self.name

    @property
    def lacks(self) -> list[Finding]:
        return check_ready_to_place(self)

    @property
    def is_ready(self) -> bool:
        approved = self.chain.progress is Progress.APPROVED
        return self.status == UNPLACED and approved and not self.lacks

    @property
    def is_placeable(self) -> bool:
        return self.is_ready or super().is_placeable

    def move_to(self, status: str, reason: str = "") -> None:
        """However it gets there, by a button or from a report, nobody is asked any longer."""
        super().move_to(status, reason)
        self.chain.withdraw(f'is now marked "{STATUS_LABELS[status]}"')
