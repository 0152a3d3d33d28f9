"""An order for a team, with every call that was made for it."""

from datetime import datetime
from enum import StrEnum

from pydantic import BaseModel

from standards.call_order import Call, CallBasis
from standards.choices import Choice
from storage.records import Predicate
from workflows.core.approvals import Chain, Progress
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, S, State
from workflows.incidents.api import Incident
from workflows.requests.api import request_key

KIND = "team-order"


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


class Result(StrEnum):
    FILLED = "filled"
    UNABLE = "unable"
    DECLINED = "declined"
    SET_ASIDE = "set-aside"  # it was never answered, and costs the area nothing


class Placed(BaseModel):
    """One call of a call-down. Until it is answered it holds its turn, or its team."""

    basis: CallBasis
    area: str = ""
    team: str = ""  # named by the call itself
    at: datetime
    takes_turn: bool = False  # on the national CIMT rotation, in the week of `at`
    directed: str = ""  # by whom and why, if it is out of order
    result: Result | None = None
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

    def answer(self, result: Result, at: datetime, reason: str = "", team: str = "") -> None:
        self.result, self.answered_at, self.reason, self.answered_for = result, at, reason, team


class Fill(BaseModel):
    """The team's days are in its assignment, which another center may keep."""

    team: str
    at: datetime
    assignment: int
    center: str


class Threat(BaseModel):
    consequences: str
    notified: str


class TeamOrder(State):
    status: str = OrderStatus.CALLING
    type: TeamType = TeamType.CIMT
    purpose: OrderPurpose = OrderPurpose.FIRE
    area: str
    needed: datetime
    rationale: str = ""
    chain: Chain | None = None
    threat: Threat | None = None
    calls: list[Placed] = []
    fill: Fill | None = None
    coordinated_with: str = ""  # at NMAC, about a long preposition
    reason: str = ""  # for a UTF or a cancellation

    @property
    def is_pending(self) -> bool:
        return self.status in (OrderStatus.APPROVAL, OrderStatus.CALLING)

    @property
    def is_open(self) -> bool:
        form_ctx = self.chain is not None and self.chain.is_open
        return self.is_pending or form_ctx or self.status == OrderStatus.PREPOSITIONED

    @property
    def subject(self) -> str | None:
        return self.fill.team if self.fill else None

    @property
    def up(self) -> Placed | None:
        return self.calls[-1] if self.calls and not self.calls[-1].result else None

    @property
    def is_approved(self) -> bool:
        return self.chain is None or self.chain.progress is Progress.APPROVED

    @property
    def goes_ahead_of_nmac(self) -> bool:
        return self.threat is not None and not self.is_approved

    def set_aside(self, at: datetime, reason: str) -> None:
        if placed := self.up:
            placed.answer(Result.SET_ASIDE, at, reason)
            placed.takes_turn = False


def key_of(incident: Incident, request: str) -> str:
    return request_key(KIND, incident, request)


def national(
    ctx: ReadContext, state: type[S], *tests: Predicate
) -> list[tuple[ReadContext, Record[S]]]:
    """Every center's records of a kind, each with the desk at which it can be changed."""
    return [(at, record) for at in ctx.everywhere for record in at.records.of(state, *tests)]


def orders(ctx: ReadContext, *tests: Predicate) -> list[tuple[ReadContext, Record[TeamOrder]]]:
    return national(ctx, TeamOrder, *tests)
