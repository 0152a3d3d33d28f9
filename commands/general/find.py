"""`/mob find`: any record, open or closed, by number, name, incident or position."""

import re
from typing import Any

from commands.general import queries
from standards import glossary
from standards.findings import Refused, quoted
from standards.identifiers import match_incident, match_request
from standards.phrases import nearest
from standards.text_folding import fold
from workflows.core.common_actions import open_menu
from workflows.core.declarations import Command
from workflows.core.parsing.fields import FILLER
from workflows.core.parsing.lines import split_request
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, line_button
from workflows.core.ui.text import Bold
from workflows.incidents.api import Incident

MOST = 20
_PAGE = re.compile(r"(?i) page ([1-9]\d?)$")
_POSITION = re.compile(r"[A-Za-z][A-Za-z0-9]{2,4}")


def _incidents(ctx: ReadContext, name: str) -> list[Incident]:
    number = match_incident(name)
    found = queries.incidents_numbered(ctx, number) if number else []
    if found or not fold(name):
        return found
    return queries.incidents_matching(ctx, name, MOST)


def _records(
    ctx: ReadContext, text: str, request: str | None, incidents: list[Incident], most: int
) -> list[Record[Any]]:
    """Return the records found by incident or request number, then by subject, then by position."""
    found = []
    if incidents or (request and match_request(text)):
        found += queries.records_filed_under(ctx, incidents, request, most)
    if fold(text) and not request:
        found += queries.records_about(ctx, text, most)
        found += _for_position(ctx, text, most, any_code=not found)
    return list({record.id: record for record in found}.values())


def _for_position(ctx: ReadContext, text: str, most: int, *, any_code: bool) -> list[Record[Any]]:
    """Return the records for a position that is typed alone, or before or after an incident."""
    words = text.split()
    for code, others in (words[0], words[1:]), (words[-1], words[:-1]):
        if not _POSITION.fullmatch(code) or not (any_code or glossary.define(code).exact):
            continue
        name = " ".join(word for word in others if word.lower() not in FILLER)
        incidents = _incidents(ctx, name)
        found = []
        if incidents or not name:
            found = queries.records_for_position(ctx, code.upper(), incidents, most)
        if found or not others:
            return found
    return []


def find(ctx: ReadContext, text: str) -> Reply:
    page = 1
    paged = _PAGE.search(text)
    if paged:
        text, page = text[: paged.start()], int(paged[1])
    text = text.strip('" ')
    if not text:
        raise Refused(
            "Say what to find: a request, an incident, a name or a position, as in /mob find O-12."
        )
    name, request, _ = split_request(text)
    if not request:
        name = text
    incidents = _incidents(ctx, name)
    found = _records(ctx, text, match_request(request), incidents, page * MOST + 1)
    in_use = {record.incident.id for record in found if record.incident}
    unused = [incident for incident in incidents if incident.id not in in_use and not request]
    shown = found[(page - 1) * MOST : page * MOST]
    matches = [cards.data(ctx, record) for record in shown]
    matches += [_incident_json(incident) for incident in unused]
    if len(found) == 1 and not unused:
        card = cards.card(ctx, found[0])
        return Reply(card.text, card.blocks, {"matches": matches})
    if not matches:
        return _no_match(ctx, text, name, request)
    headline = f"Found for {quoted(text)}"
    blocks: list[Block] = [
        Para(Bold(headline)),
        Lines([cards.deadline_line(ctx, record) for record in shown]),
        Lines([(Bold(str(one)), f" · incident, {one.number.year}") for one in unused]),
        Controls([open_menu(shown)]),
    ]
    if len(found) > page * MOST:
        more = line_button("Next", f"find {text[:300]} page {page + 1}")
        blocks.append(Para("There are more. Add a request number or another word.", more))
    return Reply(headline, blocks, {"matches": matches})


def _incident_json(incident: Incident) -> dict[str, Any]:
    return {
        "kind": "incident",
        "title": str(incident),
        "incident": str(incident.number),
        "year": incident.number.year,
        "incident_name": incident.name,
    }


def _no_match(ctx: ReadContext, text: str, name: str, request: str) -> Reply:
    known = queries.known_names(ctx)
    near = [other for other in nearest(name, known, cutoff=72) if fold(other) != fold(name)]
    message = f"Nothing at {ctx.center} matches {quoted(text)}."
    offers = [line_button(f"{one} {request}".strip(), f"find {one} {request}") for one in near]
    prompt = message
    if near:
        prompt += " Did you mean:"
    return Reply(message, [Para(prompt), Controls(offers)], {"matches": [], "suggestions": near})


COMMAND = Command(
    "find",
    "Find a record by request, incident, name or position",
    find,
    examples=["find MT-FNF-567 O-12", "find O-12", "find canon creek", "find DIVS"],
    aliases=["search", "open"],
    needs_center=True,
    order=6,
)
