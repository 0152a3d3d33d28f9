"""A chain in words: on a card, and on paper."""

from typing import Any

from standards.times import show_time
from workflows.core.approvals.chain import Chain, Decision, Progress, Step, Verdict
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Lines
from workflows.core.ui.text import Bold, Text

ROW_HEADINGS = ("Step", "Name", "Decision", "Time", "How")
MARKS = {Verdict.APPROVED: "✅", Verdict.DENIED: "⛔", Verdict.SENT_BACK: "↩️"}


def how(decision: Decision) -> str:
    recorded = f", recorded by {decision.recorded_by}" if decision.recorded_by else ""
    return decision.means.label + recorded


def lines(ctx: ReadContext, chain: Chain, only: list[Step] | None = None) -> list[Block]:
    steps = chain.steps if only is None else only
    return [Lines([_line(ctx, chain, step) for step in steps])] if steps else []


def _line(ctx: ReadContext, chain: Chain, step: Step) -> Text:
    if made := step.decision:
        said = f"{made.by.name} {made.verdict.label.lower()} {ctx.time(made.at)}, {how(made)}"
        note = f": {made.note}" if made.note else ""
        return f"{MARKS[made.verdict]} ", Bold(step.role), f" · {said}{note}"
    who = step.approver.name if step.approver else "nobody named yet"
    if not chain.is_open:
        return "▫️ ", Bold(step.role), " · not answered"
    writing = ", in writing" if step.written else ""
    again = f" · asked again: {step.voided_for}" if step.voided_for else ""
    if step is chain.turn and chain.since:
        waiting = f"waiting since {ctx.time(chain.since)}"
        return "⏳ ", Bold(step.role), f" · {who}{writing} · {waiting}{again}"
    return "▫️ ", Bold(step.role), f" · {who}{writing}{again}"


def next_move(chain: Chain, *, pressing: bool = False) -> str:
    """What the desk must do about an open chain."""
    if not (chain.is_open and (step := chain.pending)):
        return ""
    if step.decision:
        return f"{step.decision.by.name} sent it back. Mend it or answer them, then send it again."
    if not step.approver:
        return f"Nobody is named as {step.role}. Name the approver, or record their answer."
    if not step.user_id:
        return f"Ask {step} to {step.asks}, then record the answer."
    if pressing:
        return f"{step} has not answered. Call them and record the answer, or change the approver."
    return f"{step.approver.name} was asked by direct message."


def outcome(chain: Chain, noun: str) -> str:
    """Where it stands, for someone whose turn it is not."""
    step = chain.pending
    if chain.progress is Progress.APPROVED:
        return f"The {noun} is approved."
    if chain.withdrawn or not step:
        return f"The {noun} {chain.withdrawn or 'was not sent'}."
    if made := step.decision:
        did = "denied" if made.verdict is Verdict.DENIED else "sent back"
        return f"{made.by.name} {did} the {noun}: {made.note}"
    return f"The {noun} now waits on {step}."


def approval_rows(ctx: ReadContext, chain: Chain) -> list[tuple[str, ...]]:
    """For a printed record, under `ROW_HEADINGS`."""
    return [_row(ctx, step) for step in chain.steps]


def _row(ctx: ReadContext, step: Step) -> tuple[str, ...]:
    if not (made := step.decision):
        return step.role, step.approver.name if step.approver else "", "Not answered", "", ""
    verdict = made.verdict.label + (f": {made.note}" if made.note else "")
    entered = f" {show_time(made.recorded_at, ctx.zone, made.at)}" if made.recorded_at else ""
    return step.role, made.by.name, verdict, show_time(made.at, ctx.zone), how(made) + entered


def data(chain: Chain) -> dict[str, Any]:
    steps = [
        {
            "role": step.role,
            "approver": step.approver.name if step.approver else None,
            "decision": step.decision.verdict.value if step.decision else None,
            "at": step.decision.at if step.decision else None,
            "means": step.decision.means.value if step.decision else None,
        }
        for step in chain.steps
    ]
    return {"progress": chain.progress.value, "steps": steps}
