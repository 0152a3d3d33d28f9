"""`/mob find`: any record, open or closed, by number, name or incident."""

from collections.abc import Iterator
from typing import Any

from standards.findings import Refused, quoted
from standards.identifiers import match_incident, match_request
from standards.phrases import nearest
from standards.text_folding import fold
from storage import incidents, records
from storage.records import Predicate, column
from storage.sql import contains_words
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


def _incidents(ctx: ReadContext, text: str) -> list[Incident]:
    number = match_incident(text)
    found = incidents.where(ctx.db, incidents.numbered(number)) if number else []
    if found or not fold(text):
        return found
    return incidents.where(ctx.db, incidents.matching(text), most=MOST)


def _searches(text: str, request: str | None, found: list[Incident]) -> Iterator[list[Predicate]]:
    """The surest reading first."""
    among = column.incident_id.in_([incident.id for incident in found])
    if found:
        yield [among, column.request == request] if request else [among]
    elif request and match_request(text):
        yield [column.request == request]
    if fold(text) and not request:
        yield [column.subject > "", contains_words(column.subject, text)]


def _records(ctx: ReadContext, searches: Iterator[list[Predicate]]) -> list[Record[Any]]:
    found: dict[int, Record[Any]] = {}
    for tests in searches:
        ids = records.ids_where(ctx.db, ctx.center.unit, *tests, most=MOST + 1)
        read = {one.id: one for one in ctx.records.with_ids(ids)}
        found |= {record_id: read[record_id] for record_id in ids}
    return list(found.values())


def find(ctx: ReadContext, text: str) -> Reply:
    if not text:
        raise Refused("Say what to find: a request, an incident or a name, as in /mob find O-12.")
    incident, request, _ = split_request(text)
    named = _incidents(ctx, incident if request else text)
    found = _records(ctx, _searches(text, match_request(request), named))
    in_use = {record.incident.id for record in found if record.incident}
    bare = [] if request else [one for one in named if one.id not in in_use]
    matches = [cards.data(ctx, one) for one in found[:MOST]] + [_about(one) for one in bare]
    if len(found) == 1 and not bare:
        shown = cards.card(ctx, found[0])
        return Reply(shown.text, shown.blocks, {"matches": matches})
    if not matches:
        return _nothing(ctx, text, incident if request else text, request)
    lead = f"Found for {quoted(text)}"
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([cards.deadline_line(ctx, record) for record in found[:MOST]]),
        Lines([(Bold(str(one)), f" · incident, {one.number.year}") for one in bare]),
        Controls([open_menu(found[:MOST])]),
        Small("There are more. Add a request number or another word." * (len(found) > MOST)),
    ]
    return Reply(lead, blocks, {"matches": matches})


def _about(incident: Incident) -> dict[str, Any]:
    return {
        "kind": "incident",
        "title": str(incident),
        "incident": str(incident.number),
        "year": incident.number.year,
        "incident_name": incident.name,
    }


def _nothing(ctx: ReadContext, text: str, name: str, request: str) -> Reply:
    known = {*incidents.names(ctx.db), *records.subjects(ctx.db, ctx.center.unit)}
    near = [one for one in nearest(name, sorted(known), cutoff=72) if fold(one) != fold(name)]
    said = f"Nothing at {ctx.center} matches {quoted(text)}."
    offers = [line_button(f"{one} {request}".strip(), f"find {one} {request}") for one in near]
    blocks: list[Block] = [Para(said + " Did you mean:" * bool(near)), Controls(offers)]
    return Reply(said, blocks, {"matches": [], "suggestions": near})


COMMAND = Command(
    "find",
    "Find a record by request, incident or name",
    find,
    examples=["find MT-FNF-567 O-12", "find O-12", "find canon creek"],
    aliases=["search", "open"],
    needs_center=True,
    order=6,
)
