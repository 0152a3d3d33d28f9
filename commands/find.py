"""`/mob find`: any record, open or closed, by number, name or incident."""

from collections.abc import Iterator
from typing import Any

from standards.findings import Refused, quoted
from standards.identifiers import match_incident, match_request
from standards.spelling import nearest
from storage import incidents, records
from storage.incidents import Incident
from storage.records import Test, column
from storage.sql import fold, holds_words
from workflows.core import cards
from workflows.core.common_steps import open_menu
from workflows.core.desk import Desk
from workflows.core.lines import split_request
from workflows.core.parts import Verb
from workflows.core.records import Record
from workflows.core.replies import Block, Controls, Lines, Para, Reply, Small, runs
from workflows.core.text import Bold

MOST = 20


def _incidents(desk: Desk, text: str) -> list[Incident]:
    number = match_incident(text)
    found = incidents.where(desk.db, incidents.numbered(number)) if number else []
    if found or not fold(text):
        return found
    return incidents.where(desk.db, incidents.matching(text), most=MOST)


def _searches(text: str, request: str | None, found: list[Incident]) -> Iterator[list[Test]]:
    """The surest reading first."""
    among = column.incident_id.in_([incident.id for incident in found])
    if found:
        yield [among, column.request == request] if request else [among]
    elif request and match_request(text):
        yield [column.request == request]
    if fold(text) and not request:
        yield [column.subject > "", holds_words(column.subject, text)]


def _records(desk: Desk, searches: Iterator[list[Test]]) -> list[Record[Any]]:
    found: dict[int, Record[Any]] = {}
    for tests in searches:
        ids = records.ids_where(desk.db, desk.center.unit, *tests, most=MOST + 1)
        read = {one.id: one for one in desk.records.with_ids(ids)}
        found |= {record_id: read[record_id] for record_id in ids}
    return list(found.values())


def find(desk: Desk, text: str) -> Reply:
    if not text:
        raise Refused("Say what to find: a request, an incident or a name, as in /mob find O-12.")
    incident, request, _ = split_request(text)
    named = _incidents(desk, incident if request else text)
    found = _records(desk, _searches(text, match_request(request), named))
    in_use = {record.incident.id for record in found if record.incident}
    bare = [] if request else [one for one in named if one.id not in in_use]
    matches = [cards.data(desk, one) for one in found[:MOST]] + [_about(one) for one in bare]
    if len(found) == 1 and not bare:
        shown = cards.card(desk, found[0])
        return Reply(shown.text, shown.blocks, {"matches": matches})
    if not matches:
        return _nothing(desk, text, incident if request else text, request)
    lead = f"Found for {quoted(text)}"
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([cards.deadline_line(desk, record) for record in found[:MOST]]),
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


def _nothing(desk: Desk, text: str, name: str, request: str) -> Reply:
    known = {*incidents.names(desk.db), *records.subjects(desk.db, desk.center.unit)}
    near = [one for one in nearest(name, sorted(known), cutoff=72) if fold(one) != fold(name)]
    said = f"Nothing at {desk.center} matches {quoted(text)}."
    offers = [runs(f"{one} {request}".strip(), f"find {one} {request}") for one in near]
    blocks: list[Block] = [Para(said + " Did you mean:" * bool(near)), Controls(offers)]
    return Reply(said, blocks, {"matches": [], "suggestions": near})


PARTS = (
    Verb(
        "find",
        "Find a record by request, incident or name",
        find,
        examples=["find MT-FNF-567 O-12", "find O-12", "find canon creek"],
        aliases=["search", "open"],
        needs_center=True,
        order=6,
    ),
)
