"""Reads a `/mob log` line: the part of the log that it asks for, or the entry that it gives."""

import re
from dataclasses import replace
from datetime import UTC, datetime, time, timedelta

from standards.dates import DateBias, read_date
from standards.identifiers import match_incident, match_request
from workflows.core.parsing import free_text
from workflows.core.parsing.cleaning import clean
from workflows.core.parsing.lines import split_request
from workflows.core.read_context import ReadContext
from workflows.core.settings import DESKS
from workflows.desk_log import queries
from workflows.desk_log.queries import Scope
from workflows.desk_log.shifts import shift_at
from workflows.incidents.api import take_incident

_SHIFT = re.compile(r"(?:(this|last|previous) )?shift(?: (.+))?|last night")


def scope_of(ctx: ReadContext, text: str) -> Scope | None:
    """Return the part of the log that a line names, or None if the line says anything more."""
    words = text.lower().strip(" ?").split()
    if len(words) > 8:
        return None
    desks = [word for word in words[:1] + words[-1:] if word in DESKS]
    scope = _by_time(ctx, " ".join(word for word in words if word not in desks) or "shift")
    if not scope:
        return _by_subject(ctx, " ".join(words))
    if not desks:
        return scope
    if scope.shift_before:
        scope = replace(scope, shift_before=f"{scope.shift_before} {desks[0]}")
    return replace(scope, title=f"{scope.title}, {desks[0]} desk", desk=desks[0])


def _by_time(ctx: ReadContext, text: str) -> Scope | None:
    if re.fullmatch(free_text.DATE, text):
        day = read_date(text, ctx.today, DateBias.PAST)
        starts = datetime.combine(day, time(), ctx.zone)
        ends = starts + timedelta(days=1)
        return Scope(ctx.date(day), (starts.astimezone(UTC), ends.astimezone(UTC)))
    asked = _SHIFT.fullmatch(text)
    if not asked or (asked[2] and free_text.time_at_start(asked[2]) != asked[2]):
        return None
    moment = ctx.now
    if asked[2]:
        moment = free_text.read(ctx, asked[2], DateBias.PAST)
    shift = shift_at(ctx, moment)
    if text.startswith(("last", "previous")):
        shift = shift_at(ctx, shift.starts - timedelta(minutes=1))
    before = shift.starts - timedelta(minutes=1)
    title = f"the shift from {ctx.time(shift.starts)} to {ctx.time(shift.ends)}"
    return Scope(title, (shift.starts, shift.ends), shift_before=f"shift {before:%m/%d/%Y %H%M}Z")


def _by_subject(ctx: ReadContext, text: str) -> Scope | None:
    incident = queries.find_incident(ctx, text)
    if incident:
        return Scope(str(incident), incident=incident)
    before, typed_request, after = split_request(text)
    request = match_request(typed_request)
    if not request or (before and after):
        return None
    if not (before or after):
        return Scope(request, request=request)
    incident = queries.find_incident(ctx, before or after)
    if not incident:
        return None
    return Scope(f"{request} · {incident}", incident=incident, request=request)


def entry_values(ctx: ReadContext, text: str) -> dict[str, str]:
    """Return the form's values. The entry stays word for word, but for the numbers that head it."""
    incident, rest = take_incident(ctx, text, leading=True)
    request, entry = free_text.take_request(rest, leading=True)
    if request and not incident:
        incident, entry = take_incident(ctx, entry, leading=True)
    if incident and not (match_incident(incident) and incident[-1].isdigit()) and not request:
        entry = text  # a name is often the sentence's subject: "Juniper Flat is at 900 acres"
    if re.match(r"(?i)(?:and|or|to|thru|through)\b|&|[aceos]-?\d", entry):
        entry = text  # "A-7 and A-8 released"
    named = named_once(clean(text))
    return {
        "incident": incident or named["incident"],
        "request": request or named["request"],
        "entry": re.sub(r"^[-:,] ", "", entry),
    }


def named_once(text: str) -> dict[str, str]:
    """Return the incident and the request that a text names in full, where it names just one."""
    numbers = set()
    for typed in re.findall(r"(?i)\b(?:20\d\d-)?[a-z]{2}-?[a-z]{3,4}-\d{1,6}\b", text):
        number = match_incident(typed)
        if number and typed.count("-") > 1:
            numbers.add(str(number.in_full))
    requests = set(map(str.upper, re.findall(r"(?i)(?<![\w-])[aceos]-\d+(?:\.\d+)*\b", text)))
    found = {"incident": numbers, "request": requests}
    return {field: min(named) if len(named) == 1 else "" for field, named in found.items()}
