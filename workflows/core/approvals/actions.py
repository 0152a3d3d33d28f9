"""What approvers and dispatchers can do to a chain."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias

from standards.findings import Refused
from standards.person_names import same_name
from workflows.core.actions import ActionOn, RecordAction, RecordFormAction
from workflows.core.approvals import signer_checks, views
from workflows.core.approvals.chain import (
    WRITTEN,
    Approver,
    Chain,
    Decision,
    Progress,
    Step,
    Verdict,
)
from workflows.core.approvals.forms import RecordedAnswerForm, ResendForm, SendBackForm, naming_form
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Facts, Para, Reply, Small
from workflows.core.ui.text import Bold

if TYPE_CHECKING:
    from workflows.core.approvals.engine import Approvals

Bound: TypeAlias = "Approvals[Any]"


def _chain(approvals: Bound, record: Record[Any]) -> Chain:
    return approvals.chain(record) or Chain()


def _turn(approvals: Bound, record: Record[Any]) -> tuple[Chain, Step]:
    chain = _chain(approvals, record)
    assert chain.turn
    return chain, chain.turn


def _my_turn(approvals: Bound, ctx: ReadContext, record: Record[Any]) -> Values:
    """Checked before a form opens too, so that nobody types a reason in vain."""
    chain, step = _turn(approvals, record)
    if step.user_id != ctx.actor.id:
        raise Refused(f"It is not your turn. {views.outcome(chain, approvals.noun)}")
    signer_checks.check_may_sign(chain, step, signer_checks.acting(ctx))
    return {}


def answer(
    approvals: Bound, verdict: Verdict, ctx: Context, record: Record[Any], form: Any = None
) -> Reply:
    _my_turn(approvals, ctx, record)
    note = form.reason if form else ""
    decision = Decision(verdict=verdict, by=signer_checks.acting(ctx), at=ctx.now, note=note)
    return approvals.decide(ctx, record, decision)


def record_answer(
    approvals: Bound, ctx: Context, record: Record[Any], form: RecordedAnswerForm
) -> Reply:
    chain, step = _turn(approvals, record)
    signer_checks.check_may_record(ctx, chain, step)
    named = step.approver
    by = named if named and same_name(named.name, form.name) else Approver(name=form.name)
    if signer_checks.is_same(by, signer_checks.acting(ctx)):
        text = "This records another's answer. To give your own, make yourself the approver."
        raise Refused(text, field="name")
    if form.verdict is not Verdict.APPROVED and not form.note:
        raise Refused("Give the reason that they gave.", field="note")
    if form.verdict is Verdict.APPROVED and step.written and form.means not in WRITTEN:
        text = f"{step.role} must approve in writing: by email, or on a signed document."
        raise Refused(text, field="means")
    signer_checks.check_may_sign(chain, step, by, "name")
    at = form.answered or ctx.now
    signer_checks.check_in_order(ctx, chain, step, at)
    doubt = "" if by is named else signer_checks.check_choice(ctx, chain, step, by, "name")
    decision = Decision(
        verdict=form.verdict,
        by=by,
        at=at,
        means=form.means,
        note=form.note,
        recorded_by=ctx.actor.name,
        recorded_at=ctx.now,
    )
    return approvals.decide(ctx, record, decision, doubt)


def _last_recorded(chain: Chain) -> Step | None:
    """An answer given in Slack is its giver's own, so only a recorded one can be taken back."""
    step = chain.last_answered
    return step if chain.is_open and step and step.decision and step.decision.recorded_by else None


def undo_answer(approvals: Bound, ctx: Context, record: Record[Any], form: ReasonForm) -> None:
    chain = _chain(approvals, record)
    step = _last_recorded(chain)
    assert step
    signer_checks.check_may_record(ctx, chain, step)
    with approvals.changing(ctx, record, f"undid the answer recorded for {step}", form.reason):
        step.decision = None
        if step.own and step.approver in chain.selves:
            chain.selves.remove(step.approver)


def name_approver(approvals: Bound, ctx: Context, record: Record[Any], form: Any) -> None:
    chain, who = _chain(approvals, record), Approver.of(form.person, form.name)
    if not who or (form.person and form.name):
        raise Refused("Pick someone in Slack or type a name: one of the two.", field="name")
    step, field = chain.step(form.step), "person" if form.person else "name"
    assert step
    if who == step.approver:
        raise Refused(f"{who.name} has that step already.", field=field)
    doubt = signer_checks.check_choice(ctx, chain, step, who, field)
    was = f", in place of {step.approver.name}" if step.approver else ""
    with approvals.changing(ctx, record, f"named {who.name} as {step.role}{was}", doubt):
        step.approver = who


