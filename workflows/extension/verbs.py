"""`/mob extend` and `/mob assignments`."""

import re

from standards.assignments import Resource
from standards.findings import Refused, Unclear, quoted
from standards.identifiers import match_incident, match_request
from standards.names import may_be_same
from standards.spelling import counted
from storage.sql import fold
from workflows.core import cards
from workflows.core.acting import act_or_ask
from workflows.core.common_steps import open_menu
from workflows.core.desk import Desk
from workflows.core.lines import split_keywords, split_request
from workflows.core.parts import Outcome, Values, Verb
from workflows.core.records import Record, RefusedAbout
from workflows.core.replies import Block, Controls, Lines, Para, Reply, Small, runs
from workflows.core.text import Bold
from workflows.extension.model import Assignment, Phase, Status, usual_resource
from workflows.extension.steps import EXTEND
from workflows.extension.tracking import MOST_LISTED, TRACK, extend_menu
from workflows.extension.whereabouts import running, unavailable, whereabouts

_TRACKING = {"first": "first_day", "traveled": "ic_travels", "position": "position"}
_ASKING = {"add": "added", "last": "last_day", "grounds": "grounds"}
_TEAM_WORDS = {
    "nimo": Resource.NIMO,
    "area command": Resource.AREA_COMMAND,
    "type 3": Resource.TYPE_3_TEAM,
}


def _is_named(record: Record[Assignment], text: str) -> bool:
    """Every word typed starts a word of its title, or the line gives its incident and request."""
    incident, request, rest = split_request(text)
    number, assigned = match_incident(incident), record.incident
    assert assigned
    if request and match_request(request) == record.request:
        text = rest if number and str(number) == str(assigned.number) else f"{incident} {rest}"
    elif request and number:
        return False
    elif number and str(number) == str(assigned.number):
        return True
    words = fold(record.title).split()
    typed = fold(text).split()
    return all(any(w == t or (t.isalpha() and w.startswith(t)) for w in words) for t in typed)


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
        out = running(desk)
        named = [one for one in out if fold(head) and _is_named(one, head)]
        if len(named) == 1:
            return _ask_for(desk, named[0], values)
        if near := named or [one for one in out if may_be_same(one.state.name, head)]:
            return _which(desk, head, near)
    if asking:
        raise Unclear(f"No running assignment matches {quoted(head)}. Track it with /mob extend.")
    return act_or_ask(desk, TRACK, _new(head, values))


def _new(head: str, values: dict[str, str]) -> Values:
    incident, request, name = split_request(head)
    if not (request or match_incident(incident)):
        incident, name = "", head
    elif name and (typed := re.search(r"[\s,]+".join(map(re.escape, name.split())) + "$", head)):
        name = typed[0]  # with the comma of `Last, First`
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


def _line(desk: Desk, record: Record[Assignment]) -> tuple[str, Bold, str]:
    state = record.state
    late = state.status == Status.ASSIGNED and desk.today > state.last_day
    set_to_go = state.released_on and state.phase(desk.today) is Phase.WORKING
    more = " · waiting for approvals" if state.asking else " · release set" * bool(set_to_go)
    words = whereabouts(desk, state)
    return "🔴 " * late, Bold(record.title), f"\n{words[0].upper()}{words[1:]}{more}"


def _which(desk: Desk, typed: str, found: list[Record[Assignment]]) -> Reply:
    lead, shown = f"Which do you mean by {quoted(typed)}?", found[:MOST_LISTED]
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([_line(desk, one) for one in shown]),
        *extend_menu("Extend…", shown),
        Controls([TRACK.button("Track a new one")]),
    ]
    return Reply(lead, blocks, {"matches": [cards.data(desk, one) for one in shown]})


def board(desk: Desk, text: str) -> Reply:
    found = [one for one in unavailable(desk) if _is_named(one, text)]
    found.sort(key=lambda one: (one.state.status != Status.ASSIGNED, one.state.last_day))
    matching = f" matching {quoted(text)}" * bool(text)
    lead = f"{counted(len(found), 'resource')}{matching} on assignment or resting"
    shown = found[:MOST_LISTED]
    more = f"The first {len(shown)} are shown. Add a name or an incident to narrow it."
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([_line(desk, one) for one in shown]),
        Controls([open_menu(shown), runs("Track an assignment", "extend")]),
        Small(more * (len(found) > len(shown))),
    ]
    return Reply(lead, blocks, {"items": [cards.data(desk, r) for r in shown], "total": len(found)})


VERBS = (
    Verb(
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
    ),
    Verb(
        "assignments",
        "Who is on which day of an assignment, or on days off",
        board,
        examples=["assignments", "assignments canon creek"],
        needs_center=True,
        shareable=True,
        order=32,
    ),
)
