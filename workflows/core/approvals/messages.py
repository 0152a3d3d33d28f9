"""What a chain says to its approvers by direct message, and to the desk when it is its move."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from standards.phrases import listed
from workflows.core import audiences
from workflows.core.approvals import views
from workflows.core.approvals.chain import Chain, Step, differences
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.people import MOBDESK, TERMINAL
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Controls, Facts, Para, Reply, Small
from workflows.core.ui.text import Bold, Mention, Text


def your_turn(
    ctx: ReadContext,
    title: str,
    chain: Chain,
    by: datetime | None,
    brief: Sequence[Block],
    answers: Controls,
) -> list[Block]:
    """Return the card of the approver whose turn it is, with all that they need to decide."""
    step, sender = chain.turn, chain.sender
    assert step and sender
    steps = chain.steps_in_turn()
    role = "" if step.own else f", as {views.roles(steps)},"
    wanted = listed(list(dict.fromkeys(one.asks for one in steps)))
    asks = f"{sender.name} at {ctx.center} asks you{role} to {wanted}."
    opening: list[Text] = [Bold(title), "\n", asks]
    if by:
        opening += [" ", Bold(f"Answer by {ctx.time(by)}.")]
    blocks: list[Block] = [Para(opening)]
    if chain.reply:
        blocks.append(Para(f"💬 {sender.name}: {chain.reply}"))
    if step.voided_for:
        blocks.append(Para(f"You are being asked again: {step.voided_for}."))
    signed = views.lines(ctx, chain, [other for other in chain.steps if other.is_approved])
    return [*blocks, views.covered(steps), *brief, *signed, answers, Small(step.source)]


def not_your_turn(
    ctx: ReadContext, title: str, chain: Chain, noun: str, user_id: str
) -> tuple[Text, Sequence[Block]]:
    """Return any other approver's card. One who holds no step is told nothing of the others'."""
    theirs = [step for step in chain.steps if step.user_id == user_id]
    if not theirs:
        text = "You are no longer an approver on this. Nothing is needed from you."
        return f"{title}: {text}", [Para((Bold(title), "\n", text))]
    then = "Nothing is needed from you."
    if chain.is_open and not all(step.is_approved for step in theirs):
        then = "You will be asked when it is your turn."
    outcome = f"{views.outcome(chain, noun).removesuffix('.')}."
    blocks: list[Block] = [
        Para((Bold(title), "\n", outcome, "\n", then)),
        Facts(list(theirs[-1].covers.items())),
    ]
    return f"{title}: {outcome} {then}", [*blocks, *views.lines(ctx, chain)]


def ask(ctx: Context, record: Record[Any], turn: Step, earlier: Step | None) -> None:
    """Send the approver a card, or tell one who already has it what changed on it."""
    to = audiences.user(turn.user_id or "")
    if not earlier or earlier.user_id != turn.user_id:
        ctx.show(record, to, afresh=True)
    elif not turn.asks_the_same(earlier) and turn.user_id != ctx.actor.id:
        what = f"you answer as {turn.role}"
        if earlier.key == turn.key:
            what = differences(earlier.covers, turn.covers)
        text = f"{record.title} changed while it was waiting for you: {what or 'see its card'}."
        ctx.tell(to, Reply(f"{text} Its card above is up to date."))


def tell_desk(ctx: Context, record: Record[Any], chain: Chain, noun: str) -> None:
    """Post a notice if the next move is the desk's, since editing a card notifies nobody."""
    if (chain.turn and chain.turn.user_id) or not chain.sender:
        return
    sender = chain.sender.user_id
    news = views.next_move(chain) if chain.turn else views.outcome(chain, noun)
    text: Text = Bold(record.title), f" · {news}"
    if sender and sender not in (MOBDESK.id, TERMINAL.id):
        text = Mention(sender), " ", text
    notice = Reply(text, [Para(text, record.button(OPEN))])
    ctx.tell(audiences.desk(record.type.desk(record)), notice)