def send_again(approvals: Bound, ctx: Context, record: Record[Any], form: ResendForm) -> None:
    _chain(approvals, record).reply = form.reply
    approvals.send(ctx, record, f"sent the {approvals.noun} again", form.reply)


def _recording(approvals: Bound, ctx: ReadContext, record: Record[Any]) -> Values:
    chain, step = _turn(approvals, record)
    signer_checks.check_may_record(ctx, chain, step)
    return {"name": step.approver.name} if step.approver else {}


def _what_is_asked(approvals: Bound, ctx: ReadContext, record: Record[Any]) -> list[Block]:
    _, step = _turn(approvals, record)
    asked = f" is asked to {step.asks}{', in writing' if step.written else ''}."
    return [Para((Bold(step.role), asked)), Facts(list(step.covers.items()))]


def _what_is_undone(approvals: Bound, ctx: ReadContext, record: Record[Any]) -> list[Block]:
    step = _last_recorded(_chain(approvals, record))
    return [Para(f"This takes back the answer recorded for {step}. The log keeps it.")]


def _first_open(approvals: Bound, ctx: ReadContext, record: Record[Any]) -> Values:
    step = _chain(approvals, record).pending
    return {"step": step.key} if step else {}


def actions(approvals: Bound) -> dict[str, ActionOn[Any]]:
    def when(test: Callable[[Chain], object]) -> Callable[[Context, Record[Any]], bool]:
        return lambda ctx, record: bool(test(_chain(approvals, record)))

    def anyone_asked(ctx: Context, record: Record[Any]) -> str | None:
        """Not only whoever has the turn: one who is too late must be told who was first."""
        return ctx.actor.id if ctx.actor.id in _chain(approvals, record).asked else None

    def action(
        name: str, label: str, run: Callable[..., Any], **more: Any
    ) -> tuple[str, ActionOn[Any]]:
        action_class: Any = RecordFormAction if "form" in more else RecordAction
        return name, action_class(
            f"{approvals.name}.{name}", label, partial(run, approvals), **more
        )

    def verdict(name: str, label: str, given: Verdict, **more: Any) -> tuple[str, ActionOn[Any]]:
        return action(
            name,
            label,
            lambda bound, *arguments: answer(bound, given, *arguments),
            submit=label,
            prefill=partial(_my_turn, approvals),
            when=when(lambda chain: chain.turn),
            role=Role.MEMBER,
            addressed_to=anyone_asked,
            hidden=True,
            **more,
        )

    def say(text: str) -> Callable[[Context, Record[Any]], list[Block]]:
        return lambda ctx, record: [Small(text)]

    def unnamed(chain: Chain) -> bool:
        return chain.turn is not None and chain.turn.approver is None

    naming = {
        "form": naming_form(partial(_chain, approvals)),
        "prefill": partial(_first_open, approvals),
    }
    ends = say("This ends it. If a change would get your approval, send it back instead.")
    returns = say("It goes back to the desk, and comes to you again once it is mended.")
    return dict(
        [
            verdict("approve", "Approve", Verdict.APPROVED, style="primary"),
            verdict("deny", "Deny", Verdict.DENIED, form=ReasonForm, intro=ends, style="danger"),
            verdict("send-back", "Send back", Verdict.SENT_BACK, form=SendBackForm, intro=returns),
            action("name", "Name approver", name_approver, when=when(unnamed), **naming),
            action(
                "record",
                "Record answer",
                record_answer,
                form=RecordedAnswerForm,
                submit="Record it",
                prefill=partial(_recording, approvals),
                intro=partial(_what_is_asked, approvals),
                when=when(lambda chain: chain.turn),
            ),
            action(
                "reassign",
                "Change approver",
                name_approver,
                when=when(lambda chain: chain.is_open and not unnamed(chain)),
                **naming,
            ),
            action(
                "undo",
                "Undo last answer",
                undo_answer,
                form=ReasonForm,
                submit="Undo it",
                intro=partial(_what_is_undone, approvals),
                when=when(_last_recorded),
                more=True,
            ),
            action(
                "again",
                "Send again",
                send_again,
                form=ResendForm,
                submit="Send again",
                when=when(lambda chain: chain.progress is Progress.SENT_BACK),
            ),
        ]
    )
