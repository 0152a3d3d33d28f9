"""Ties a chain to one workflow's records."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass
from datetime import datetime
from functools import cached_property
from typing import Any, Generic, TypeAlias

from standards.findings import warn
from workflows.core.actions import ActionOn
from workflows.core.approvals import actions, deadlines, messages, signer_checks, views
from workflows.core.approvals.chain import (
    Approver,
    Chain,
    Decision,
    Progress,
    RequiredApproval,
    Step,
    Verdict,
)
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, S
from workflows.core.reminders.deadlines import Deadline
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Para, Reply
from workflows.core.ui.text import Bold, Text

# A hook changes the record's state, and is saved with the decision that set it off.
Hook: TypeAlias = Callable[[Context, Record[S]], object]


@dataclass(frozen=True, eq=False)
class Approvals(Generic[S]):
    noun: str  # "extension"
    _: KW_ONLY
    chain: Callable[[Record[S]], Chain | None]
    needs: Callable[[ReadContext, Record[S]], Sequence[RequiredApproval]]
    # The date that matters. Like any deadline, it must not depend on `ctx.now`.
    by: Callable[[ReadContext, Record[S]], datetime | None] = lambda ctx, record: None
    # What an approver needs to know, beyond the facts that their step covers.
    brief: Callable[[ReadContext, Record[S]], Sequence[Block]] = lambda ctx, record: ()
    approved: Hook[S] | None = None
    denied: Hook[S] | None = None
    sent_back: Hook[S] | None = None
    waiting: Hook[S] | None = None  # it was sent or sent again, or a change reopened it
    name: str = "approval"  # starts its steps' names; each chain of one kind needs its own

    @cached_property
    def actions(self) -> dict[str, ActionOn[Any]]:
        return actions.actions(self)

    @property
    def record_actions(self) -> tuple[ActionOn[S], ...]:
        """The chain's buttons, for its record type's `actions`."""
        return tuple(self.actions.values())

    def send(
        self,
        ctx: Context,
        record: Record[S],
        action: str,
        note: str = "",
        approvers: Mapping[str, Approver | None] | None = None,
    ) -> None:
        """In place of `ctx.start` or `ctx.save`: set the chain going, or going again."""
        with self.changing(ctx, record, action, note) as (chain, said):
            named_before = {step.key: step.approver for step in chain.steps}
            chain.sender, chain.withdrawn = signer_checks.acting(ctx), ""
            chain.resume()
            said += self._follow(ctx, record, chain)
            for step in chain.steps:
                if not step.is_approved:
                    step.approver = (approvers or {}).get(step.key) or step.approver
            for step in sorted(chain.steps, key=lambda step: step.own):
                if step.is_approved or not (who := step.approver):
                    continue
                signer_checks.check_may_sign(chain, step, who)
                is_new = who != named_before.get(step.key)
                if is_new and (doubt := signer_checks.doubt_about(ctx, chain, step, who, None)):
                    ctx.warnings.append(warn(f"{doubt} Change the approver if that is wrong."))
                    said.append(doubt)

    def save(self, ctx: Context, record: Record[S], action: str, note: str = "") -> None:
        """In place of `ctx.save`, after a change to what is being approved."""
        if not self._follows_rules(record):
            ctx.save(record, action, note)
            return
        with self.changing(ctx, record, action, note) as (chain, said):
            said += self._follow(ctx, record, chain)

    def rework(self, ctx: Context, record: Record[S], why: str) -> bool:
        """After the rules changed. It saves only if an open chain is no longer what they ask."""
        if not ((chain := self.chain(record)) and chain.is_open):
            return False
        trial = chain.model_copy(deep=True)
        self._follow(ctx, record, trial)
        if trial == chain:
            return False
        was_with = _holder(chain.turn)
        self.save(ctx, record, "reworked the approvals", why)
        if _holder(chain.turn) != was_with:
            messages.tell_desk(ctx, record, chain, self.noun)
        return True

    def decide(self, ctx: Context, record: Record[S], decision: Decision, doubt: str = "") -> Reply:
        """The rules are asked again first, so that no step they now call for is passed over."""
        chain = self.chain(record)
        assert chain and chain.turn
        seen = chain.turn
        self.rework(ctx, record, "the rules that apply have changed")
        step = chain.turn
        if not step or not step.asks_the_same(seen):
            stands = views.outcome(chain, self.noun)
            return Reply(f"Not done: what the rules ask for has changed. {stands}", ok=False)
        did = f"{decision.verdict.label.lower()} the {self.noun} as {step.role}"
        behalf, given = "", ""
        if decision.recorded_by:
            behalf, given = decision.by.name, f"{decision.means.label} {ctx.time(decision.at)}"
        note = "; ".join(filter(None, [decision.note, given, doubt]))
        with self.changing(ctx, record, did, note, on_behalf_of=behalf):
            step.approver, step.decision, chain.reply = decision.by, decision, ""
            if step.own and decision.by not in chain.selves:
                chain.selves.append(decision.by)
        if not behalf:
            messages.tell_desk(ctx, record, chain, self.noun)
        mark, who = views.MARKS[decision.verdict], behalf or "You"
        stands = views.outcome(chain, self.noun) if decision.verdict is Verdict.APPROVED else ""
        text = f"{mark} {who} {did}, {ctx.time(decision.at)}. {stands}".strip()
        return Reply(text, data=cards.data(ctx, record))

    @contextmanager
    def changing(
        self, ctx: Context, record: Record[S], action: str, note: str = "", on_behalf_of: str = ""
    ) -> Iterator[tuple[Chain, list[str]]]:
        """After a change to the chain: run its hook, save, and ask whoever's turn it now is."""
        chain, said = self.chain(record), [note] if note else []
        assert chain
        before = chain.model_copy(deep=True)
        yield chain, said
        self._settle(ctx, record, chain, before)
        ctx.save(record, action, "; ".join(said), on_behalf_of=on_behalf_of)
        _ask_whose_turn_it_is(ctx, record, chain, before)

    def follow_rules(self, ctx: Context, record: Record[S]) -> list[str]:
        """Bring an open or approved chain into line with the state, and say what that changed.

        It is meant as a record type's `before_save`, so that no change escapes its approvers.
        """
        chain = self.chain(record)
        if chain is None or not self._follows_rules(record):
            return []
        before = chain.model_copy(deep=True)
        said = self._follow(ctx, record, chain)
        self._settle(ctx, record, chain, before)
        _ask_whose_turn_it_is(ctx, record, chain, before)
        return said

    def _settle(self, ctx: Context, record: Record[S], chain: Chain, before: Chain) -> None:
        """Note whose turn it has become and since when, and run the hook for a new outcome."""
        turn = chain.turn
        progressed = before.progress != chain.progress
        if progressed or _holder(before.turn) != _holder(turn):
            chain.since = ctx.now
        if turn and turn.user_id and turn.user_id not in chain.asked:
            chain.asked.append(turn.user_id)
        hook = self._hooks.get(chain.progress)
        if progressed and hook:
            hook(ctx, record)

    def deadlines(self, ctx: ReadContext, record: Record[S]) -> list[Deadline]:
        if not ((chain := self.chain(record)) and chain.is_open):
            return []
        return deadlines.deadlines(ctx, chain, self.noun, self.by(ctx, record))

    def blocks(self, ctx: ReadContext, record: Record[S], move: Block | None = None) -> list[Block]:
        """For the desk's card: the whole chain, and whose turn it is, unless `move` says it."""
        if not (chain := self.chain(record)):
            return []
        blocks = views.lines(ctx, chain)
        if chain.turn and chain.turn.user_id == ctx.actor.id:  # they opened it for themselves
            return [*blocks, Para(Bold("It is your turn.")), self._answers(record)]
        return [*blocks, move or Para(views.next_move(chain))] if chain.is_open else blocks

    def personal_card(
        self, ctx: ReadContext, record: Record[S], user_id: str
    ) -> tuple[Text, Sequence[Block]]:
        chain, noun = self.chain(record) or Chain(), self.noun.capitalize()
        if not chain.turn or chain.turn.user_id != user_id:
            return messages.not_your_turn(ctx, record.title, chain, self.noun, user_id)
        by, brief = self.by(ctx, record), self.brief(ctx, record)
        title = f"{noun}: {record.title}"
        blocks = messages.your_turn(ctx, title, chain, by, brief, self._answers(record))
        return f"{noun} for you to answer: {record.title}", blocks

    def data(self, record: Record[S]) -> dict[str, Any] | None:
        return views.data(chain) if (chain := self.chain(record)) else None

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

    def _follow(self, ctx: ReadContext, record: Record[S], chain: Chain) -> list[str]:
        said = chain.follow(self.needs(ctx, record), ctx.now, ctx.zone)
        for step in chain.steps:
            if step.own and not step.approver:
                step.approver = chain.subject
        return said

    def _answers(self, record: Record[S]) -> Controls:
        return Controls([record.button(self.actions[n]) for n in ("approve", "send-back", "deny")])


def _holder(step: Step | None) -> object:
    return step and (step.key, step.approver)


def _ask_whose_turn_it_is(ctx: Context, record: Record[Any], chain: Chain, before: Chain) -> None:
    if chain.turn and chain.turn.user_id:
        messages.ask(ctx, record, chain.turn, before.turn)
