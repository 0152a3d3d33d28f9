"""Ties a chain to one workflow's records."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass
from datetime import datetime
from functools import cached_property
from typing import Any, Generic, TypeAlias

from standards.findings import warn
from workflows.core import cards
from workflows.core.approvals import chasing, messages, showing, signing, steps
from workflows.core.approvals.chain import Approver, Chain, Decision, Need, Progress, Step, Verdict
from workflows.core.deadlines import Deadline
from workflows.core.desk import Desk
from workflows.core.parts import Action
from workflows.core.records import Record, S
from workflows.core.replies import Block, Controls, Para, Reply
from workflows.core.text import Bold, Text

# A hook changes the record's state, and is saved with the decision that set it off.
Hook: TypeAlias = Callable[[Desk, Record[S]], object]


@dataclass(frozen=True, eq=False)
class Approvals(Generic[S]):
    noun: str  # "extension"
    _: KW_ONLY
    chain: Callable[[Record[S]], Chain | None]
    needs: Callable[[Desk, Record[S]], Sequence[Need]]
    # The date that matters. Like any deadline, it must not depend on `desk.now`.
    by: Callable[[Desk, Record[S]], datetime | None] = lambda desk, record: None
    # What an approver needs to know, beyond the facts that their step covers.
    brief: Callable[[Desk, Record[S]], Sequence[Block]] = lambda desk, record: ()
    approved: Hook[S] | None = None
    denied: Hook[S] | None = None
    sent_back: Hook[S] | None = None
    waiting: Hook[S] | None = None  # it was sent or sent again, or a change reopened it
    name: str = "approval"  # starts its steps' names; each chain of one kind needs its own

    @cached_property
    def actions(self) -> dict[str, Action]:
        return steps.actions(self)

    @property
    def steps(self) -> tuple[Action, ...]:
        return tuple(self.actions.values())

    def send(
        self,
        desk: Desk,
        record: Record[S],
        action: str,
        note: str = "",
        approvers: Mapping[str, Approver | None] | None = None,
    ) -> None:
        """In place of `desk.start` or `desk.save`: set the chain going, or going again."""
        with self.changing(desk, record, action, note) as (chain, said):
            named_before = {step.key: step.approver for step in chain.steps}
            chain.sender, chain.withdrawn = signing.acting(desk), ""
            chain.resume()
            said += self._follow(desk, record, chain)
            for step in chain.steps:
                if not step.is_approved:
                    step.approver = (approvers or {}).get(step.key) or step.approver
            for step in sorted(chain.steps, key=lambda step: step.own):
                if step.is_approved or not (who := step.approver):
                    continue
                signing.check_may_sign(chain, step, who)
                is_new = who != named_before.get(step.key)
                if is_new and (doubt := signing.doubt_about(desk, chain, step, who, None)):
                    desk.warnings.append(warn(f"{doubt} Change the approver if that is wrong."))
                    said.append(doubt)

    def save(self, desk: Desk, record: Record[S], action: str, note: str = "") -> None:
        """In place of `desk.save`, after a change to what is being approved."""
        if not self._follows_rules(record):
            desk.save(record, action, note)
            return
        with self.changing(desk, record, action, note) as (chain, said):
            said += self._follow(desk, record, chain)

    def rework(self, desk: Desk, record: Record[S], why: str) -> bool:
        """After the rules changed. It saves only if an open chain is no longer what they ask."""
        if not ((chain := self.chain(record)) and chain.is_open):
            return False
        trial = chain.model_copy(deep=True)
        self._follow(desk, record, trial)
        if trial == chain:
            return False
        was_with = _holder(chain.turn)
        self.save(desk, record, "reworked the approvals", why)
        if _holder(chain.turn) != was_with:
            messages.tell_desk(desk, record, chain, self.noun)
        return True

    def decide(self, desk: Desk, record: Record[S], decision: Decision, doubt: str = "") -> Reply:
        """The rules are asked again first, so that no step they now call for is passed over."""
        chain = self.chain(record)
        assert chain and chain.turn
        seen = chain.turn
        self.rework(desk, record, "the rules that apply have changed")
        step = chain.turn
        if not step or not step.asks_the_same(seen):
            stands = showing.outcome(chain, self.noun)
            return Reply(f"Not done: what the rules ask for has changed. {stands}", ok=False)
        did = f"{decision.verdict.label.lower()} the {self.noun} as {step.role}"
        behalf, given = "", ""
        if decision.recorded_by:
            behalf, given = decision.by.name, f"{decision.means.label} {desk.time(decision.at)}"
        note = "; ".join(filter(None, [decision.note, given, doubt]))
        with self.changing(desk, record, did, note, on_behalf_of=behalf):
            step.approver, step.decision, chain.reply = decision.by, decision, ""
            if step.own and decision.by not in chain.selves:
                chain.selves.append(decision.by)
        if not behalf:
            messages.tell_desk(desk, record, chain, self.noun)
        mark, who = showing.MARKS[decision.verdict], behalf or "You"
        stands = showing.outcome(chain, self.noun) if decision.verdict is Verdict.APPROVED else ""
        text = f"{mark} {who} {did}, {desk.time(decision.at)}. {stands}".strip()
        return Reply(text, data=cards.data(desk, record))

    @contextmanager
    def changing(
        self, desk: Desk, record: Record[S], action: str, note: str = "", on_behalf_of: str = ""
    ) -> Iterator[tuple[Chain, list[str]]]:
        """After a change to the chain: run its hook, save, and ask whoever's turn it now is."""
        chain, said = self.chain(record), [note] if note else []
        assert chain
        before = chain.model_copy(deep=True)
        yield chain, said
        turn = chain.turn
        moved = before.progress != chain.progress or _holder(before.turn) != _holder(turn)
        if moved:
            chain.since = desk.now
        if turn and turn.user_id and turn.user_id not in chain.asked:
            chain.asked.append(turn.user_id)
        if before.progress != chain.progress and (hook := self._hooks.get(chain.progress)):
            hook(desk, record)
        if record.id:
            desk.save(record, action, "; ".join(said), on_behalf_of=on_behalf_of)
        else:
            desk.start(record, action, "; ".join(said))
        if turn and turn.user_id and chain.is_open:
            messages.ask(desk, record, turn, before.turn)

    def deadlines(self, desk: Desk, record: Record[S]) -> list[Deadline]:
        if not ((chain := self.chain(record)) and chain.is_open):
            return []
        return chasing.deadlines(desk, chain, self.noun, self.by(desk, record))

    def blocks(self, desk: Desk, record: Record[S], move: Block | None = None) -> list[Block]:
        """For the desk's card: the whole chain, and whose turn it is, unless `move` says it."""
        if not (chain := self.chain(record)):
            return []
        blocks = showing.lines(desk, chain)
        if chain.turn and chain.turn.user_id == desk.actor.id:  # they opened it for themselves
            return [*blocks, Para(Bold("It is your turn.")), self._answers(record)]
        return [*blocks, move or Para(showing.next_move(chain))] if chain.is_open else blocks

    def personal_card(
        self, desk: Desk, record: Record[S], user_id: str
    ) -> tuple[Text, Sequence[Block]]:
        chain, noun = self.chain(record) or Chain(), self.noun.capitalize()
        if not chain.turn or chain.turn.user_id != user_id:
            return messages.not_your_turn(desk, record.title, chain, self.noun, user_id)
        by, brief = self.by(desk, record), self.brief(desk, record)
        title = f"{noun}: {record.title}"
        blocks = messages.your_turn(desk, title, chain, by, brief, self._answers(record))
        return f"{noun} for you to answer: {record.title}", blocks

    def data(self, record: Record[S]) -> dict[str, Any] | None:
        return showing.data(chain) if (chain := self.chain(record)) else None

    @property
    def _hooks(self) -> dict[Progress, Hook[S] | None]:
        return {
            Progress.APPROVED: self.approved,
            Progress.DENIED: self.denied,
            Progress.SENT_BACK: self.sent_back,
            Progress.WAITING: self.waiting,
        }

    def _follows_rules(self, record: Record[S]) -> bool:
        chain = self.chain(record)
        return chain is not None and (chain.is_open or chain.progress is Progress.APPROVED)

    def _follow(self, desk: Desk, record: Record[S], chain: Chain) -> list[str]:
        said = chain.follow(self.needs(desk, record), desk.now, desk.zone)
        for step in chain.steps:
            if step.own and not step.approver:
                step.approver = chain.subject
        return said

    def _answers(self, record: Record[S]) -> Controls:
        return Controls([record.button(self.actions[n]) for n in ("approve", "send-back", "deny")])


def _holder(step: Step | None) -> object:
    return step and (step.key, step.approver)
