"""`/mob utf INCIDENT REQUEST filled`: a line that does what a button on the card does."""

from typing import Any

from standards.findings import Refused, quoted
from workflows.core.actions import Outcome, actions_on
from workflows.core.context import Context
from workflows.core.invocation import Invocation
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.incidents import api as incidents
from workflows.requests import api as requests
from workflows.utf.line import UtfLine

_MOST_OFFERED = 10


def mark(ctx: Context, line: UtfLine) -> Outcome:
    if not line.incident:
        return _which_incident(ctx, line)
    record = _held(ctx, line)
    # "O-12 not filled" must never be read as filled.
    if line.position.casefold() not in ("", record.state.position.casefold()):
        raise _not_understood(record, line.position)
    action = "reopen" if line.action == "undo" and line.rest else line.action
    invocation = Invocation.aimed_by(ctx, record.press(action))
    invocation.check_current(record.version)
    if line.rest and not invocation.action.form:
        raise _not_understood(record, line.rest)
    if invocation.action.form:
        outcome = invocation.submit_or_ask({"reason": line.rest})
    else:
        outcome = invocation.begin()
    return outcome or _marked(ctx, ctx.records.get(record.id))


def _held(ctx: ReadContext, line: UtfLine) -> Record[Any]:
    number = incidents.read(ctx, line.incident)
    incident = incidents.known(ctx, number)
    if incident:
        record = ctx.records.keyed(requests.key_of(incident, line.request))
        if record:
            return record
    raise Refused(
        f"{line.request} on {incident or number} has no clock here, so nothing was marked. "
        f"Check the number, or look for it with /mob find {line.request}."
    )


def _not_understood(record: Record[Any], words: str) -> Refused:
    return RefusedAbout(record, f"I cannot place {quoted(words)}. Leave it out, or use a button.")


def _which_incident(ctx: ReadContext, line: UtfLine) -> Reply:
    """Every incident has its O-1, so the person picks, even from one."""
    found = requests.open_numbered(ctx, line.request, _MOST_OFFERED)
    if not found:
        raise Refused(f"No open request is {line.request}. Put its incident before it.")
    lead = f"Nothing is marked yet. Which {line.request}?"
    blocks: list[Block] = [Para(lead)]
    for record in found:
        action = actions_on(ctx.registry, record.type)[line.action]
        button = record.button(action) if cards.is_legal(ctx, record, action) else None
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
