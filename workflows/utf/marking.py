"""`/mob utf INCIDENT REQUEST filled`: a line that does what a button on the card does."""

import re
from dataclasses import dataclass
from typing import Any

from standards.findings import Refused, quoted
from standards.identifiers import match_request
from storage.records import column
from workflows.core import cards, incidents
from workflows.core.acting import Act
from workflows.core.desk import Desk
from workflows.core.lines import split_request
from workflows.core.parts import Outcome
from workflows.core.records import Record, RefusedAbout
from workflows.core.replies import Block, Controls, Para, Reply, Small
from workflows.core.text import Bold
from workflows.utf.model import CLOCKED, key_of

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


def mark(desk: Desk, line: Marking) -> Outcome:
    if not line.incident:
        return _which_incident(desk, line)
    record = _held(desk, line)
    # "O-12 not filled" must never be read as filled.
    if line.position.casefold() not in ("", record.state.position.casefold()):
        raise _unplaced(record, line.position)
    step = "reopen" if line.step == "undo" and line.reason else line.step
    act = Act.aimed_by(desk, record.press(step))
    act.check_current(record.version)
    if line.reason and not act.action.form:
        raise _unplaced(record, line.reason)
    outcome = act.submit_or_ask({"reason": line.reason}) if act.action.form else act.begin()
    return outcome or _marked(desk, desk.records.get(record.id))


def _held(desk: Desk, line: Marking) -> Record[Any]:
    number = incidents.read(desk, line.incident)
    incident = incidents.known(desk, number)
    if record := incident and desk.records.keyed(key_of(incident, line.request)):
        return record
    raise Refused(
        f"{line.request} on {incident or number} has no clock here, so nothing was marked. "
        f"Check the number, or look for it with /mob find {line.request}."
    )


def _unplaced(record: Record[Any], words: str) -> Refused:
    return RefusedAbout(record, f"I cannot place {quoted(words)}. Leave it out, or use a button.")


def _which_incident(desk: Desk, line: Marking) -> Reply:
    """Every incident has its O-1, so the person picks, even from one."""
    running = CLOCKED, column.is_open, column.request == line.request
    found = list(desk.records.where(*running, most=_MOST_OFFERED))
    if not found:
        raise Refused(f"No open request is {line.request}. Put its incident before it.")
    lead = f"Nothing is marked yet. Which {line.request}?"
    blocks: list[Block] = [Para(lead)]
    for record in found:
        step = desk.catalog.steps[record.kind.name][line.step]
        button = record.button(step) if cards.is_legal(desk, record, step) else None
        blocks.append(Para(cards.deadline_line(desk, record), button))
    return Reply(lead, [*blocks, Small("Put the incident first to do it in one line.")], ok=False)


def _marked(desk: Desk, record: Record[Any]) -> Reply:
    said = "✅ ", Bold(record.title), " is now marked ", Bold(record.standing), "."
    blocks: list[Block] = [
        Para(said),
        *record.kind.card(desk, record),
        Controls(cards.step_buttons(desk, record)),
    ]
    return Reply(said, blocks, cards.data(desk, record))
