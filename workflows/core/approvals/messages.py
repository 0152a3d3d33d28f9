"""What a chain says to its approvers by direct message, and to the desk when it is its move."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from workflows.core import audiences
from workflows.core.approvals import views
from workflows.core.approvals.chain import Chain, Step, differences
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.people import MOBDESK, TERMINAL
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Controls, Facts, Para, Reply, Small
from workflows.core.ui.text import Bold, Mention, Text, joined


def your_turn(
    ctx: ReadContext,
    title: str,
    chain: Chain,
    by: datetime | None,
    brief: Sequence[Block],
    answers: Controls,
) -> list[Block]:
    """All that an approver needs to decide."""
    step, sender = chain.turn, chain.sender
    assert step and sender
    role = "" if step.own else f", as {step.role},"
    asks = f"{sender.name} at {ctx.center} asks you{role} to {step.asks}."
    deadline = (" ", Bold(f"Answer by {ctx.time(by)}.")) if by else ""
    blocks: list[Block] = [Para((Bold(title), "\n", asks, deadline))]
    if chain.reply:
        blocks.append(Para(f"💬 {sender.name}: {chain.reply}"))
    if step.voided_for:
        blocks.append(Para(f"You are asked again: {step.voided_for}."))
    signed = views.lines(ctx, chain, [one for one in chain.steps if one.is_approved])
    return [*blocks, Facts(list(step.covers.items())), *brief, *signed, answers, Small(step.source)]


def not_your_turn(
    ctx: ReadContext, title: str, chain: Chain, noun: str, user_id: str
) -> tuple[Text, Sequence[Block]]:
    """What became of it. Someone who no longer holds a step is told nothing of the others'."""
    theirs = [step for step in chain.steps if step.user_id == user_id]
    if not theirs:
        said = "This is no longer with you, and nothing is needed."
        return f"{title}: {said}", [Para((Bold(title), "\n", said))]
    again = chain.is_open and not all(step.is_approved for step in theirs)
    then = "It will come to you in turn." if again else "Nothing is needed from you."
    said = f"{views.outcome(chain, noun).removesuffix('.')}. {then}"
    blocks: list[Block] = [Para((Bold(title), "\n", said)), Facts(list(theirs[-1].covers.items()))]
    return f"{title}: {said}", [*blocks, *views.lines(ctx, chain)]


def ask(ctx: Context, record: Record[Any], turn: Step, was: Step | None) -> None:
    """One who holds a live card keeps it, so that no stale one is left with buttons."""
    to = audiences.user(turn.user_id or "")
    if not was or was.user_id != turn.user_id:
        ctx.show(record, to, afresh=True)
    elif not turn.asks_the_same(was) and turn.user_id != ctx.actor.id:
        same = was.key == turn.key
        what = differences(was.covers, turn.covers) if same else f"you answer as {turn.role}"
        said = f"{record.title} changed while it waited on you: {what or 'see its card'}."
        ctx.tell(to, Reply(f"{said} Its card above is up to date."))


def tell_desk(ctx: Context, record: Record[Any], chain: Chain, noun: str) -> None:
    """A card's edit notifies nobody, so say when it is the desk's move."""
    if (chain.turn and chain.turn.user_id) or not chain.sender:
        return
    sender = chain.sender.user_id
    called = Mention(sender) if sender and sender not in (MOBDESK.id, TERMINAL.id) else ""
    said = views.next_move(chain) if chain.turn else views.outcome(chain, noun)
    text = joined([called, (Bold(record.title), f" · {said}")], " ")
    notice = Reply(text, [Para(text, record.button(OPEN))])
    ctx.tell(audiences.desk(record.type.desk(record)), notice)
