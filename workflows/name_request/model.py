"""A request for one person, crew or piece of equipment by name."""

from datetime import datetime

from standards.findings import Finding
from standards.name_requests import Case, lacking
from workflows.core.approvals import Chain, Progress
from workflows.utf.model import STANDING, UNPLACED, Request

KIND = "name-request"


class NameRequest(Request, Case):
    """Until it is placed, `received` is when it was started here."""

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
        return lacking(self)

    @property
    def is_ready(self) -> bool:
        approved = self.chain.progress is Progress.APPROVED
        return self.status == UNPLACED and approved and not self.lacks

    def move_to(self, status: str, reason: str = "") -> None:
        """However it gets there, by a button or from a report, nobody is asked any longer."""
        super().move_to(status, reason)
        self.chain.withdraw(f'is now marked "{STANDING[status]}"')
