"""Moves a chain along: sends it, takes each decision, and keeps it in line with the rules."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass
from datetime import datetime
from typing import Any, Generic, TypeAlias

from standards.findings import warn
from standards.phrases import listed
from workflows.core.approvals import flags, messages, signer_checks, standing, views
from workflows.core.approvals.chain import (
    WRITTEN,
    Approver,
    Chain,
    Decision,
    Progress,
    RequiredApproval,
    Step,
    Verdict,
)
from workflows.core.context import Context
from workflows.core.notices import announce, undo_notice
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, S
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Reply

# A hook changes the record's state, and is saved with the decision that set it off.
Hook: TypeAlias = Callable[[Context, Record[S]], object]


@dataclass(frozen=True, eq=False)
class ApprovalEngine(Generic[S]):
    """The half of `Approvals` that changes a chain. The chain's actions are built on it."""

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
    name: str = "approval"  # starts its actions' names; two chains on one record need two
    # Takes back what followed from a denial or the last approval, while the chain still has that
    # outcome, and says what it restored. It may refuse. Without it, an outcome is final.
    undone: Callable[[Context, Record[S]], str] | None = None
    may_undo: Callable[[ReadContext, Record[S]], bool] = lambda ctx, record: True
    often_on_paper: bool = False  # Record signed form is a button, and not under More

    def chain_of(self, record: Record[S]) -> Chain:
        """Return the record's chain, or an empty one if it has none."""
        return self.chain(record) or Chain()

    def turn_of(self, record: Record[S]) -> tuple[Chain, Step]:
        """Return a waiting chain and the step that it waits on."""
        chain = self.chain_of(record)
        assert chain.turn
        return chain, chain.turn

    def send(
        self,
        ctx: Context,
        record: Record[S],
        action: str,
        note: str = "",
        approvers: Mapping[str, Approver | None] | None = None,
    ) -> None:
        """Start or restart the chain, and save the record. `approvers` names them by step key."""
        with self.changing(ctx, record, action, note) as (chain, notes):
            named_before = {step.key: step.approver for step in chain.steps}
            chain.sender = signer_checks.acting(ctx)
            chain.withdrawn = ""
            chain.resume()
            notes += self._follow(ctx, record, chain)
            for step in chain.open_steps:
                named = (approvers or {}).get(step.key)
                if named:
                    chain.assign(step, named, chain.sender)
            for step in sorted(chain.steps, key=lambda step: step.own):
                approver = step.approver
                if step.is_approved or not approver:
                    continue
                signer_checks.check_may_sign(chain, step, approver)
                if approver == named_before.get(step.key):
                    continue
                doubt = signer_checks.doubt_about(ctx, chain, step, approver, None)
                if doubt:
                    ctx.warnings.append(warn(f"{doubt} Change the approver if that is wrong."))
                    notes.append(doubt)

    def rework(self, ctx: Context, record: Record[S], why: str) -> bool:
        """Bring an open chain into line with changed rules, and return whether that changed it."""
        chain = self.chain_of(record)
        if not chain.is_open:
            return False
        trial = chain.model_copy(deep=True)
        self._follow(ctx, record, trial)
        if trial == chain:
            return False
        earlier_turn = chain.turn
        with self.changing(ctx, record, "updated the required approvals", why) as (_, notes):
            notes += self._follow(ctx, record, chain)
        if _holder(chain.turn) != _holder(earlier_turn):
            messages.tell_desk(ctx, record, chain, self.noun)
        return True

    def decide(self, ctx: Context, record: Record[S], decision: Decision, doubt: str = "") -> Reply:
        """Enter a decision on the waiting step. An approval also answers the steps right after it
        that the same person holds, and that may be answered that way."""
        count = 1
        if decision.verdict is Verdict.APPROVED:
            for step in self.chain_of(record).steps_in_turn(decision.by)[1:]:
                if step.written and decision.means not in WRITTEN:
                    break
                count += 1
        return self.decide_in_turn(ctx, record, [decision] * count, doubt)

    def decide_in_turn(
        self, ctx: Context, record: Record[S], decisions: Sequence[Decision], doubt: str = ""
    ) -> Reply:
        """Enter a decision on each of the next open steps, unless the rules have changed them."""
        chain = self.chain_of(record)
        seen = chain.open_steps[: len(decisions)]
        self.rework(ctx, record, "the rules that apply have changed")
        steps = chain.open_steps[: len(decisions)]
        is_as_seen = len(steps) == len(seen) and all(map(Step.asks_the_same, steps, seen))
        if not (chain.turn and is_as_seen):
            outcome = views.outcome(chain, self.noun)
            return Reply(
                f"Not done: the required approvals have changed. {outcome}",
                ok=False,
            )
        action, on_behalf_of, note = self._for_the_log(ctx, steps, decisions)
        note = "; ".join(filter(None, [note, doubt]))
        with self.changing(ctx, record, action, note, on_behalf_of):
            for step, decision in zip(steps, decisions, strict=True):
                if decision.recorded_by and not step.is_held_by(decision.by):
                    chain.assign(step, decision.by, signer_checks.acting(ctx))
                step.approver = decision.by
                step.decision = decision.model_copy(update={"entered_in": record.version})
                if step.own and decision.by not in chain.selves:
                    chain.selves.append(decision.by)
            chain.reply = ""
        first = decisions[0]
        if not first.recorded_by:
            messages.tell_desk(ctx, record, chain, self.noun)
        mark = views.MARKS[first.verdict]
        text = f"{mark} {on_behalf_of or 'You'} {action}, {ctx.time(first.at)}."
        if first.verdict is Verdict.APPROVED:
            text += f" {views.outcome(chain, self.noun)}"
        return Reply(text, data=cards.data(ctx, record))

    def _for_the_log(
        self, ctx: ReadContext, steps: Sequence[Step], decisions: Sequence[Decision]
    ) -> tuple[str, str, str]:
        """Return the action, on whose behalf it was taken, and the note."""
        first = decisions[0]
        if first.scan_id:
            pairs = zip(steps, decisions, strict=True)
            signers = listed([f"{decision.by.name} ({step.role})" for step, decision in pairs])
            note = f"Signed by {signers}, as of {ctx.time(first.at)}"
            return f"recorded the {self.noun}'s signed paper form", "", note
        action = f"{first.verdict.label.lower()} the {self.noun} as {views.roles(steps)}"
        if not first.recorded_by:
            return action, "", first.note
        how_given = f"{first.means.label} {ctx.time(first.at)}"
        return action, first.by.name, "; ".join(filter(None, [first.note, how_given]))

    def undoable_step(self, ctx: ReadContext, record: Record[S]) -> Step | None:
        """Return the step whose answer can be taken back, if there is one.

        While the chain is open that is only an answer that a dispatcher recorded.
        """
        chain = self.chain_of(record)
        step = chain.last_answered
        if chain.is_open and step and step.decision and step.decision.recorded_by:
            return step
        if chain.is_decided and self.undone and self.may_undo(ctx, record):
            return chain.pending or step
        return None

    def undo(self, ctx: Context, record: Record[S], step: Step, reason: str) -> None:
        """Erase an answer, from each step that it was for. If it ended the chain, restore what
        followed and say so."""
        chain = self.chain_of(record)
        was_decided = chain.is_decided
        answered = chain.answered_with(step)
        whose = listed([str(one) for one in answered])
        action = f"undid the answer recorded for {whose}"
        if was_decided:
            action = f"undid the {'approval' if step.is_approved else 'denial'} by {whose}"
        restored = ""
        with self.changing(ctx, record, action, reason) as (_, notes):
            if was_decided and self.undone:
                restored = self.undone(ctx, record)
                notes += filter(None, [restored])
            for undone in answered:
                undone.decision = None
                if undone.own and undone.approver in chain.selves:
                    chain.selves.remove(undone.approver)
        if was_decided:
            effect = f"{restored} {views.outcome(chain, self.noun)}".strip()
            people = [one.user_id for one in chain.steps if one.user_id in chain.asked]
            announce(ctx, record, undo_notice(ctx, action, reason, effect), people)

    def reinstate(self, ctx: Context, record: Record[S], action: str, note: str = "") -> None:
        """Resume a withdrawn chain where it stopped, and save the record."""
        with self.changing(ctx, record, action, note) as (chain, _):
            chain.withdrawn = ""

    @contextmanager
    def changing(
        self, ctx: Context, record: Record[S], action: str, note: str = "", on_behalf_of: str = ""
    ) -> Iterator[tuple[Chain, list[str]]]:
        """Yield the chain and the log's notes; then run any hook, save, and ask who is next."""
        chain = self.chain(record)
        notes = [note] if note else []
        assert chain
        before = chain.model_copy(deep=True)
        yield chain, notes
        self._advance(ctx, record, chain, before)
        flagged = flags.take_unreported(chain)
        notes += [f"Flagged: {text}" for text in flagged]
        ctx.save(record, action, "; ".join(notes), on_behalf_of=on_behalf_of)
        standing.remember_first(ctx, chain, before)
        flags.tell_coordinators(ctx, record, self.noun, flagged)
        _ask_whose_turn_it_is(ctx, record, chain, before)

    def follow_rules(self, ctx: Context, record: Record[S]) -> list[str]:
        """Bring an open or approved chain into line with the state, and say what that changed.

        It is meant as a record type's `before_save`, so that no change escapes its approvers.
        """
        if not self._follows_rules(record):
            return []
        chain = self.chain_of(record)
        before = chain.model_copy(deep=True)
        notes = self._follow(ctx, record, chain)
        self._advance(ctx, record, chain, before)
        _ask_whose_turn_it_is(ctx, record, chain, before)
        flagged = flags.take_unreported(chain)
        flags.tell_coordinators(ctx, record, self.noun, flagged)
        return notes + [f"Flagged: {text}" for text in flagged]

    def _advance(self, ctx: Context, record: Record[S], chain: Chain, before: Chain) -> None:
        """Note whose turn it has become and since when, and run the hook for a new outcome."""
        chain.bring_together()
        turn = chain.turn
        progressed = before.progress != chain.progress
        if progressed or _holder(before.turn) != _holder(turn):
            chain.since = ctx.now
        if turn and turn.user_id and turn.user_id not in chain.asked:
            chain.asked.append(turn.user_id)
        hooks = {
            Progress.APPROVED: self.approved,
            Progress.DENIED: self.denied,
            Progress.SENT_BACK: self.sent_back,
            Progress.WAITING: self.waiting,
        }
        hook = hooks.get(chain.progress)
        if progressed and hook:
            hook(ctx, record)

    def _follows_rules(self, record: Record[S]) -> bool:
        chain = self.chain_of(record)
        return chain.is_open or chain.progress is Progress.APPROVED

    def _follow(self, ctx: ReadContext, record: Record[S], chain: Chain) -> list[str]:
        # On a shared record one center's rules and zone hold, whichever center is acting.
        keeper = ctx.at(ctx.settings.by_unit.get(record.center, ctx.center))
        known = {step.key for step in chain.steps}
        notes = chain.follow(self.needs(keeper, record), ctx.now, keeper.zone)
        for step in chain.steps:
            if step.own and not step.approver:
                step.approver = chain.subject
            if step.key not in known:
                standing.fill_in(ctx, chain, step)
        return notes


def _holder(step: Step | None) -> object:
    return step and (step.key, step.approver)


def _ask_whose_turn_it_is(ctx: Context, record: Record[Any], chain: Chain, before: Chain) -> None:
    if chain.turn and chain.turn.user_id:
        messages.ask(ctx, record, chain.turn, before.turn)
