"""A chain of approvals as it is stored, and how it follows the rules."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import date, datetime, tzinfo
from enum import StrEnum
from itertools import takewhile
from typing import Self

from pydantic import BaseModel, ConfigDict

from standards.choices import Choice
from standards.dates import show_date
from standards.person_names import same_name
from standards.sources import Source
from standards.times import show_time
from workflows.core.people import Person


class Approver(BaseModel):
    """Someone in Slack, who is asked by DM, or just a name, whom the desk calls."""

    model_config = ConfigDict(frozen=True)

    name: str
    user_id: str | None = None

    @classmethod
    def of(cls, person: Person | None, name: str = "") -> Self | None:
        """Return the person picked in Slack, or else the typed name, or else None."""
        if person:
            return cls(name=person.name, user_id=person.id)
        return cls(name=name) if name else None

    def is_same(self, other: "Approver") -> bool:
        """Return whether two approvers are one person: by Slack account, or else by name."""
        if self.user_id and other.user_id:
            return self.user_id == other.user_id
        return same_name(self.name, other.name)


@dataclass(frozen=True)
class RequiredApproval:
    """One approval that the rules call for."""

    key: str  # says which step this is when the chain is reworked
    role: str  # "Home unit supervisor"
    # What is being approved, by label. A change to any of these voids this approval.
    covers: Mapping[str, object] = field(default_factory=dict)
    _: KW_ONLY
    asks: str = "approve"  # finishes "You are asked to …"
    approver: Approver | None = None  # until the desk names someone else
    own: bool = False  # the subject's own concurrence, the one step that they may answer
    written: bool = False  # an answer by phone, by radio or in person is not enough
    last: bool = False  # stands only while every step before it does
    source: Source | None = None
    asked_with: str = ""  # the key of a later step. One who holds both is asked once, at that one


class Verdict(Choice):
    APPROVED = "approved", "Approved"
    DENIED = "denied", "Denied"
    SENT_BACK = "sent-back", "Sent back"


class Means(Choice):
    PHONE = "phone", "by phone"
    IN_PERSON = "in-person", "in person"
    RADIO = "radio", "by radio"
    TEXT = "text", "by text message"
    EMAIL = "email", "by email"
    SIGNED = "signed", "on a signed document"
    IROC = "iroc", "in IROC"
    SLACK = "slack", "in Slack"


WRITTEN = (Means.EMAIL, Means.SIGNED, Means.SLACK)


class Decision(BaseModel):
    verdict: Verdict
    by: Approver
    at: datetime
    means: Means = Means.SLACK
    note: str = ""
    recorded_by: str = ""  # the dispatcher, if it was given outside Slack
    recorded_at: datetime | None = None
    recorder_id: str | None = None
    entered_in: int = 0  # the record's version then. Answers that were given at once share it
    scan_id: int | None = None  # of the signed paper form that it is on

    @property
    def supplier(self) -> Approver:
        """Whoever put this answer into the record."""
        if self.recorded_by:
            return Approver(name=self.recorded_by, user_id=self.recorder_id)
        return self.by


class Step(BaseModel):
    key: str
    role: str
    covers: dict[str, str] = {}
    asks: str = "approve"
    own: bool = False
    written: bool = False
    source: str = ""
    approver: Approver | None = None
    decision: Decision | None = None
    voided_at: datetime | None = None
    voided_for: str = ""
    asked_with: str = ""

    @property
    def is_approved(self) -> bool:
        return self.decision is not None and self.decision.verdict is Verdict.APPROVED

    @property
    def user_id(self) -> str | None:
        return self.approver.user_id if self.approver else None

    @property
    def approver_name(self) -> str | None:
        return self.approver.name if self.approver else None

    def is_held_by(self, who: Approver | None) -> bool:
        return bool(who and self.approver and self.approver.is_same(who))

    def asks_the_same(self, other: "Step") -> bool:
        return (self.key, self.covers, self.written) == (other.key, other.covers, other.written)

    def __str__(self) -> str:
        if self.approver:
            return f"{self.approver.name} ({self.role})"
        return self.role


class Progress(StrEnum):
    UNSENT = "unsent"
    WAITING = "waiting"
    SENT_BACK = "sent-back"
    APPROVED = "approved"
    DENIED = "denied"
    WITHDRAWN = "withdrawn"


class Chain(BaseModel):
    """Embed one in a workflow's state. `subject` is the person whom it is about, if any."""

    subject: Approver | None = None
    steps: list[Step] = []
    sender: Approver | None = None
    since: datetime | None = None  # when it came to whoever has it now
    reply: str = ""  # the desk's reply to the approver who sent it back
    withdrawn: str = ""  # how, as in "was withdrawn"
    asked: list[str] = []  # everyone who was sent a step, and so may be told what became of it
    selves: list[Approver] = []  # those who gave the subject's own answer
    self_named: list[Approver] = []  # those who made themselves an approver
    reported: list[str] = []  # the keys of the flags that a coordinator was told of

    @property
    def open_steps(self) -> list[Step]:
        return [step for step in self.steps if not step.is_approved]

    @property
    def pending(self) -> Step | None:
        """The first step that is not approved."""
        return next((step for step in self.steps if not step.is_approved), None)

    @property
    def progress(self) -> Progress:
        if self.withdrawn:
            return Progress.WITHDRAWN
        if not self.sender:
            return Progress.UNSENT
        step = self.pending
        if not step:
            return Progress.APPROVED
        if step.decision:
            return Progress(step.decision.verdict.value)
        return Progress.WAITING

    @property
    def is_open(self) -> bool:
        return self.progress in (Progress.WAITING, Progress.SENT_BACK)

    @property
    def is_decided(self) -> bool:
        return self.progress in (Progress.APPROVED, Progress.DENIED)

    @property
    def turn(self) -> Step | None:
        return self.pending if self.progress is Progress.WAITING else None

    @property
    def standing(self) -> str:
        step = self.turn
        if step:
            return f"Waiting on {step.approver_name or step.role}"
        return self.progress.value.replace("-", " ").capitalize()

    @property
    def last_answered(self) -> Step | None:
        """The step whose answer was entered last."""
        entered = [
            (step.decision.recorded_at or step.decision.at, place)
            for place, step in enumerate(self.steps)
            if step.decision
        ]
        return self.steps[max(entered)[1]] if entered else None

    def step(self, key: str) -> Step | None:
        return next((step for step in self.steps if step.key == key), None)

    def steps_in_turn(self, who: Approver | None = None) -> list[Step]:
        """Return the waiting step, and those right after it that its approver, or `who`, holds."""
        if not self.turn:
            return []
        turn, *later = self.open_steps
        return [turn, *takewhile(lambda step: step.is_held_by(who or turn.approver), later)]

    def answered_with(self, step: Step) -> list[Step]:
        """Return a step, with any others that the same answer or paper form was for."""
        entered_in = step.decision.entered_in if step.decision else 0
        if not entered_in:
            return [step]
        return [one for one in self.steps if one.decision and one.decision.entered_in == entered_in]

    def assign(self, step: Step, approver: Approver, by: Approver) -> None:
        """Give a step to someone, and note it if they chose themselves."""
        step.approver = approver
        is_their_own = step.own and self.subject and self.subject.is_same(by)
        if approver.is_same(by) and not is_their_own:
            self.note_self_naming(by)

    def note_self_naming(self, who: Approver) -> None:
        if not any(who.is_same(known) for known in self.self_named):
            self.self_named.append(who)

    def is_self_named(self, step: Step) -> bool:
        return any(step.is_held_by(who) for who in self.self_named)

    def bring_together(self) -> None:
        """Move a step to just before the one that it is asked with, if one person holds both."""
        for step in list(self.steps):
            later = self.step(step.asked_with)
            if not (later and later.is_held_by(step.approver)):
                continue
            if not step.is_approved or self.answered_with(later) == [step, later]:
                self.steps.remove(step)
                self.steps.insert(self.steps.index(later), step)

    def withdraw(self, how: str = "was withdrawn") -> None:
        """Stop asking. What was already approved stays on the record."""
        if self.is_open:
            self.withdrawn = how

    def follow(self, needs: Sequence[RequiredApproval], now: datetime, zone: tzinfo) -> list[str]:
        """Rebuild the steps as the rules call for them, and return the changes for the log."""
        old_steps = {step.key: step for step in self.steps}
        is_new = not self.steps
        was_sent_back = self.progress is Progress.SENT_BACK
        was_pending = self.pending
        self.steps = []
        changes = []
        for need in needs:
            step = _step_for(need, zone)
            if need.key in old_steps:
                changes += self._carry_over(old_steps.pop(need.key), step, need, now)
            elif not is_new:
                changes.append(f"{need.role} was added")
            self.steps.append(step)
        self.bring_together()
        if was_sent_back and was_pending and self.pending and self.pending.key != was_pending.key:
            self.resume()  # it is another's turn, and the one who sent it back is asked again
        return changes + [f"{step.role} is no longer needed" for step in old_steps.values()]

    def resume(self) -> None:
        for step in self.steps:
            if step.decision and step.decision.verdict is Verdict.SENT_BACK:
                step.decision = None

    def _carry_over(
        self, old: Step, step: Step, need: RequiredApproval, now: datetime
    ) -> list[str]:
        step.approver = old.approver or step.approver
        step.decision = old.decision
        step.voided_at, step.voided_for = old.voided_at, old.voided_for
        if not (old.decision and old.is_approved):
            return []
        why = differences(old.covers, step.covers)
        if not why and need.last and self.pending:
            why = f"it must come after {self.pending.role}"
        if not why and need.written and old.decision.means not in WRITTEN:
            why = "it must now be in writing"
        if not why:
            return []
        step.decision = None
        step.voided_at, step.voided_for = now, why
        return [f"the approval of {old} is void: {why}"]


def differences(old: Mapping[str, str], new: Mapping[str, str]) -> str:
    changes = []
    for label in {**old, **new}:
        was, now = old.get(label, ""), new.get(label, "")
        if was == now:
            continue
        if len(was + now) > 120:
            changes.append(f"{label} changed")
        else:
            changes.append(f"{label} changed from {was or 'blank'} to {now or 'blank'}")
    return "; ".join(changes)


def _step_for(need: RequiredApproval, zone: tzinfo) -> Step:
    return Step(
        key=need.key,
        role=need.role,
        covers={label: _in_words(fact, zone) for label, fact in need.covers.items()},
        asks=need.asks,
        own=need.own,
        written=need.written,
        source=str(need.source or ""),
        approver=need.approver,
        asked_with=need.asked_with,
    )


def _in_words(fact: object, zone: tzinfo) -> str:
    """Return a fact in words that do not depend on today, so only a real change voids a step."""
    match fact:
        case datetime():
            return show_time(fact, zone, fact)
        case date():
            return show_date(fact, fact)
        case bool():
            return "Yes" if fact else "No"
        case list() | tuple():
            return ", ".join(_in_words(part, zone) for part in fact)
        case None:
            return ""
    return str(getattr(fact, "label", fact))
