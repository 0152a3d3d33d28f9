"""`/mob extend`."""

import re
from typing import Any

from standards.assignments import ResourceKind
from standards.findings import Refused, UnreadableLine, quoted
from standards.identifiers import match_incident
from standards.text_folding import fold
from workflows.assignments.api import (
    TRACK,
    Assignment,
    extend_menu,
    list_line,
    running,
    running_with_similar_name,
    usual_resource,
)
from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.forms.definition import Values
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.fields import Field
from workflows.core.parsing.kinds import DATE, WORDS
from workflows.core.parsing.reader import DidYouMean, Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply
from workflows.core.ui.text import Bold
from workflows.extension.actions import EXTEND
from workflows.extension.parser import ADDED, GROUNDS, LAST_DAY, terms_in
from workflows.incidents.api import INCIDENT_FIELD, REQUEST_FIELD, order_values

NAME = Field("name", WORDS)
FIRST_DAY = Field(
    "first day",
    DATE,
    "first|1st work? day? {}, day 1|one {}, started|starts|starting|began work|working? {}",
    loose=True,
)
TRAVELED = Field("traveled", DATE, "traveled|travelled {}", loose=True)
POSITION = Field("position", WORDS, "position {}")
_FIELDS: list[Field[Any]] = [
    *(INCIDENT_FIELD, REQUEST_FIELD, NAME),
    *(FIRST_DAY, TRAVELED, POSITION, ADDED, LAST_DAY, GROUNDS),
]
_POSITION_THEN_NAME = re.compile(r"([A-Z]{3}[A-Z0-9](?: \(T\))?) (.*[a-z].* .+)")
_A_DATE = re.compile(r"(?i)\b\d\d?/\d\d?\b|\b(?:today|yesterday|tomorrow)\b")
_DAYS_ALONE = re.compile(r"[0-9]{1,2}")
_TEAM_WORDS = {
    "nimo": ResourceKind.NIMO,
    "area command": ResourceKind.AREA_COMMAND,
    "type 3": ResourceKind.TYPE_3_TEAM,
}


def extend(ctx: Context, text: str) -> Outcome:
    line = read_line(ctx, text, _FIELDS, "extend Sam Okafor add 7")
    to_track = line.form_values(first_day=FIRST_DAY, ic_travels=TRAVELED, position=POSITION)
    terms = terms_in(line)
    if terms and to_track:
        raise Refused("Track it first. Then ask for the extension on a separate line.")
    named = line.form_values(incident=INCIDENT_FIELD, request=REQUEST_FIELD, name=NAME)
    if "request" in named and _DAYS_ALONE.fullmatch(line.typed(NAME)) and not (terms or to_track):
        terms = {"added": named.pop("name")}  # as in "extend O-12 7"
    who = " ".join(named.values())
    if who and (terms or not (to_track or match_incident(who))):
        found = running(ctx, who) or _running_on_the_incident(ctx, line)
        if len(found) == 1:
            return _ask_for(ctx, found[0], terms)
        found = found or running_with_similar_name(ctx, who)
        if found:
            return _which(ctx, who, found)
    if not terms:
        return run_or_open_form(ctx, TRACK, _values_to_track(line, who, to_track))
    text = f"No current assignment matches {quoted(who)}. Track it first, with /mob extend."
    # With no figure in it, the line may be a question about extending.
    if not re.search(r"\d", " ".join(map(str, terms.values()))):
        raise UnreadableLine(text)
    raise Refused(text)


def _running_on_the_incident(ctx: ReadContext, line: Line) -> list[Record[Assignment]]:
    """Search by the incident's number, for a line that gives it some other way."""
    if INCIDENT_FIELD not in line or REQUEST_FIELD not in line:
        return []
    try:
        number = line.get(INCIDENT_FIELD)
    except DidYouMean:
        raise
    except Refused:  # the words may be a person's name
        return []
    return running(ctx, f"{number} {line.typed(REQUEST_FIELD)} {line.typed(NAME)}".strip())


def _ask_for(ctx: Context, record: Record[Assignment], values: Values) -> Outcome:
    if record.state.asking:
        change = ctx.records.get(record.state.asking)
        raise RefusedAbout(change, f"{record.title} already has an open request. Here it is.")
    if not record.state.approved.can_be_extended:
        raise RefusedAbout(record, f"{record.title} has had all the added days that are allowed.")
    return run_or_open_form(ctx, EXTEND, values, record)


def _values_to_track(line: Line, who: str, values: dict[str, str]) -> Values:
    order = order_values(line)
    incident, request, name = order["incident"], order["request"], line.typed(NAME)
    if not (request or match_incident(incident)):
        incident, name = "", who
    dated = _A_DATE.search(name)
    if dated:
        raise Refused(
            f'Say what {quoted(dated[0])} is. Put "first" before the first work day, '
            'or "traveled" before the day that a team\'s IC traveled.'
        )
    resource = usual_resource(request)
    typed = _POSITION_THEN_NAME.fullmatch(name)
    if typed and resource is ResourceKind.PERSON and not values.keys() & {"position", "ic_travels"}:
        name = typed[2]
        values = values | {"position": typed[1]}
    if "ic_travels" in values:
        if "first_day" in values or "position" in values:
            raise Refused('For a team, leave out "first" and "position".')
        named_kinds = (kind for word, kind in _TEAM_WORDS.items() if word in fold(name))
        resource = next(named_kinds, ResourceKind.CIMT)
    return {
        "incident": incident,
        "request": request,
        "name": name,
        "resource": resource.value,
    } | values


def _which(ctx: ReadContext, typed: str, found: list[Record[Assignment]]) -> Reply:
    question = f"Which do you mean by {quoted(typed)}?"
    blocks: list[Block] = [
        Para(Bold(question)),
        Lines([list_line(ctx, record) for record in found]),
        *extend_menu("Extend…", found),
        Controls([TRACK.button("Track a new one")]),
    ]
    return Reply(question, blocks, {"matches": [cards.data(ctx, record) for record in found]})


COMMAND = Command(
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
