"""`/mob utf INCIDENT REQUEST filled`: a line that does what a button on the card does."""

import re
from dataclasses import dataclass
from typing import Any

from standards.findings import Refused, quoted
from standards.identifiers import match_request
from storage.records import column
from workflows.core.actions import Outcome, actions_on
from workflows.core.context import Context
from workflows.core.invocation import Invocation
from workflows.core.parsing.lines import split_request
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.incidents import api as incidents
from workflows.requests.model import CLOCKED, key_of

_STEPS = {
    "can-fill": r"can.?fill",
    "filled": r"filled|fill$",
    "utf": r"utf(?:['’]?d)?|unable to fill|can(?:not|['’]?t) fill",
    "cancel": r"cancel(?:l?ed)?",
    "undo": r"undo",
}
_ANY_STEP = re.compile(rf"(?i)(?<![^\s,])(?:{'|'.join(_STEPS.values())})(?:[\s,:.]+|$)")
_MOST_OFFERED = 10


@dataclass(frozen=True)
class Marking:
    incident: str
    request: str
    position: str
    step: str
    reason: str


def read_marking(text: str) -> Marking | None:
    """Only a word after the request number counts, since an incident may be named Land Fill."""
    text = " ".join(text.split())
    for found in _ANY_STEP.finditer(text):
        incident, typed, position = split_request(text[: found.start()])
        if request := match_request(typed):
            word = found[0].rstrip(",:. ")
            step = next(n for n, words in _STEPS.items() if re.fullmatch(words, word, re.I))
            return Marking(incident, request, position, step, text[found.end() :])
    return None


def mark(ctx: Context, line: Marking) -> Outcome:
    if not line.incident:
        return _which_incident(ctx, line)
    record = _held(ctx, line)
    # "O-12 not filled" must never be read as filled.
    if line.position.casefold() not in ("", record.state.position.casefold()):
        raise _unplaced(record, line.position)
    step = "reopen" if line.step == "undo" and line.reason else line.step
    invocation = Invocation.aimed_by(ctx, record.press(step))
    invocation.check_current(record.version)
    if line.reason and not invocation.action.form:
        raise _unplaced(record, line.reason)
    outcome = (
        invocation.submit_or_ask({"reason": line.reason})
        if invocation.action.form
        else invocation.begin()
    )
    return outcome or _marked(ctx, ctx.records.get(record.id))


def _held(ctx: ReadContext, line: Marking) -> Record[Any]:
    number = incidents.read(ctx, line.incident)
    incident = incidents.known(ctx, number)
    if record := incident and ctx.records.keyed(key_of(incident, line.request)):
        return record
    raise Refused(
        f"{line.request} on {incident or number} has no clock here, so nothing was marked. "
        f"Check the number, or look for it with /mob find {line.request}."
    )


def _unplaced(record: Record[Any], words: str) -> Refused:
    return RefusedAbout(record, f"I cannot place {quoted(words)}. Leave it out, or use a button.")


def _which_incident(ctx: ReadContext, line: Marking) -> Reply:
    """Every incident has its O-1, so the person picks, even from one."""
    running = CLOCKED, column.is_open, column.request == line.request
    found = list(ctx.records.where(*running, most=_MOST_OFFERED))
    if not found:
        raise Refused(f"No open request is {line.request}. Put its incident before it.")
    lead = f"Nothing is marked yet. Which {line.request}?"
    blocks: list[Block] = [Para(lead)]
    for record in found:
        step = actions_on(ctx.registry, record.type)[line.step]
        button = record.button(step) if cards.is_legal(ctx, record, step) else None
        blocks.append(Para(cards.deadline_line(ctx, record), button))
    return Reply(lead, [*blocks, Small("Put the incident first to do it in one line.")], ok=False)


def _marked(ctx: ReadContext, record: Record[Any]) -> Reply:
    said = "✅ ", Bold(record.title), " is now marked ", Bold(record.status_label), "."
    blocks: list[Block] = [
        Para(said),
        *record.type.card(ctx, record),
        Controls(cards.action_buttons(ctx, record)),
    ]
    return Reply(said, blocks, cards.data(ctx, record))
