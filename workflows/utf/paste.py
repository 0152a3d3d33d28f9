"""Previews the requests in pasted text, and starts their clocks once that is confirmed."""

import re
from dataclasses import dataclass
from datetime import datetime

from standards.dates import DateBias
from standards.findings import Refused, quoted
from standards.identifiers import IncidentNumber, read_position
from standards.phrases import counted
from standards.text_folding import fold
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.declarations import Shortcut
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import check_has_happened
from workflows.core.parsing import free_text
from workflows.core.parsing.cleaning import clean
from workflows.core.parsing.kinds import MOST_REQUESTS
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Lines, Para, Reply, Small, show_findings
from workflows.core.ui.text import Bold, Text, joined
from workflows.incidents import api as incidents
from workflows.requests import api as requests
from workflows.requests.api import NewRequest, Request
from workflows.utf.forms import LONGEST_PASTE, PasteForm
from workflows.utf.paste_reader import PastedRequest, read_paste


@dataclass(frozen=True)
class _Row:
    """One pasted request, read."""

    incident: IncidentNumber
    name: str
    number: str
    position: str
    received: datetime | None
    needed: datetime | None


def start_pasted(ctx: Context, form: PasteForm) -> Reply:
    paste = read_paste(ctx, clean(form.text))
    if not paste.requests:
        raise Refused("I did not find a request number, such as O-12.", field="text")
    if len(paste.requests) > MOST_REQUESTS:
        too_many = f"That is {len(paste.requests)} requests. Paste up to {MOST_REQUESTS} at a time."
        raise Refused(too_many, field="text")
    rows = [_read_row(ctx, pasted, form) for pasted in paste.requests]
    ctx.confirm(*_preview(ctx, rows, paste.unused))
    wanted = []
    for row in rows:
        state = Request(received=row.received or ctx.now, needed=row.needed, position=row.position)
        incident = incidents.enter(ctx, row.incident, row.name, state.received)
        wanted.append(NewRequest(incident, row.number, state))
    return requests.start_several(ctx, wanted)


def _read_row(ctx: ReadContext, pasted: PastedRequest, form: PasteForm) -> _Row:
    facts = pasted.facts
    name = re.sub(r"(?i) fire$", "", facts.get("name", ""))
    incident = _incident(ctx, facts.get("incident", ""), name, form)
    try:
        received, needed = form.received, form.needed
        if "received" in facts:
            received = free_text.read(ctx, facts["received"], DateBias.PAST)
            check_has_happened(ctx, received, "received")
        if "needed" in facts:
            needed = free_text.read(ctx, facts["needed"])
        position = str(read_position(facts["position"])) if "position" in facts else ""
        known = incidents.known(ctx, incident)
        if known:
            requests.check_not_spent(ctx, known, pasted.number)
    except Refused as refused:
        message = f"Check {pasted.number}. {refused} Fix it or remove it, and preview again."
        raise Refused(message, field="text") from None
    return _Row(incident, name, pasted.number, position, received, needed)


def _incident(ctx: ReadContext, number: str, name: str, form: PasteForm) -> IncidentNumber:
    if number:
        return incidents.read(ctx, number)
    if form.incident:
        return form.incident
    message = "I did not find an incident number in the text. Choose the incident here."
    if not name:
        raise Refused(message, field="incident")
    try:
        return incidents.read(ctx, name)
    except Refused:
        raise Refused(
            f"No active incident is named {quoted(name)}. {message}", field="incident"
        ) from None


def _preview(ctx: ReadContext, rows: list[_Row], unused: list[str]) -> list[Block]:
    groups: dict[str, list[Text]] = {}
    for row in rows:
        groups.setdefault(_heading(ctx, row), []).append(_line(ctx, row))
    blocks: list[Block] = [Para(Bold(f"I found {counted(len(rows), 'request')}. Check each one."))]
    blocks += [Lines([Bold(heading), *lines]) for heading, lines in groups.items()]
    blocks += show_findings(ctx.warnings)
    if unused:
        blocks += [Para(Bold("⚠️ I did not use this text, and it will not be saved")), Lines(unused)]
    return [*blocks, Small("Nothing is saved yet. To change something, edit the text in the form.")]


def _heading(ctx: ReadContext, row: _Row) -> str:
    known = incidents.known(ctx, row.incident)
    if not (known and known.name):
        heading = f"{row.name} ({row.incident})" if row.name else str(row.incident)
        return heading if known else f"{heading}, a new incident"
    if row.name and fold(row.name) != fold(known.name):
        return f"{known} ⚠️ The text calls it {quoted(row.name)}. Check the number."
    return str(known)


def _line(ctx: ReadContext, row: _Row) -> Text:
    what = f"{row.number} {row.position}".strip()
    known = incidents.known(ctx, row.incident)
    if known and requests.holder_of(ctx, known, row.number):
        return f"{what} · already entered, so it will not change"
    received = f"received {ctx.time(row.received)}" if row.received else "received now"
    needed = f"needed {ctx.time(row.needed)}" if row.needed else "no needed time"
    return joined([what, received, needed])


def _values_from_message(text: str, author: str, sent: datetime) -> Values:
    if len(text) > LONGEST_PASTE:
        kept = text[: LONGEST_PASTE - 100].rpartition("\n")[0]
        text = f"{kept}\n[The rest of the message did not fit. Paste it by itself.]"
    return {"text": text, "received": sent}


PASTE = FormAction(
    "utf.paste", "Paste an order", start_pasted, form=PasteForm, submit="Preview", previews=True
)
SHORTCUT = Shortcut(
    "Start UTF clocks", "Preview the requests in this message", PASTE, _values_from_message
)
