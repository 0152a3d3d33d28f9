"""Which incident a person means."""

import re
from dataclasses import replace
from datetime import datetime

from standards.findings import Refused, quoted
from standards.identifiers import IncidentNumber, match_incident, read_incident
from standards.phrases import listed
from standards.text_folding import fold
from workflows.core.context import Context
from workflows.core.parsing.free_text import take_words
from workflows.core.read_context import ReadContext
from workflows.incidents import queries
from workflows.incidents.queries import Incident

_PLAINLY_A_NUMBER = re.compile(r"-\d{3}")  # "Cedar 2" has a number's shape too, but is a name
_STATES = re.findall(
    "..",
    "AKALARAZCACOCTDCDEFLGAHIIAIDILINKSKYLAMAMDMEMIMNMOMSMTNCNDNENHNJNMNVNYOHOKORPAPRRISCSDTNTX"
    "UTVAVTWAWIWVWY",
)
_STATES_THAT_ARE_WORDS = ("IN", "ME", "OK", "OR", "HI")


def with_year(
    ctx: ReadContext, number: IncidentNumber, at: datetime | None = None
) -> IncidentNumber:
    """Return the number with a year: its own, an active incident's, or else the year of `at`."""
    if number.year:
        return number
    active = queries.active_numbered(ctx, number)
    if active:
        return active.number
    return replace(number, year=(at or ctx.now).astimezone(ctx.zone).year)


def known(ctx: ReadContext, number: IncidentNumber) -> Incident | None:
    return queries.numbered(ctx, with_year(ctx, number))


def enter(
    ctx: Context, number: IncidentNumber, name: str = "", at: datetime | None = None
) -> Incident:
    """Return the incident with this number, adding it if it is new."""
    return queries.find_or_add(ctx, with_year(ctx, number, at), name)


def read(ctx: ReadContext, text: str) -> IncidentNumber:
    """Read an incident's number, or the exact name of one active incident."""
    if fold(text) and not (_PLAINLY_A_NUMBER.search(text) and match_incident(text)):
        found = queries.active_matching(ctx, text)
        named = [incident.number for incident in found if fold(incident.name) == fold(text)]
        if len(named) > 1:
            numbers = listed((number.in_full for number in named), "or")
            raise Refused(f"Several incidents are named {quoted(text)}. Type {numbers}.")
        if named:
            return named[0]
    return read_number(ctx, text)


def read_number(ctx: ReadContext, text: str) -> IncidentNumber:
    """Read an incident's number, and warn of an odd form or an unlisted unit."""
    number = read_incident(text)
    ctx.warnings += number.findings
    queries.warn_if_unit_unlisted(ctx, number.unit)
    return number


def suggest(ctx: ReadContext, typed: str) -> dict[str, str]:
    """Return labels by incident number, for a type-ahead. A new number is offered as typed."""
    number = match_incident(typed)
    found = queries.suggestions(ctx, typed, number)
    offered = {incident.number.in_full: _label(ctx, incident) for incident in found}
    if not number:
        return offered
    exact = known(ctx, number)
    if exact:
        return {exact.number.in_full: _label(ctx, exact)} | offered
    return {number.in_full: f"{number.in_full} (new)"} | offered


def _label(ctx: ReadContext, incident: Incident) -> str:
    number = incident.number
    shown = str(number) if number.year == ctx.today.year else number.in_full
    return f"{shown} {incident.name}".strip()


def take_incident(ctx: ReadContext, text: str, *, leading: bool = False) -> tuple[str, str]:
    """Return the incident number in a text (or an active name at its start), and the rest."""
    number, rest = take_words(text, 1, _is_number_in_prose, leading)
    if not number:
        number, rest = take_words(text, 3, _is_number_in_prose, leading)
    first_word = fold(" ".join(text.split()[:1]))
    if number or not first_word:
        return number, rest
    active = queries.active_matching(ctx, first_word)
    names = {fold(incident.name) for incident in active if incident.name}
    return take_words(text, 5, lambda words: fold(words) in names, leading=True)


def _is_number_in_prose(words: str) -> bool:
    """Return whether words are an incident number, unlike `at camp 3` or `COVID-19`."""
    number = match_incident(words)
    if not number or not re.search(r"\d", number.local):
        return False
    if re.fullmatch(r"(?i)(?:\d{4}-)?[a-z]{2}-\w{3,4}-\S+|\S+\d{6}", words):
        return True
    state = number.unit[:2]
    if state not in _STATES or not number.local.isdigit():
        return False
    if re.fullmatch(r"(?i)[a-z]{2} \w{3,4}[ -]\d+", words):
        return words.isupper() or state not in _STATES_THAT_ARE_WORDS
    return bool(re.fullmatch(r"(?i)[a-z]{2}-\w+ \d+|\w+-\d{3,}|\w+ \d{6}", words))
