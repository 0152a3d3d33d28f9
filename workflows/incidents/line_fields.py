"""The fields of a line that says which incident and request it is about."""

import re
from collections.abc import Iterator
from typing import Any

from standards.identifiers import IncidentNumber, match_incident, match_request
from workflows.core.parsing.fields import Field, Kind
from workflows.core.parsing.kinds import REQUEST
from workflows.core.parsing.reader import Line
from workflows.core.read_context import ReadContext
from workflows.incidents import lookup, queries
from workflows.incidents.names import is_near, plain_name

_LONGEST_NAME = 6  # words
_MOST_WORDS_SEARCHED = 30
_CAPITALIZED_NAME = re.compile(r"(?:[A-Z][^\W\d]*\.? ){2,5}")


def _runs_of_words(text: str) -> Iterator[tuple[str, str, bool]]:
    """Yield each run of words, the text before it, and whether a request number follows it."""
    words = list(re.finditer(r"[^\s,;()]+", text))[:_MOST_WORDS_SEARCHED]
    for first, start in enumerate(words):
        for last in range(first, min(first + _LONGEST_NAME, len(words))):
            following = [word[0] for word in words[last + 1 : last + 3]]
            is_before_request = any(match_request(" ".join(following[:n])) for n in (1, 2))
            run = text[start.start() : words[last].end()].rstrip(".:?")
            yield run, text[: start.start()], is_before_request


def _shape(ctx: ReadContext, text: str) -> str:
    """Return a pattern for the words of this line that name an incident, keywords and all."""
    runs_of_words = list(_runs_of_words(text))
    names = _active_names_like(ctx, runs_of_words)
    found = set()
    numbers = []
    for run, before, is_before_request in runs_of_words:
        is_number = _is_number(run, is_before_request=is_before_request and not before)
        if is_number and (" " not in run or not _has_request(before)):  # unlike O-6 CA Team 3
            numbers.append(run)
        follows_number = before.strip(" ,(") in numbers
        is_name = plain_name(run) in names
        if is_before_request and " " in run and not is_name:
            is_new_name = follows_number and _CAPITALIZED_NAME.fullmatch(f"{run} ") is not None
            is_name = is_new_name or any(_is_misspelling(run, name) for name in names)
        if is_name and follows_number:
            found.add(before + run)
        elif is_name and (is_before_request or not _has_request(before)):
            found.add(run)
    runs = sorted({*found, *numbers}, key=len, reverse=True)
    return "|".join(map(re.escape, runs)) or "(?!)"


def _active_names_like(ctx: ReadContext, runs: list[tuple[str, str, bool]]) -> set[str]:
    """Return the active incidents' names that start as one of these runs does.

    A line that has only an incident's number before its request looks for no name.
    """
    initials = set()
    for run, before, is_before_request in runs:
        word = run.partition(" ")[0]
        is_placed_as_a_name = is_before_request or not _has_request(before)
        if is_placed_as_a_name and not match_request(word) and not lookup.is_number_in_prose(word):
            initials.add(plain_name(run)[:1])
    initials.discard("")
    if not initials:
        return set()
    return set(map(plain_name, queries.active_names(ctx, initials))) - {""}


def _is_number(run: str, *, is_before_request: bool) -> bool:
    number = match_incident(run)
    if not number:
        return False
    words = run.split()
    if len(words) == 1:
        return run.count("-") > 1 or lookup.is_number_in_prose(run)
    parts = [*words, *(" ".join(words[:count]) for count in range(2, len(words)))]
    if any(map(lookup.is_number_in_prose, parts)):
        return False
    if any(map(match_request, words)):  # a local part may look like one, as in MT FNF E12 O-3
        return is_before_request and len(words) == 3 and len(words[0]) == 2
    if is_before_request and len(words) <= 4:
        return any(map(str.isdigit, number.local))
    return lookup.is_number_in_prose(run)


def _is_misspelling(run: str, name: str) -> bool:
    return len(plain_name(run).split()) == len(name.split()) and is_near(run, name)


def _has_request(text: str) -> bool:
    return any(match_request(word) for word in text.replace(",", " ").split())


# A number, a number with its name, or the name of an active incident.
INCIDENT_KIND: Kind[IncidentNumber] = Kind(_shape, lookup.read, str)


def incident_field(ahead_of: Field[Any]) -> Field[IncidentNumber]:
    """Return the incident's field. It also takes any unknown words before the request's."""
    return Field("incident", INCIDENT_KIND, loose=True, ahead_of=ahead_of)


REQUEST_FIELD = Field("request", REQUEST)
INCIDENT_FIELD = incident_field(ahead_of=REQUEST_FIELD)


def order_values(line: Line) -> dict[str, str]:
    """Return a line's incident and request for a form. A misspelled name gets its offer here."""
    if REQUEST_FIELD in line:
        line.get(INCIDENT_FIELD)
    return {"incident": line.typed(INCIDENT_FIELD), "request": line.typed(REQUEST_FIELD)}
