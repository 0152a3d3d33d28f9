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
from workflows.core.records import Record, State
from workflows.roster.rounds import COUNTERPARTS, Call, Purpose, Round, Shortage, Side, Statement

WRITTEN_STEP, AREA_STEP = "written", "area"


class Listing(State):
    team: str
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


class Master(Listing):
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


class MobilizationRoster(Listing):
    status: str = Status.DRAFT
    purpose: Purpose = Purpose.WILDFIRE
    base: list[Member]  # the master roster, or else the list as it was first loaded
    from_master: bool = False
    dispatcher: Approver
    since: datetime  # when it came to its present status
    ic: Approver | None = None
    counterpart: Approver | None = None
    area_approver: Approver | None = None
    in_briefing: datetime | None = None
    call: Call | None = None
    rounds: list[Round] = []
    is_agreed: bool = False  # the last round was accepted, and nothing has reopened it
    chain: Chain | None = None
    attached: Statement | None = None
    shortages: list[Shortage] = []
    requested: list[Member] = []  # those whose name requests were started from here
    closed: Statement | None = None
    canceled: str = ""

    @property
    def is_open(self) -> bool:
        return self.status not in (Status.CLOSED, Status.CANCELED)

    @property
    def is_negotiated(self) -> bool:
        """Only the teams with a maximum must hold the call and agree their roster."""
        return self.configuration.maximum is not None

    def role(self, side: Side) -> str:
        if side is Side.TEAM:
            leader = self.configuration.leader
            return leader[0].upper() + leader[1:]
        return COUNTERPARTS[self.purpose] if self.is_negotiated else "Requesting unit"

    @property
    def listed_leader(self) -> str | None:
        codes = [code for place in self.configuration.required[:1] for code in place.codes]
        able = (m for m in self.members if m.is_named and m.on_team and not m.trainee)
        return next((one.name for one in able if one.position in codes), None)

    def party(self, side: Side) -> Approver | None:
        """With no IC named, it is whoever the roster lists in that place."""
        if side is Side.HOST:
            return self.counterpart
        return self.ic or Approver.of(None, self.listed_leader or "")

    def account(self, side: Side | None) -> str | None:
        party = self.ic if side is Side.TEAM else self.counterpart
        return party.user_id if side and party else None

    def named(self, side: Side) -> str:
        party = self.party(side)
        return f"{party.name} ({self.role(side)})" if party else self.role(side)

    @property
    def turn(self) -> Side | None:
        if self.status == Status.PROPOSED:
            return self.rounds[-1].side.other
        return Side.TEAM if self.status == Status.DRAFT and self.is_negotiated else None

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
        step = self.chain.step(WRITTEN_STEP) if self.chain else None
        return self.needs_approval and not (step and step.is_approved)

    @property
    def lacks_attachment(self) -> bool:
        must = self.is_negotiated and (self.needs_approval or self.configuration.always_attached)
        return self.is_agreed and must and not self.attached

    @property
    def may_order(self) -> bool:
        """Added positions are ordered once they are agreed, and approved if they must be."""
        return self.is_agreed and not (self.lacks_approval or self.canceled)

    @property
    def limit(self) -> int | None:
        """How many it may hold. An agreed larger number replaces the maximum."""
        team, agreed = self.configuration, self.agreed
        if not (team.maximum and agreed):
            return team.maximum
        return agreed.counted if team.always_attached else max(team.maximum, agreed.counted)

    @property
    def check(self) -> RosterCheck:
        approved = self.agreed.counted if self.agreed and not self.lacks_approval else 0
        return check_roster(self.members, self.configuration, approved)

    @property
    def is_full(self) -> bool:
        return self.limit is not None and self.check.counted >= self.limit

    def changes_in(self, number: int) -> Difference:
        """What a round changed. They are numbered from 1."""
        before = self.rounds[number - 2].members if number > 1 else self.base
        return difference(before, self.rounds[number - 1].members)

    @property
    def changes_since(self) -> Difference:
        """What has changed since the last round."""
        return difference(self.rounds[-1].members if self.rounds else self.base, self.members)

    @property
    def unpassed(self) -> list[str]:
        """The positions with nobody in them, of which the receiving area has not been told."""
        short = Counter(one.role for one in self.members if one.on_team and not one.is_named)
        short |= Counter(self.check.unfilled)
        told = Counter(position for one in self.shortages for position in one.positions)
        return list((short - told).elements())

    @property
    def unrequested(self) -> list[Member]:
        """Those who were named for an added position, and have no name request yet."""
        changes = difference(self.base, self.members)
        filled = [new for old, new in changes.swapped if not old.is_named]
        added = [one for one in (*changes.added, *filled) if one.is_named and one.on_team]
        return [one for one in added if not any(map(one.is_same_person, self.requested))]

    def reopen(self) -> None:
        """Back to the IC. Approvals were for the roster as it was agreed, so they lapse."""
        self.is_agreed, self.attached = False, None
        if self.rounds:
            self.rounds[-1].waiting = False
        if self.chain:
            area = self.chain.step(AREA_STEP)
            self.area_approver = (area and area.approver) or self.area_approver
            if self.chain.progress is not Progress.DENIED:
                self.chain.withdrawn = "is being negotiated again"

    def restate(self, now: datetime) -> None:
        if (status := self._status()) != self.status:
            self.status, self.since = status, now

    def _status(self) -> Status:
        if self.canceled or self.closed:
            return Status.CANCELED if self.canceled else Status.CLOSED
        if self.is_negotiated and not self.call:
            return Status.CALL
        if not self.is_agreed:
            return Status.PROPOSED if self.rounds and self.rounds[-1].waiting else Status.DRAFT
        if self.chain and self.chain.is_open:
            return Status.APPROVING
        return Status.ATTACH if self.lacks_attachment else Status.AGREED


RosterRecord: TypeAlias = Record[MobilizationRoster]
