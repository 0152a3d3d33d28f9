"""The state of an order for a team, with every call that was made for it."""

from datetime import date, datetime
from enum import StrEnum
from typing import ClassVar

from pydantic import BaseModel

from standards.call_order import Call, CallBasis
from standards.choices import Choice
from workflows.core.approvals import Chain, Progress
from workflows.core.records import Part
from workflows.incidents.api import Incident
from workflows.requests.api import PENDING, RequestRecord, RequestStatus, request_key

TEAM_ORDER_TYPE_NAME = "team-order"


class TeamType(Choice):
    CIMT = "cimt", "CIMT"
    NIMO = "nimo", "NIMO team"
    TYPE_3 = "type3", "Type 3 IMT"
    BUYING = "buying", "Buying team"


class OrderPurpose(Choice):
    FIRE = "fire", "A wildfire"
    ALL_HAZARD = "all-hazard", "An all-hazard incident"
    FEMA = "fema", "An all-hazard incident, under FEMA"
    GACC_PREPOSITION = "gacc", "A GACC preposition"
    NICC_PREPOSITION = "nicc", "A NICC preposition"

    @property
    def is_preposition(self) -> bool:
        return self in (OrderPurpose.GACC_PREPOSITION, OrderPurpose.NICC_PREPOSITION)


class OrderStatus(StrEnum):
    APPROVAL = "approval"
    CALLING = "calling"
    PREPOSITIONED = "prepositioned"
    FILLED = "filled"
    UTF = "utf"
    DENIED = "denied"
    CANCELED = "canceled"


class CallResult(StrEnum):
    FILLED = "filled"
    UNABLE = "unable"
    DECLINED = "declined"
    SET_ASIDE = "set-aside"  # it was never answered, and costs the area nothing


class PlacedCall(BaseModel):
    """One call of a call-down. Until it is answered it holds its turn, or its team."""

    basis: CallBasis
    area: str = ""
    team: str = ""  # named by the call itself
    at: datetime
    takes_turn: bool = False  # on the national CIMT rotation, in the week of `at`
    directed: str = ""  # by whom and why, if it is out of order
    result: CallResult | None = None
    answered_at: datetime | None = None
    answered_for: str = ""  # the team that filled it, or whose IC declined
    reason: str = ""
    relisted: bool = False  # a coordinator has since made the area available again

    @property
    def call(self) -> Call:
        return Call(self.basis, self.area, self.team)

    @property
    def who(self) -> str:
        return self.team or self.area or "Any area"

    @property
    def is_refused(self) -> bool:
        return self.result in (CallResult.UNABLE, CallResult.DECLINED)

    def answer(self, result: CallResult, at: datetime, reason: str = "", team: str = "") -> None:
        self.result = result
        self.answered_at = at
        self.reason = reason
        self.answered_for = team


class RestCutShort(BaseModel):
    """A team's rest after its last assignment, as it stood before NMAC's override ended it."""

    assignment: int
    center: str
    rest_until: date | None
    rest_changed_by: str


class Fill(BaseModel):
    """The team that was sent. Its days are in its assignment, which another center may keep."""

    team: str
    at: datetime
    assignment: int
    center: str
    team_id: int | None = None
    rest_cut_short: RestCutShort | None = None


class Threat(BaseModel):
    consequences: str
    notified: str


# An order that NMAC denied says nothing of its request, which may be ordered again.
_REQUEST_STATUSES: dict[str, RequestStatus] = {
    OrderStatus.APPROVAL: RequestStatus.OPEN,
    OrderStatus.CALLING: RequestStatus.OPEN,
    OrderStatus.PREPOSITIONED: RequestStatus.FILLED,
    OrderStatus.FILLED: RequestStatus.FILLED,
    OrderStatus.UTF: RequestStatus.UTF,
    OrderStatus.CANCELED: RequestStatus.CANCELED,
}


class TeamOrder(RequestRecord):
    is_shared: ClassVar[bool] = True
    is_filled_on_own_card: ClassVar[bool] = True

    status: str = OrderStatus.CALLING
    type: TeamType = TeamType.CIMT
    purpose: OrderPurpose = OrderPurpose.FIRE
    area: str
    needed: datetime
    rationale: str = ""
    chain: Chain | None = None
    threat: Threat | None = None
    calls: list[PlacedCall] = []
    fill: Fill | None = None
    coordinated_with: str = ""  # at NMAC, about a long preposition
    awaits_placing: bool = False  # the next call is national, and the top center lacks the order
    also_entered_at: list[str] = []  # the units of centers that no placement links to it

    @property
    def parts(self) -> list[Part]:
        return [*super().parts, *(Part("other", unit) for unit in self.also_entered_at)]

    @classmethod
    def as_request_status(cls, status: str) -> RequestStatus | None:
        return _REQUEST_STATUSES.get(status)

    def agrees_with(self, status: RequestStatus) -> bool:
        """The call-down goes on after someone has said that the request can be filled."""
        return super().agrees_with(status) or (self.is_pending and status in PENDING)

    @property
    def is_placeable(self) -> bool:
        return self.is_pending

    @property
    def is_pending(self) -> bool:
        return self.status in (OrderStatus.APPROVAL, OrderStatus.CALLING)

    @property
    def is_open(self) -> bool:
        awaits_nmac = self.chain is not None and self.chain.is_open
        return self.is_pending or awaits_nmac or self.status == OrderStatus.PREPOSITIONED

    @property
    def subject(self) -> str | None:
        return self.fill.team if self.fill else None

    @property
    def up(self) -> PlacedCall | None:
        """The call that is waiting for an answer."""
        if self.calls and not self.calls[-1].result:
            return self.calls[-1]
        return None

    @property
    def awaits_answer(self) -> bool:
        return self.status == OrderStatus.CALLING and self.up is not None

    @property
    def last_refusal(self) -> PlacedCall | None:
        """The last call that was answered, if it was refused."""
        answered = [placed for placed in self.calls if placed.result]
        if answered and answered[-1].is_refused:
            return answered[-1]
        return None

    @property
    def is_approved(self) -> bool:
        return self.chain is None or self.chain.progress is Progress.APPROVED

    @property
    def goes_ahead_of_nmac(self) -> bool:
        return self.threat is not None and not self.is_approved

    def unfill(self) -> None:
        """Take back the fill, so that the call that it answered is up again."""
        self.fill = None
        self.coordinated_with = ""
        self.status = OrderStatus.CALLING
        unanswered = {"result": None, "answered_at": None, "answered_for": "", "reason": ""}
        self.calls[-1] = self.calls[-1].model_copy(update=unanswered)

    def set_aside(self, at: datetime, reason: str) -> None:
        placed = self.up
        if placed:
            placed.answer(CallResult.SET_ASIDE, at, reason)
            placed.takes_turn = False


def key_of(incident: Incident, request: str) -> str:
    """Return the key of the team order on this request."""
    return request_key(TEAM_ORDER_TYPE_NAME, incident, request)
