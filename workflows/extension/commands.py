"""`/mob extend`."""

import re
from typing import Any

from standards.assignments import ResourceKind
from standards.extensions import ExtensionReason
from standards.findings import Refused, UnreadableLine, quoted
from standards.identifiers import match_incident
from standards.text_folding import fold
from workflows.assignments.api import (
    LAST_DAY_WORDS,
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
from workflows.core.parsing.lines import split_keywords, split_request, with_commas
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply
from workflows.core.ui.text import Bold
from workflows.extension.actions import EXTEND, last_approvers

_TRACK_WORDS = {
    **dict.fromkeys(("first work day", "first day", "first"), "first_day"),
    **dict.fromkeys(("traveled", "travelled"), "ic_travels"),
    "position": "position",
}
_EXTEND_WORDS = {
    **dict.fromkeys(("add", "by"), "added"),
    **dict.fromkeys((*LAST_DAY_WORDS, "until", "through"), "last_day"),
    "grounds": "grounds",
}
_KEYWORDS = _TRACK_WORDS | _EXTEND_WORDS
_DAYS = re.compile(r"(?i)\+?([0-9]{1,2}) ?(?:d|(?:work )?days?)?")
# `Okafor 7 days` or `Okafor +7`. A bare number may be part of a name, as in Engine 7.
_DAYS_ALONE = re.compile(r"(?i)(?<! add)(?<! by) (\+[0-9]{1,2}\b|[0-9]{1,2}(?= ?days?\b))")
_POSITION_THEN_NAME = re.compile(r"([A-Z]{3}[A-Z0-9](?: \(T\))?) (.*[a-z].* .+)")
_TEAM_WORDS = {
    "nimo": ResourceKind.NIMO,
    "area command": ResourceKind.AREA_COMMAND,
    "type 3": ResourceKind.TYPE_3_TEAM,
}


def extend(ctx: Context, text: str) -> Outcome:
    text = _DAYS_ALONE.sub(r" add \1", " ".join(text.split()))
    head, values = split_keywords(text, _KEYWORDS)
    terms = values.keys() & set(_EXTEND_WORDS.values())
    if terms and terms != values.keys():
        raise Refused("Track it first, without add, last or grounds. Then ask for the extension.")
    names_one = bool(terms) or not (values or match_incident(head))
    if head and names_one:
        outcome = _extend_running(ctx, head, values)
        if outcome:
            return outcome
    if not terms:
        return run_or_open_form(ctx, TRACK, _values_to_track(head, values))
    text = f"No running assignment matches {quoted(head)}. Track it first, with /mob extend."
    # With no figure in it, the line may be a question about extending.
    if not re.search(r"\d", " ".join(values.values())):
        raise UnreadableLine(text)
    raise Refused(text)


def _extend_running(ctx: Context, head: str, values: dict[str, str]) -> Outcome:
    """Extend the running assignment that the line names, or ask which. Return None if none fits."""
    found = running(ctx, head)
    if len(found) == 1:
        return _ask_for(ctx, found[0], values)
    found = found or running_with_similar_name(ctx, head)
    if found:
        return _which(ctx, head, found)
    return None


def _ask_for(ctx: Context, record: Record[Assignment], values: Values) -> Outcome:
    if record.state.asking:
        change = ctx.records.get(record.state.asking)
        raise RefusedAbout(change, f"{record.title} has a request being decided. Here it is.")
    if not record.state.approved.can_be_extended:
        raise RefusedAbout(record, f"{record.title} has had all the added days that are allowed.")
    typed: dict[str, Any] = dict(values)
    days = _DAYS.fullmatch(values.get("added", ""))
    if days:
        typed["added"] = days[1]
    if "grounds" in values:
        typed["grounds"] = [_ground(words) for words in re.split(r"[,;]", values["grounds"])]
    return run_or_open_form(ctx, EXTEND, {**last_approvers(ctx, record), **typed}, record)


def _ground(words: str) -> str:
    """Return the one ground that these words name, or else the words, for the form to refuse."""
    typed = set(fold(words).split())
    found = [ground for ground in ExtensionReason if typed <= set(fold(ground.label).split())]
    if len(found) == 1:
        return found[0]
    return words.strip()


def _values_to_track(head: str, values: dict[str, str]) -> Values:
    incident, request, name = split_request(head)
    if not (request or match_incident(incident)):
        incident, name = "", head
    elif name:
        name = with_commas(name, head)
    resource = usual_resource(request)
    typed = _POSITION_THEN_NAME.fullmatch(name)
    if typed and resource is ResourceKind.PERSON and not values.keys() & {"position", "ic_travels"}:
        name = typed[2]
        values = values | {"position": typed[1]}
    if "ic_travels" in values:
        if "first_day" in values or "position" in values:
            raise Refused("A team's days follow its IC's travel. Leave out first and position.")
        named_kinds = (kind for word, kind in _TEAM_WORDS.items() if word in fold(name))
        resource = next(named_kinds, ResourceKind.CIMT)
    order = {"incident": incident, "request": request, "name": name, "resource": resource.value}
    return order | values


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
