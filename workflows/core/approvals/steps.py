"""What approvers and dispatchers can do to a chain."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias

from standards.findings import Refused
from standards.names import same_name
from workflows.core.approvals import showing, signing
from workflows.core.approvals.chain import (
    WRITTEN,
    Approver,
    Chain,
    Decision,
    Progress,
    Step,
    Verdict,
)
from workflows.core.approvals.forms import Again, Mend, Recorded, naming_form
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.parts import Action, Values
from workflows.core.people import Role
from workflows.core.records import Record
from workflows.core.replies import Block, Facts, Para, Reply, Small
from workflows.core.text import Bold

if TYPE_CHECKING:
    from workflows.core.approvals.binding import Approvals

Bound: TypeAlias = "Approvals[Any]"


def _chain(approvals: Bound, record: Record[Any]) -> Chain:
    return approvals.chain(record) or Chain()


def _turn(approvals: Bound, record: Record[Any]) -> tuple[Chain, Step]:
    chain = _chain(approvals, record)
    assert chain.turn
    return chain, chain.turn


def _my_turn(approvals: Bound, desk: Desk, record: Record[Any]) -> Values:
    """Checked before a form opens too, so that nobody types a reason in vain."""
    chain, step = _turn(approvals, record)
    if step.user_id != desk.actor.id:
        raise Refused(f"It is not your turn. {showing.outcome(chain, approvals.noun)}")
    signing.check_may_sign(chain, step, signing.acting(desk))
    return {}


def answer(
    approvals: Bound, verdict: Verdict, desk: Desk, record: Record[Any], form: Any = None
) -> Reply:
    _my_turn(approvals, desk, record)
    note = form.reason if form else ""
    decision = Decision(verdict=verdict, by=signing.acting(desk), at=desk.now, note=note)
    return approvals.decide(desk, record, decision)


def record_answer(approvals: Bound, desk: Desk, record: Record[Any], form: Recorded) -> Reply:
    chain, step = _turn(approvals, record)
    signing.check_may_record(desk, chain, step)
    named = step.approver
    by = named if named and same_name(named.name, form.name) else Approver(name=form.name)
    if signing.is_same(by, signing.acting(desk)):
        text = "This records another's answer. To give your own, make yourself the approver."
        raise Refused(text, field="name")
    if form.verdict is not Verdict.APPROVED and not form.note:
        raise Refused("Give the reason that they gave.", field="note")
    if form.verdict is Verdict.APPROVED and step.written and form.means not in WRITTEN:
        text = f"{step.role} must approve in writing: by email, or on a signed document."
        raise Refused(text, field="means")
    signing.check_may_sign(chain, step, by, "name")
    at = form.answered or desk.now
    signing.check_in_order(desk, chain, step, at)
    doubt = "" if by is named else signing.check_choice(desk, chain, step, by, "name")
    decision = Decision(
        verdict=form.verdict,
        by=by,
        at=at,
        means=form.means,
        note=form.note,
        recorded_by=desk.actor.name,
        recorded_at=desk.now,
    )
    return approvals.decide(desk, record, decision, doubt)


def _last_recorded(chain: Chain) -> Step | None:
    """An answer given in Slack is its giver's own, so only a recorded one can be taken back."""
    step = chain.last_answered
    return step if chain.is_open and step and step.decision and step.decision.recorded_by else None


def undo_answer(approvals: Bound, desk: Desk, record: Record[Any], form: Reason) -> None:
    chain = _chain(approvals, record)
    step = _last_recorded(chain)
    assert step
    signing.check_may_record(desk, chain, step)
    with approvals.changing(desk, record, f"undid the answer recorded for {step}", form.reason):
        step.decision = None
        if step.own and step.approver in chain.selves:
            chain.selves.remove(step.approver)


def name_approver(approvals: Bound, desk: Desk, record: Record[Any], form: Any) -> None:
    chain, who = _chain(approvals, record), Approver.of(form.person, form.name)
    if not who or (form.person and form.name):
        raise Refused("Pick someone in Slack or type a name: one of the two.", field="name")
    step, field = chain.step(form.step), "person" if form.person else "name"
    assert step
    if who == step.approver:
        raise Refused(f"{who.name} has that step already.", field=field)
    doubt = signing.check_choice(desk, chain, step, who, field)
    was = f", in place of {step.approver.name}" if step.approver else ""
    with approvals.changing(desk, record, f"named {who.name} as {step.role}{was}", doubt):
        step.approver = who


def send_again(approvals: Bound, desk: Desk, record: Record[Any], form: Again) -> None:
    _chain(approvals, record).reply = form.reply
    approvals.send(desk, record, f"sent the {approvals.noun} again", form.reply)


def _recording(approvals: Bound, desk: Desk, record: Record[Any]) -> Values:
    chain, step = _turn(approvals, record)
    signing.check_may_record(desk, chain, step)
    return {"name": step.approver.name} if step.approver else {}


def _what_is_asked(approvals: Bound, desk: Desk, record: Record[Any]) -> list[Block]:
    _, step = _turn(approvals, record)
    asked = f" is asked to {step.asks}{', in writing' if step.written else ''}."
    return [Para((Bold(step.role), asked)), Facts(list(step.covers.items()))]


def _what_is_undone(approvals: Bound, desk: Desk, record: Record[Any]) -> list[Block]:
    step = _last_recorded(_chain(approvals, record))
    return [Para(f"This takes back the answer recorded for {step}. The log keeps it.")]


def _first_open(approvals: Bound, desk: Desk, record: Record[Any]) -> Values:
    step = _chain(approvals, record).pending
    return {"step": step.key} if step else {}


def actions(approvals: Bound) -> dict[str, Action]:
    def when(test: Callable[[Chain], object]) -> Callable[[Desk, Record[Any]], bool]:
        return lambda desk, record: bool(test(_chain(approvals, record)))

    def anyone_asked(desk: Desk, record: Record[Any]) -> str | None:
        """Not only whoever has the turn: one who is too late must be told who was first."""
        return desk.actor.id if desk.actor.id in _chain(approvals, record).asked else None

    def action(name: str, label: str, run: Callable[..., Any], **more: Any) -> tuple[str, Action]:
        return name, Action(f"{approvals.name}.{name}", label, partial(run, approvals), **more)

    def verdict(name: str, label: str, given: Verdict, **more: Any) -> tuple[str, Action]:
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

    def say(text: str) -> Callable[[Desk, Record[Any]], list[Block]]:
        return lambda desk, record: [Small(text)]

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
            verdict("deny", "Deny", Verdict.DENIED, form=Reason, intro=ends, style="danger"),
            verdict("send-back", "Send back", Verdict.SENT_BACK, form=Mend, intro=returns),
            action("name", "Name approver", name_approver, when=when(unnamed), **naming),
            action(
                "record",
                "Record answer",
                record_answer,
                form=Recorded,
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
                form=Reason,
                submit="Undo it",
                intro=partial(_what_is_undone, approvals),
                when=when(_last_recorded),
                more=True,
            ),
            action(
                "again",
                "Send again",
                send_again,
                form=Again,
                submit="Send again",
                when=when(lambda chain: chain.progress is Progress.SENT_BACK),
            ),
        ]
    )
