"""A team's master roster, and the mobilization roster that one order makes of it."""

from collections import Counter
from datetime import datetime
from enum import StrEnum
from typing import TypeAlias

from standards.rosters import (
    CONFIGURATIONS,
    Configuration,
    Difference,
    Member,
    RosterCheck,
    check_roster,
    difference,
)
from workflows.core.approvals import Approver, Chain, Progress
from workflows.core.records import Part, Record, State
from workflows.roster.rounds import COUNTERPARTS, Call, Purpose, Round, Shortage, Side, Statement

MASTER_TYPE, ROSTER_TYPE = "master-roster", "roster"
WRITTEN_STEP, AREA_STEP = "written", "area"


class TeamRoster(State):
    team: str
    team_id: int | None = None
    kind: str
    members: list[Member]

    @property
    def subject(self) -> str:
        return self.team

    @property
    def configuration(self) -> Configuration:
        return CONFIGURATIONS[self.kind]

    @property
    def check(self) -> RosterCheck:
        return check_roster(self.members, self.configuration)


class MasterRoster(TeamRoster):
    status: str = "master"
    year: int

    @property
    def is_open(self) -> bool:
        return False  # nothing about it is ever due


class Status(StrEnum):
    CALL = "call"
    DRAFT = "draft"
    PROPOSED = "proposed"
    APPROVING = "approving"
    ATTACH = "attach"
    AGREED = "agreed"
    CLOSED = "closed"
    CANCELED = "canceled"


