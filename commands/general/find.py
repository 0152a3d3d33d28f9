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
from workflows.core.parsing.fields import FILLER, Field, flag, subject
from workflows.core.parsing.kinds import COUNT, WORDS
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, line_button
from workflows.core.ui.text import Bold
from workflows.incidents.api import INCIDENT_FIELD, REQUEST_FIELD, Incident

MOST = 20
_PAGE = Field("page", COUNT, "page {} $")
_OPEN = flag("open", "still? open|pending|unfilled|outstanding")
_WORDS = Field("words", WORDS)
_ABOUT = subject("all|any|every, request|requests")
_FIELDS: list[Field[Any]] = [INCIDENT_FIELD, REQUEST_FIELD, _PAGE, _OPEN, _ABOUT, _WORDS]
_NOT_SEARCHED = re.compile(
    r"(?i)filled|cancell?ed|closed|utf|overdue|late|due|today|tonight|yesterday|not?"
)
_POSITION = re.compile(r"[A-Za-z][A-Za-z0-9]{2,4}")


def _incidents(ctx: ReadContext, name: str) -> list[Incident]:
    number = match_incident(name)
    found = queries.incidents_numbered(ctx, number) if number else []
    if found or not fold(name):
        return found
    return queries.incidents_matching(ctx, name, MOST)


def _numbered(
    ctx: ReadContext, request: str, incident: str, words: str, most: int
) -> list[Record[Any]]:
    """Return the records with a number. Other words must be its incident's, or in its title."""
    incidents = _incidents(ctx, incident or words)
    found = queries.records_filed_under(ctx, incidents, request, most)
    if not incidents:
        words = f"{incident} {words}"
    elif not incident:
        return found
    return [one for one in found if set(fold(words).split()) <= set(fold(one.title).split())]


def _named(ctx: ReadContext, name: str, incidents: list[Incident], most: int) -> list[Record[Any]]:
    """Return the records found by incident, then by subject, then by position."""
    found = []
    if incidents:
        found += queries.records_filed_under(ctx, incidents, None, most)
    if fold(name):
        found += queries.records_about(ctx, name, most)
        found += _for_position(ctx, name, most, any_code=not found)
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
    line = read_line(ctx, text, _FIELDS, "find MT-FNF-567 O-12")
    page = line.get(_PAGE) or 1
    text = re.sub(r"(?i) page \d+$", "", text).strip('" ')
    if not text:
        raise Refused(
            "Say what to find: a request, an incident, a name or a position, as in /mob find O-12."
        )
    request = line.get(REQUEST_FIELD) or ""
    incident, words = line.typed(INCIDENT_FIELD), line.typed(_WORDS)
    name = f"{incident} {words}".strip()
    most = page * MOST + 1
    unused = []
    if request and any(map(match_request, words.split())):
        raise Refused("find takes one request. To see several, type their numbers without it.")
    if request:
        found = _numbered(ctx, request, incident, words, most)
    else:
        if _OPEN in line and not name:
            raise Refused("/mob due lists all that is open. Or add a name or a position.")
        name = name or text  # a name may be a small word, as Will is
        incidents = _incidents(ctx, name)
        found = _named(ctx, name, incidents, most)
        in_use = {record.incident.id for record in found if record.incident}
        unused = [one for one in incidents if one.id not in in_use]
    if _OPEN in line:
        found = [record for record in found if record.state.is_open]
    shown = found[(page - 1) * MOST : page * MOST]
    matches = [cards.data(ctx, record) for record in shown]
    matches += [_incident_json(incident) for incident in unused]
    if len(found) == 1 and not unused:
        card = cards.card(ctx, found[0])
        return Reply(card.text, card.blocks, {"matches": matches})
    if not matches:
        _check_is_a_search(name)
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


def _check_is_a_search(words: str) -> None:
    """Refuse words that were meant to narrow the search, since "nothing matches" would mislead."""
    for word in words.split():
        if _NOT_SEARCHED.fullmatch(word):
            raise Refused(f"I cannot search by {quoted(word)}. Leave it out, or use /mob due.")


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
    "Find anything by request, incident, name or position",
    find,
    examples=["find MT-FNF-567 O-12", "find O-12", "find canon creek", "find DIVS"],
    aliases=["search", "open"],
    needs_center=True,
    order=6,
)
