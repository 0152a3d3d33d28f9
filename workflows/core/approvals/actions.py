"""What approvers and dispatchers can do to a chain."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic

from standards.findings import Refused
from standards.person_names import same_name
from standards.phrases import listed
from workflows.core.actions import ActionOn, RecordAction, RecordFormAction
from workflows.core.approvals import signer_checks, views
from workflows.core.approvals.approver_email import email_action
from workflows.core.approvals.chain import (
    WRITTEN,
    Approver,
    Chain,
    Decision,
    Progress,
    Verdict,
)
from workflows.core.approvals.engine import ApprovalEngine
from workflows.core.approvals.forms import (
    ApproverForm,
    RecordedAnswerForm,
    ResendForm,
    SendBackForm,
    approver_form,
)
from workflows.core.approvals.paper import paper_actions
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, S
from workflows.core.ui.replies import Block, Para, Reply, Small
from workflows.core.ui.text import Bold

_DENY_INTRO = Small("This ends the request. If you would approve it with a change, use Send back.")
_SEND_BACK_INTRO = Small("It goes back to the desk, and comes to you again once it is fixed.")
_SECOND_ANSWER = Small(
    "You already entered one of these answers, so another will be flagged for a coordinator. "
    "For signatures on paper, use Record signed form."
)


@dataclass(frozen=True)
class ChainActions(Generic[S]):
    engine: ApprovalEngine[S]

    def for_approvers(self) -> list[ActionOn[S]]:
        """Return the three answers, which only the approver's own card shows."""
        prefix = self.engine.name
        approve = RecordAction(f"{prefix}.approve", "Approve", self._approve, style="primary")
        deny = RecordFormAction[S, ReasonForm](
            f"{prefix}.deny",
            "Deny",
            self._deny,
            form=ReasonForm,
            submit="Deny",
            prefill=self._prefill_answer,
            intro=lambda ctx, record: [_DENY_INTRO],
            style="danger",
        )
        send_back = RecordFormAction[S, SendBackForm](
            f"{prefix}.send-back",
            "Send back",
            self._send_back,
            form=SendBackForm,
            submit="Send back",
            prefill=self._prefill_answer,
            intro=lambda ctx, record: [_SEND_BACK_INTRO],
        )
        answers: list[ActionOn[S]] = [approve, deny, send_back]
        waiting = self._when(_is_waiting)
        return [
            replace(answer, when=waiting, role=Role.MEMBER, addressed_to=self._asked, hidden=True)
            for answer in answers
        ]

    def for_dispatchers(self) -> list[ActionOn[S]]:
        """Return the actions on the desk's card, in the order of their buttons."""
        prefix = self.engine.name
        name = RecordFormAction(
            f"{prefix}.name",
            "Name approver",
            self._name_approver,
            form=approver_form(self.engine.chain_of),
            prefill=self._prefill_step,
            when=self._when(_lacks_approver),
        )
        reassign = replace(
            name, name=f"{prefix}.reassign", label="Change approver", when=self._when(_can_reassign)
        )
        record_answer = RecordFormAction(
            f"{prefix}.record",
            "Record answer",
            self._record_answer,
            form=RecordedAnswerForm,
            submit="Record it",
            prefill=self._prefill_recorded_answer,
            intro=self._describe_step,
            when=self._when(_is_waiting),
        )
        undo = RecordFormAction(
            f"{prefix}.undo",
            "Undo last answer",
            self._undo,
            form=ReasonForm,
            submit="Undo it",
            intro=self._describe_undo,
            when=lambda ctx, record: self.engine.undoable_step(ctx, record) is not None,
            addressed_to=self.last_decider,
            more=True,
        )
        resend = RecordFormAction(
            f"{prefix}.again",
            "Send again",
            self._resend,
            form=ResendForm,
            submit="Send again",
            when=self._when(lambda chain: chain.progress is Progress.SENT_BACK),
        )
        paper = paper_actions(self.engine)
        return [name, record_answer, *paper, email_action(self.engine), reassign, undo, resend]

    def _when(self, test: Callable[[Chain], object]) -> Callable[[ReadContext, Record[S]], bool]:
        return lambda ctx, record: bool(test(self.engine.chain_of(record)))

    def _asked(self, ctx: ReadContext, record: Record[S]) -> str | None:
        """Allow anyone who was ever asked, so that a late answer is told who was first."""
        if ctx.actor.id in self.engine.chain_of(record).asked:
            return ctx.actor.id
        return None

    def _approve(self, ctx: Context, record: Record[S]) -> Reply:
        return self._answer(ctx, record, Verdict.APPROVED, "")

    def _deny(self, ctx: Context, record: Record[S], form: ReasonForm) -> Reply:
        return self._answer(ctx, record, Verdict.DENIED, form.reason)

    def _send_back(self, ctx: Context, record: Record[S], form: SendBackForm) -> Reply:
        return self._answer(ctx, record, Verdict.SENT_BACK, form.reason)

    def _answer(self, ctx: Context, record: Record[S], verdict: Verdict, note: str) -> Reply:
        self._check_turn(ctx, record)
        decision = Decision(verdict=verdict, by=signer_checks.acting(ctx), at=ctx.now, note=note)
        return self.engine.decide(ctx, record, decision)

    def _prefill_answer(self, ctx: ReadContext, record: Record[S]) -> Values:
        self._check_turn(ctx, record)  # so that nobody types a reason in vain
        return {}

    def _check_turn(self, ctx: ReadContext, record: Record[S]) -> None:
        chain, step = self.engine.turn_of(record)
        if step.user_id != ctx.actor.id:
            raise Refused(f"It is not your turn. {views.outcome(chain, self.engine.noun)}")
        signer_checks.check_may_sign(chain, step, signer_checks.acting(ctx))

    def _record_answer(self, ctx: Context, record: Record[S], form: RecordedAnswerForm) -> Reply:
        chain, step = self.engine.turn_of(record)
        signer_checks.check_may_record(ctx, chain, step)
        signer = Approver(name=form.name)
        if step.approver and same_name(step.approver.name, form.name):
            signer = step.approver
        if signer.is_same(signer_checks.acting(ctx)):
            text = "This is for another person's answer. To give yours, become the approver first."
            raise Refused(text, field="name")
        if form.verdict is not Verdict.APPROVED and not form.note:
            raise Refused("Enter the reason they gave.", field="note")
        if form.verdict is Verdict.APPROVED and step.written and form.means not in WRITTEN:
            text = f"{step.role} must approve in writing: by email, or on a signed document."
            raise Refused(text, field="means")
        signer_checks.check_may_sign(chain, step, signer, "name")
        at = form.answered or ctx.now
        signer_checks.check_in_order(ctx, chain, step, at)
        doubt = ""
        if signer is not step.approver:
            doubt = signer_checks.check_choice(ctx, chain, step, signer, "name")
        decision = Decision(
            verdict=form.verdict,
            by=signer,
            at=at,
            means=form.means,
            note=form.note,
            recorded_by=ctx.actor.name,
            recorder_id=ctx.actor.id,
            recorded_at=ctx.now,
        )
        return self.engine.decide(ctx, record, decision, doubt)

    def _prefill_recorded_answer(self, ctx: ReadContext, record: Record[S]) -> Values:
        chain, step = self.engine.turn_of(record)
        signer_checks.check_may_record(ctx, chain, step)
        return {"name": step.approver.name} if step.approver else {}

    def _describe_step(self, ctx: ReadContext, record: Record[S]) -> list[Block]:
        chain, step = self.engine.turn_of(record)
        steps = chain.steps_in_turn()
        asked = f" is asked to {step.asks}"
        if step.written:
            asked += ", in writing"
        blocks: list[Block] = [Para((Bold(views.roles(steps)), f"{asked}.")), views.covered(steps)]
        me = signer_checks.acting(ctx)
        if any(one.decision and one.decision.supplier.is_same(me) for one in chain.steps):
            blocks.append(_SECOND_ANSWER)
        return blocks

    def last_decider(self, ctx: ReadContext, record: Record[S]) -> str | None:
        """Return whoever ended the chain by their own answer in Slack, since they may undo it."""
        step = self.engine.undoable_step(ctx, record)
        if step and step.decision and not step.decision.recorded_by:
            return step.user_id
        return None

    def _undo(self, ctx: Context, record: Record[S], form: ReasonForm) -> Reply | None:
        step = self.engine.undoable_step(ctx, record)
        assert step
        is_own_answer = self.last_decider(ctx, record) == ctx.actor.id
        if not is_own_answer:
            signer_checks.check_may_record(ctx, self.engine.chain_of(record), step)
        self.engine.undo(ctx, record, step, form.reason)
        if is_own_answer:
            return Reply(f"✅ Your answer is undone, and the {self.engine.noun} is open again.")
        return None

    def _describe_undo(self, ctx: ReadContext, record: Record[S]) -> list[Block]:
        chain = self.engine.chain_of(record)
        step = self.engine.undoable_step(ctx, record)
        whose = listed([str(one) for one in chain.answered_with(step)]) if step else "nobody"
        if chain.is_decided:
            text = f"This undoes the answer from {whose}, and everything that followed from it."
            return [Para(f"{text} Everyone involved is notified, and the log keeps the answer.")]
        return [Para(f"This undoes the answer recorded for {whose}. The log keeps it.")]

    def _name_approver(self, ctx: Context, record: Record[S], form: ApproverForm) -> None:
        approver = Approver.of(form.person, form.name)
        if not approver:
            raise Refused("Choose someone in Slack, or type a name.", field="name")
        if form.person and form.name:
            raise Refused("Choose someone in Slack or type a name, but not both.", field="name")
        field = "person" if form.person else "name"
        chain = self.engine.chain_of(record)
        step = chain.step(form.step)
        assert step
        if approver == step.approver:
            raise Refused(f"{approver.name} is already that approver.", field=field)
        doubt = signer_checks.check_choice(ctx, chain, step, approver, field)
        action = f"named {approver.name} as {step.role}"
        if step.approver:
            action += f", in place of {step.approver.name}"
        with self.engine.changing(ctx, record, action, doubt):
            chain.assign(step, approver, signer_checks.acting(ctx))

    def _prefill_step(self, ctx: ReadContext, record: Record[S]) -> Values:
        step = self.engine.chain_of(record).pending
        return {"step": step.key} if step else {}

    def _resend(self, ctx: Context, record: Record[S], form: ResendForm) -> None:
        self.engine.chain_of(record).reply = form.reply
        self.engine.send(ctx, record, f"sent the {self.engine.noun} again", form.reply)


def _is_waiting(chain: Chain) -> bool:
    return chain.turn is not None


def _lacks_approver(chain: Chain) -> bool:
    return chain.turn is not None and chain.turn.approver is None


def _can_reassign(chain: Chain) -> bool:
    return chain.is_open and not _lacks_approver(chain)