class MobilizationRoster(TeamRoster):
    status: str = Status.DRAFT
    purpose: Purpose = Purpose.WILDFIRE
    base: list[Member]  # the master roster, or else the list as it was first loaded
    from_master: bool = False
    dispatcher: Approver
    since: datetime  # when it came to its present status
    ic: Approver | None = None
    counterpart: Approver | None = None
    area_approver: Approver | None = None
    self_named: list[Approver] = []  # those who made themselves one of these two
    in_briefing: datetime | None = None
    call: Call | None = None
    rounds: list[Round] = []
    is_agreed: bool = False  # the last round was accepted, and nothing has reopened it
    chain: Chain | None = None
    attached: Statement | None = None
    attached_before_denial: Statement | None = None
    shortages: list[Shortage] = []
    requested: list[Member] = []  # those whose name requests were started from here
    closed: Statement | None = None
    canceled: str = ""
    centers: dict[str, str] = {}  # as on an assignment

    @property
    def parts(self) -> list[Part]:
        return [Part(name, unit) for unit, name in self.centers.items()]

    @property
    def is_open(self) -> bool:
        return self.status not in (Status.CLOSED, Status.CANCELED)

    @property
    def is_negotiated(self) -> bool:
        """Whether it needs the call and an agreement, as only teams with a maximum do."""
        return self.configuration.maximum is not None

    def role(self, side: Side) -> str:
        if side is Side.TEAM:
            leader = self.configuration.leader
            return leader[0].upper() + leader[1:]
        if self.is_negotiated:
            return COUNTERPARTS[self.purpose]
        return "Requesting unit"

    @property
    def listed_leader(self) -> str | None:
        codes = [code for place in self.configuration.required[:1] for code in place.codes]
        able = (
            member
            for member in self.members
            if member.is_named and member.on_team and not member.trainee
        )
        return next((member.name for member in able if member.position in codes), None)

    def party(self, side: Side) -> Approver | None:
        """Return who speaks for a side. With no IC named, that is the roster's listed leader."""
        if side is Side.HOST:
            return self.counterpart
        return self.ic or Approver.of(None, self.listed_leader or "")

    def account(self, side: Side | None) -> str | None:
        """Return the Slack id of whoever speaks for a side, if they are in Slack."""
        party = self.ic if side is Side.TEAM else self.counterpart
        return party.user_id if side and party else None

    def named(self, side: Side) -> str:
        party = self.party(side)
        return f"{party.name} ({self.role(side)})" if party else self.role(side)

    @property
    def turn(self) -> Side | None:
        if self.status == Status.PROPOSED:
            return self.rounds[-1].side.other
        if self.status == Status.DRAFT and self.is_negotiated:
            return Side.TEAM
        return None

    @property
    def speaking_side(self) -> Side:
        """The side that speaks next. Where no negotiation is required, the team may start one."""
        return self.turn or Side.TEAM

    @property
    def agreed(self) -> Round | None:
        return self.rounds[-1] if self.is_agreed else None

    @property
    def needs_approval(self) -> bool:
        """Whether the agreed roster is outside the standard size."""
        agreed = self.agreed
        return bool(agreed and check_roster(agreed.members, self.configuration).needs_approval)

    @property
    def lacks_approval(self) -> bool:
        step = self.chain and self.chain.step(WRITTEN_STEP)
        return self.needs_approval and not (step and step.is_approved)

    @property
    def lacks_attachment(self) -> bool:
        must = self.is_negotiated and (self.needs_approval or self.configuration.always_attached)
        return self.is_agreed and must and not self.attached

    @property
    def may_order(self) -> bool:
        """Whether added positions may be ordered: they are agreed, and approved if need be."""
        return self.is_agreed and not (self.lacks_approval or self.canceled)

    @property
    def limit(self) -> int | None:
        """How many it may hold. An agreed larger number replaces the maximum."""
        team, agreed = self.configuration, self.agreed
        if not (team.maximum and agreed):
            return team.maximum
        if team.always_attached:
            return agreed.counted
        return max(team.maximum, agreed.counted)

    @property
    def check(self) -> RosterCheck:
        approved = self.agreed.counted if self.agreed and not self.lacks_approval else 0
        return check_roster(self.members, self.configuration, approved)

    @property
    def is_full(self) -> bool:
        return self.limit is not None and self.check.counted >= self.limit

    def members_after(self, number: int) -> list[Member]:
        """Return the members in a round. Rounds are numbered from 1, and 0 is the base."""
        if number == 0:
            return self.base
        return self.rounds[number - 1].members

    def changes_in(self, number: int) -> Difference:
        return difference(self.members_after(number - 1), self.members_after(number))

    @property
    def changes_since(self) -> Difference:
        """What has changed since the last round."""
        return difference(self.members_after(len(self.rounds)), self.members)

    @property
    def unpassed(self) -> list[str]:
        """The positions with nobody in them, of which the receiving area has not been told."""
        short = Counter(
            member.role for member in self.members if member.on_team and not member.is_named
        )
        short |= Counter(self.check.unfilled)
        told = Counter(position for shortage in self.shortages for position in shortage.positions)
        return list((short - told).elements())

    @property
    def unrequested(self) -> list[Member]:
        """Those who were named for an added position, and have no name request yet."""
        changes = difference(self.base, self.members)
        filled = [new for old, new in changes.swapped if not old.is_named]
        added = [
            member for member in (*changes.added, *filled) if member.is_named and member.on_team
        ]
        return [member for member in added if not any(map(member.is_same_person, self.requested))]

    def reopen(self) -> None:
        """Hand the roster back to the IC. Approvals were for it as agreed, so they lapse."""
        self.is_agreed = False
        self.attached = None
        if self.rounds:
            self.rounds[-1].waiting = False
        if self.chain:
            self.self_named = self.chain.self_named
            area = self.chain.step(AREA_STEP)
            if area and area.approver:
                self.area_approver = area.approver
            if self.chain.progress is not Progress.DENIED:
                self.chain.withdrawn = "is being negotiated again"

    def update_status(self, now: datetime) -> None:
        status = self._status()
        if status != self.status:
            self.status = status
            self.since = now

    def _status(self) -> Status:
        if self.canceled:
            return Status.CANCELED
        if self.closed:
            return Status.CLOSED
        if self.is_negotiated and not self.call:
            return Status.CALL
        if not self.is_agreed:
            if self.rounds and self.rounds[-1].waiting:
                return Status.PROPOSED
            return Status.DRAFT
        if self.chain and self.chain.is_open:
            return Status.APPROVING
        if self.lacks_attachment:
            return Status.ATTACH
        return Status.AGREED


RosterRecord: TypeAlias = Record[MobilizationRoster]


def kind_for(kind: str, purpose: Purpose) -> str:
    """Return the configuration to use. A CIMT goes to an all-hazard incident in a smaller one."""
    if kind not in ("cimt", "all-hazard"):
        return kind
    if purpose is Purpose.ALL_HAZARD:
        return "all-hazard"
    return "cimt"
