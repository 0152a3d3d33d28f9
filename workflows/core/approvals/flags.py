"""What a reader of a chain should know before trusting it, and the coordinators' notice of that."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from standards.phrases import listed
from workflows.core import audiences
from workflows.core.approvals.chain import Approver, Chain, Step
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.core.ui.replies import Lines, Para, Reply
from workflows.core.ui.text import Bold

MARK = "🚩"


@dataclass(frozen=True)
class Flag:
    key: str  # the same for one person and one cause, however many steps it grows to
    text: str


def flags_on(chain: Chain) -> list[Flag]:
    return [*_self_naming(chain), *_several_answers(chain)]


def _self_naming(chain: Chain) -> list[Flag]:
    flags = []
    for who in chain.self_named:
        roles = [step.role for step in chain.steps if step.is_held_by(who)]
        if roles:
            text = f"{who.name} named themselves as an approver: {listed(roles)}."
            flags.append(Flag(f"named {who.name}", text))
    return flags


def _several_answers(chain: Chain) -> list[Flag]:
    supplied: dict[Approver, list[Step]] = {}
    for step in chain.steps:
        if step.decision:
            who = step.decision.supplier
            who = next((known for known in supplied if known.is_same(who)), who)
            supplied.setdefault(who, []).append(step)
    flags = []
    for who, steps in supplied.items():
        if not _is_one_answer(chain, steps):
            roles = listed([step.role for step in steps])
            text = f"{who.name} gave or recorded {len(steps)} of the answers: {roles}."
            flags.append(Flag(f"supplied {who.name}", text))
    return flags


def _is_one_answer(chain: Chain, steps: list[Step]) -> bool:
    """Return whether one person's steps are one paper form, or one approver's steps in a row."""
    decisions = [step.decision for step in steps if step.decision]
    if len(steps) == 1:
        return True
    if decisions[0].scan_id:
        return all(decision.scan_id == decisions[0].scan_id for decision in decisions)
    if any(decision.recorded_by for decision in decisions):
        return len(steps) == 2 and chain.answered_with(steps[0]) == steps
    place = chain.steps.index
    return all(
        place(later) == place(earlier) + 1 or earlier.asked_with == later.key
        for earlier, later in pairwise(steps)
    )


def take_unreported(chain: Chain) -> list[str]:
    """Return the flags that no coordinator has been told of, and mark them as told."""
    new = [flag for flag in flags_on(chain) if flag.key not in chain.reported]
    chain.reported += [flag.key for flag in new]
    return [flag.text for flag in new]


def tell_coordinators(ctx: Context, record: Record[Any], noun: str, flags: list[str]) -> None:
    """Send flags to the other coordinators, or else the other admins, or else the desk."""
    if not flags:
        return
    coordinators = [one for one in ctx.center.coordinators if one != ctx.actor.id]
    admins = [one for one in ctx.settings.admins if one != ctx.actor.id]
    people = [audiences.user(user_id) for user_id in coordinators or admins]
    heading = f"{MARK} ", Bold(record.title), f" · Check this {noun}'s approvals."
    summary = heading, " ", " ".join(flags)
    notice = Reply(summary, [Para(heading, record.button(OPEN)), Lines(flags)])
    for to in people or [audiences.desk(record.type.desk(record))]:
        ctx.tell(to, notice)
