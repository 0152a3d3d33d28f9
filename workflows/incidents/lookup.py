"""Which incident a person means."""

import re
from dataclasses import replace
from datetime import datetime

from rapidfuzz import fuzz

from standards import glossary
from standards.figures import INCIDENT_NAME_LENGTH
from standards.findings import Refused, quoted, warn
from standards.identifiers import IncidentNumber, match_incident, read_incident
from standards.phrases import listed
from standards.text_folding import fold
from workflows.core.context import Context
from workflows.core.parsing.free_text import take_words
from workflows.core.parsing.reader import DidYouMean
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Para
from workflows.incidents import queries
from workflows.incidents.names import is_near, plain_name
from workflows.incidents.queries import Incident

_PLAINLY_A_NUMBER = re.compile(r"-\d{3}")  # "Cedar 2" has a number's shape too, but is a name
_MOST_OFFERED = 5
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
    dated = with_year(ctx, number, at)
    # An action has one preview at a time, so a later one that was accepted stands for this too.
    if number.may_be_a_name and not ctx.confirmed and not queries.numbered(ctx, dated):
        ctx.confirm(
            Para(
                f"{dated.in_full} would be a new incident, and it does not look like most incident "
                "numbers. Check it against the order before you confirm."
            )
        )
    incident = queries.find_or_add(ctx, dated, name or number.typed_name)
    if (incident.number.unit, incident.number.local) != (number.unit, number.local):
        ctx.warnings.append(warn(f"{number} was merged into {incident}, so I used that."))
    return incident


def read(ctx: ReadContext, text: str) -> IncidentNumber:
    """Read an incident's name, its number, or its number and then its name.

    A known name comes before a guess at a number. A name that is only near is offered, not taken.
    """
    typed_number, name = split_number_and_name(text)
    if not name and _PLAINLY_A_NUMBER.search(text) and match_incident(text):
        return read_number(ctx, text)
    named = _named_exactly(ctx, text)
    if named:
        return named.number
    if name:
        return _with_name(ctx, read_number(ctx, typed_number), name)
    number = match_incident(text)
    if number and (known(ctx, number) or not _may_be_a_name(text, number)):
        return read_number(ctx, text)
    run_together = _known_run_together(ctx, text)
    if run_together:
        return run_together.number
    _offer_near_names(ctx, text)
    if number and ("-" in text or _starts_with_unit(ctx, text, number)):
        return replace(read_number(ctx, text), may_be_a_name=True)
    raise Refused(
        f"{quoted(text)} is not an incident number, and no active incident has that name. Type its "
        "state, unit and number, as in MT-FNF-000567."
    )


def _known_run_together(ctx: ReadContext, text: str) -> Incident | None:
    """Return the incident for `mtfnf567`. Too many words look like that to start a new one."""
    parts = re.fullmatch(r"(?i)([a-z]{2}-?[a-z]{3,4})(\d{1,5})", text.strip())
    number = match_incident(f"{parts[1]}-{parts[2]}") if parts else None
    if not number:
        return None
    return known(ctx, number)


def split_number_and_name(text: str) -> tuple[str, str]:
    """Split `MT-FNF-567 Cañon Creek`. The name is empty unless the text is a number and a name."""
    words = text.split(maxsplit=5)
    for count in range(1, len(words)):
        number = " ".join(words[:count]).rstrip(",:")
        name = " ".join(words[count:]).strip(" -·()")
        if re.search(r"[^\W\d]{2}", name) and is_number_in_prose(number):
            return number, name
    name, _, number = text.rstrip(") ").replace("(", " ").rpartition(" ")  # as a card shows it
    if number.count("-") > 1 and is_number_in_prose(number) and re.search(r"[^\W\d]{2}", name):
        return number, name.strip(" ,-·")
    return text, ""


def _may_be_a_name(text: str, number: IncidentNumber) -> bool:
    """Return whether a number's shape may be chance, as in `moose fire` and `Cedar 2`."""
    if not any(map(str.isdigit, number.local)):
        return True
    return bool(re.fullmatch(r"[^\W\d]{5,6} (?:\d\d?|[^\W\d]+ \d+)", text.strip()))


def _starts_with_unit(ctx: ReadContext, text: str, number: IncidentNumber) -> bool:
    if number.unit[:2] not in _STATES or plain_name(text) != fold(text):
        return False
    is_typed_apart = text.upper().split()[:2] == number.unit.split("-")
    has_digit = any(map(str.isdigit, number.local))
    return is_typed_apart or has_digit or queries.unit_listing(ctx, number.unit) is not None


