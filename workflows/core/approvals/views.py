"""A chain in words: on a card, and on paper."""

from collections.abc import Sequence
from typing import Any

from standards.phrases import listed
from standards.times import show_time
from workflows.core import directory
from workflows.core.approvals import flags
from workflows.core.approvals.chain import Chain, Decision, Progress, Step, Verdict
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Facts, Lines
from workflows.core.ui.text import Bold, Text

ROW_HEADINGS = ("Step", "Name", "Decision", "Time", "How")
MARKS = {Verdict.APPROVED: "✅", Verdict.DENIED: "⛔", Verdict.SENT_BACK: "↩️"}


def how(decision: Decision) -> str:
    if decision.scan_id:
        return f"on the scanned form, recorded by {decision.recorded_by}"
    if decision.recorded_by:
        return f"{decision.means.label}, recorded by {decision.recorded_by}"
    return decision.means.label


def lines(ctx: ReadContext, chain: Chain, only: list[Step] | None = None) -> list[Block]:
    steps = chain.steps if only is None else only
    if not steps:
        return []
    blocks: list[Block] = [Lines([_line(ctx, chain, step) for step in steps])]
    flagged = [(f"{flags.MARK} ", Bold("Flagged"), f" · {text}") for text in flag_texts(chain)]
    if flagged:
        blocks.append(Lines(flagged))
    return blocks


def flag_texts(chain: Chain) -> list[str]:
    return [flag.text for flag in flags.flags_on(chain)]


def roles(steps: Sequence[Step]) -> str:
    return listed([step.role for step in steps])


def covered(steps: Sequence[Step]) -> Facts:
    """Return the facts that any of these steps covers."""
    facts = {label: fact for step in steps for label, fact in step.covers.items()}
    return Facts(list(facts.items()))


def _line(ctx: ReadContext, chain: Chain, step: Step) -> Text:
    decision = step.decision
    if decision:
        verdict = decision.verdict.label.lower()
        text = f" · {decision.by.name} {verdict} {ctx.time(decision.at)}, {how(decision)}"
        if decision.note:
            text += f": {decision.note}"
        return f"{MARKS[decision.verdict]} ", Bold(step.role), text
    mark = "▫️ "
    if not chain.is_open:
        return mark, Bold(step.role), " · not answered"
    text = step.approver_name or "nobody named yet"
    if step.written:
        text += ", in writing"
    if step is chain.turn and chain.since:
        mark = "⏳ "
        text += f" · waiting since {ctx.time(chain.since)}"
    if step.voided_for:
        text += f" · asked again: {step.voided_for}"
    return mark, Bold(step.role), f" · {text}"


def next_move(chain: Chain, *, pressing: bool = False) -> str:
    """Return what the desk must do about an open chain."""
    step = chain.pending
    if not chain.is_open or not step:
        return ""
    if step.decision:
        return f"{step.decision.by.name} sent it back. Fix it or answer them, then send it again."
    if not step.approver:
        return f"Nobody is named as {step.role}. Name the approver, or record their answer."
    if not step.user_id:
        return f"Ask {step} to {step.asks}, then record the answer."
    if pressing:
        return f"{step} has not answered. Call them and record the answer, or change the approver."
    return f"{step.approver.name} was asked by direct message."


def move_on_card(ctx: ReadContext, chain: Chain) -> str:
    """Return `next_move`, unless the approver cannot be reached. Then the card's frame says so."""
    step = chain.turn
    if step and step.user_id and directory.is_unreachable(ctx, step.user_id):
        return f"It is waiting on {step}."
    return next_move(chain)


def outcome(chain: Chain, noun: str) -> str:
    """Return the chain's progress in a sentence, for anyone but the current approver."""
    step = chain.pending
    if chain.progress is Progress.APPROVED:
        return f"The {noun} is approved."
    if chain.withdrawn or not step:
        return f"The {noun} {chain.withdrawn or 'was not sent'}."
    decision = step.decision
    if decision:
        return f"{decision.by.name} {decision.verdict.label.lower()} the {noun}: {decision.note}"
    return f"The {noun} is now waiting on {step}."


def approval_rows(ctx: ReadContext, chain: Chain) -> list[tuple[str, ...]]:
    """Return a row for each step and then for each flag, to print under `ROW_HEADINGS`."""
    flagged = [("FLAGGED", "", text, "", "") for text in flag_texts(chain)]
    return [*(_row(ctx, step) for step in chain.steps), *flagged]


def _row(ctx: ReadContext, step: Step) -> tuple[str, ...]:
    decision = step.decision
    if not decision:
        return step.role, step.approver_name or "", "Not answered", "", ""
    verdict = decision.verdict.label
    if decision.note:
        verdict += f": {decision.note}"
    means = how(decision)
    if decision.recorded_at:
        means += f" {show_time(decision.recorded_at, ctx.zone, decision.at)}"
    return step.role, decision.by.name, verdict, show_time(decision.at, ctx.zone), means


def data(chain: Chain) -> dict[str, Any]:
    steps = []
    for step in chain.steps:
        row: dict[str, Any] = {"role": step.role, "approver": step.approver_name}
        row.update(decision=None, at=None, means=None)
        decision = step.decision
        if decision:
            row.update(decision=decision.verdict.value, at=decision.at, means=decision.means.value)
        steps.append(row)
    return {"progress": chain.progress.value, "steps": steps, "flags": flag_texts(chain)}
