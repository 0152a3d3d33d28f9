"""`/mob find`: any record, open or closed, by number, name or incident."""

from typing import Any

from commands.general import queries
from standards.findings import Refused, quoted
from standards.identifiers import match_incident, match_request
from standards.phrases import nearest
from standards.text_folding import fold
from workflows.core.common_actions import open_menu
from workflows.core.declarations import Command
from workflows.core.parsing.lines import split_request
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold
from workflows.incidents.api import Incident

MOST = 20


def _incidents(ctx: ReadContext, name: str) -> list[Incident]:
    number = match_incident(name)
    found = queries.incidents_numbered(ctx, number) if number else []
    if found or not fold(name):
        return found
    return queries.incidents_matching(ctx, name, MOST)


def _records(
    ctx: ReadContext, text: str, request: str | None, incidents: list[Incident]
) -> list[Record[Any]]:
    """Return the records found by incident or request number, then those found by subject."""
    found = []
    if incidents or (request and match_request(text)):
        found += queries.records_filed_under(ctx, incidents, request, MOST + 1)
    if fold(text) and not request:
        found += queries.records_about(ctx, text, MOST + 1)
    return list({record.id: record for record in found}.values())


def find(ctx: ReadContext, text: str) -> Reply:
    if not text:
        raise Refused("Say what to find: a request, an incident or a name, as in /mob find O-12.")
    name, request, _ = split_request(text)
    if not request:
        name = text
    incidents = _incidents(ctx, name)
    found = _records(ctx, text, match_request(request), incidents)
    in_use = {record.incident.id for record in found if record.incident}
    unused = [incident for incident in incidents if incident.id not in in_use and not request]
    matches = [cards.data(ctx, record) for record in found[:MOST]]
    matches += [_incident_json(incident) for incident in unused]
    if len(found) == 1 and not unused:
        card = cards.card(ctx, found[0])
        return Reply(card.text, card.blocks, {"matches": matches})
    if not matches:
        return _no_match(ctx, text, name, request)
    headline = f"Found for {quoted(text)}"
    blocks: list[Block] = [
        Para(Bold(headline)),
        Lines([cards.deadline_line(ctx, record) for record in found[:MOST]]),
        Lines([(Bold(str(one)), f" · incident, {one.number.year}") for one in unused]),
        Controls([open_menu(found[:MOST])]),
    ]
    if len(found) > MOST:
        blocks.append(Small("There are more. Add a request number or another word."))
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
    "Find a record by request, incident or name",
    find,
    examples=["find MT-FNF-567 O-12", "find O-12", "find canon creek"],
    aliases=["search", "open"],
    needs_center=True,
    order=6,
)