def _named_exactly(ctx: ReadContext, text: str) -> Incident | None:
    name = plain_name(text)
    if not name:
        return None
    found = queries.active_matching(ctx, name)
    named = [incident for incident in found if fold(incident.name) == fold(text)]
    named = named or [incident for incident in found if plain_name(incident.name) == name]
    if len(named) > 1:
        numbers = listed((incident.number.in_full for incident in named), "or")
        message = f"Several incidents are named {quoted(text)}. Type {numbers}."
        raise DidYouMean(message, text, _offers(ctx, named))
    return next(iter(named), None)


def _near_names(ctx: ReadContext, text: str) -> list[Incident]:
    """Return the active incidents with a name like this, or else this year's listed ones."""
    near = [incident for incident in queries.active(ctx) if is_near(text, incident.name)]
    for words in (plain_name(text), plain_name(text)[:3]):
        if words and not near:
            listed_this_year = queries.matching(ctx, f"{ctx.today.year} {words}")
            near = [incident for incident in listed_this_year if is_near(text, incident.name)]
    near.sort(key=lambda incident: -fuzz.ratio(plain_name(text), plain_name(incident.name)))
    return near[:_MOST_OFFERED]


def _offer_near_names(ctx: ReadContext, text: str) -> None:
    near = _near_names(ctx, text)
    if near:
        message = (
            f"No active incident is named {quoted(text)}. Did you mean "
            f"{listed(map(str, near), 'or')}?"
        )
        raise DidYouMean(message, text, _offers(ctx, near))


def _offers(ctx: ReadContext, incidents: list[Incident]) -> dict[str, str]:
    return {_label(ctx, incident): incident.number.in_full for incident in incidents}


def _with_name(ctx: ReadContext, number: IncidentNumber, name: str) -> IncidentNumber:
    """Return the number with the name to learn. A name that is not its own may mean a typo."""
    incident = known(ctx, number)
    if incident and incident.name:
        if not is_near(name, incident.name) and plain_name(name) != plain_name(incident.name):
            raise Refused(
                f"{number} is named {incident.name}, not {quoted(name)}. Check the number, or "
                "leave the name out."
            )
        return number
    is_a_code = any(meaning.code == name.upper() for meaning in glossary.define(name).exact)
    is_too_long = len(name) > INCIDENT_NAME_LENGTH.value[1]
    if (is_a_code and len(name) == 4) or is_too_long or fold(name) in ("no", "not"):
        raise Refused(
            f"I did not understand {quoted(name)} after {number}. Only the incident's name goes "
            "there."
        )
    return replace(number, typed_name=re.sub(r"(?i) fire$", "", name))


def read_number(ctx: ReadContext, text: str) -> IncidentNumber:
    """Read an incident's number, and warn of an odd form or an unlisted unit."""
    number = read_incident(text)
    ctx.warnings += number.findings
    queries.warn_if_unit_unlisted(ctx, number.unit)
    return number


def suggest(ctx: ReadContext, typed: str) -> dict[str, str]:
    """Return labels by incident number, for a type-ahead. A new number is offered as typed."""
    typed_number, name = split_number_and_name(typed)
    number = match_incident(typed_number)
    found = queries.suggestions(ctx, typed, number)
    if not found and not name:
        found = _near_names(ctx, typed)
    offered = {incident.number.in_full: _label(ctx, incident) for incident in found}
    if not number:
        return offered
    exact = known(ctx, number)
    if exact:
        return {exact.number.in_full: _label(ctx, exact)} | offered
    as_typed = f"{number.in_full} {name}".strip()
    if _may_be_a_name(typed_number, number):
        return offered | {as_typed: f"{as_typed} (new)"}
    return {as_typed: f"{as_typed} (new)"} | offered


def _label(ctx: ReadContext, incident: Incident) -> str:
    number = incident.number
    shown = str(number) if number.year == ctx.today.year else number.in_full
    return f"{shown} {incident.name}".strip()


def take_incident(ctx: ReadContext, text: str, *, leading: bool = False) -> tuple[str, str]:
    """Return the incident number in a text (or an active name at its start), and the rest."""
    number, rest = take_words(text, 1, is_number_in_prose, leading)
    if not number:
        number, rest = take_words(text, 3, is_number_in_prose, leading)
    first_word = fold(" ".join(text.split()[:1]))
    if number or not first_word:
        return number, rest
    active = queries.active_matching(ctx, first_word)
    names = {plain_name(incident.name) for incident in active if incident.name}
    return take_words(text, 6, lambda words: plain_name(words) in names, leading=True)


def is_number_in_prose(words: str) -> bool:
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
