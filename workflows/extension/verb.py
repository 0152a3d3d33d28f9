"""`/mob extend`."""

import re

from standards.assignments import Resource
from standards.findings import Refused, Unclear, quoted
from standards.identifiers import match_incident
from storage.sql import fold
from workflows.core import cards
from workflows.core.acting import act_or_ask
from workflows.core.desk import Desk
from workflows.core.lines import split_keywords, split_request, with_commas
from workflows.core.parts import Outcome, Values, Verb
from workflows.core.records import Record, RefusedAbout
from workflows.core.replies import Block, Controls, Lines, Para, Reply
from workflows.core.text import Bold
from workflows.extension.board import line
from workflows.extension.model import Assignment, usual_resource
from workflows.extension.steps import EXTEND
from workflows.extension.tracking import MOST_LISTED, TRACK, extend_menu
from workflows.extension.whereabouts import alike, named, running

_TRACKING = {"first": "first_day", "traveled": "ic_travels", "position": "position"}
_ASKING = {"add": "added", "last": "last_day", "grounds": "grounds"}
_TEAM_WORDS = {
    "nimo": Resource.NIMO,
    "area command": Resource.AREA_COMMAND,
    "type 3": Resource.TYPE_3_TEAM,
}


def _ask_for(desk: Desk, record: Record[Assignment], values: Values) -> Outcome:
    if record.state.asking:
        request = desk.records.get(record.state.asking)
        raise RefusedAbout(request, f"{record.title} has a request being decided. Here it is.")
    if not record.state.approved.can_be_extended:
        raise RefusedAbout(record, f"{record.title} has had all the added days that are allowed.")
    assert EXTEND.prefill
    grounds = {"grounds": re.split(r"\s*[,;]\s*", values["grounds"])} if "grounds" in values else {}
    return act_or_ask(desk, EXTEND, {**EXTEND.prefill(desk, record), **values, **grounds}, record)


def extend(desk: Desk, text: str) -> Outcome:
    head, values = split_keywords(text, _TRACKING | _ASKING)
    asking = values.keys() & set(_ASKING.values())
    if asking and asking != values.keys():
        raise Refused("Track it first, without add, last or grounds. Then ask for the extension.")
    if head and asking == values.keys() and (asking or not match_incident(head)):
        exact = running(desk, named(head), most=MOST_LISTED)
        if len(exact) == 1:
            return _ask_for(desk, exact[0], values)
        if near := exact or running(desk, alike(desk, head), most=MOST_LISTED):
            return _which(desk, head, near)
    if asking:
        raise Unclear(
            f"No running assignment matches {quoted(head)}. Track it first, with /mob extend."
        )
    return act_or_ask(desk, TRACK, _new(head, values))


def _new(head: str, values: dict[str, str]) -> Values:
    incident, request, name = split_request(head)
    if not (request or match_incident(incident)):
        incident, name = "", head
    elif name:
        name = with_commas(name, head)
    resource = usual_resource(request)
    if "ic_travels" in values:
        if "first_day" in values or "position" in values:
            raise Refused("A team's days follow its IC's travel. Leave out first and position.")
        resource = next(
            (one for word, one in _TEAM_WORDS.items() if word in fold(name)), Resource.CIMT
        )
    return {
        "incident": incident,
        "request": request,
        "name": name,
        "resource": resource.value,
    } | values


def _which(desk: Desk, typed: str, found: list[Record[Assignment]]) -> Reply:
    lead = f"Which do you mean by {quoted(typed)}?"
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([line(desk, one) for one in found]),
        *extend_menu("Extend…", found),
        Controls([TRACK.button("Track a new one")]),
    ]
    return Reply(lead, blocks, {"matches": [cards.data(desk, one) for one in found]})


VERB = Verb(
    "extend",
    "Track an assignment's days, or ask to extend one",
    extend,
    examples=[
        "extend MT-FNF-000567 O-12 Sam Okafor first 7/6",
        "extend MT-FNF-567 O-6 Northern Team 3 traveled 7/3",
        "extend Sam Okafor",
        "extend",
    ],
    aliases=["extension", "track"],
    writes=True,
    menu="Extension",
    order=30,
)
