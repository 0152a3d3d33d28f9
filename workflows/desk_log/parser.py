"""Reads a `/mob log` line: the part of the log that it asks for, or the entry that it gives."""

import re
from datetime import UTC, datetime, time, timedelta
from typing import Any

from standards.dates import DateBias, read_date
from standards.findings import Refused
from standards.identifiers import match_incident
from workflows.core.parsing import free_text
from workflows.core.parsing.cleaning import clean
from workflows.core.parsing.fields import FILLER, Field, Kind, choice, flag
from workflows.core.parsing.kinds import COUNT, DURATION, TIME, WORDS
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.settings import DESKS
from workflows.desk_log import queries
from workflows.desk_log.queries import Scope
from workflows.desk_log.shifts import shift_at
from workflows.incidents.api import INCIDENT_FIELD, REQUEST_FIELD, take_incident

_DESK = choice("desk", {str(desk): f"{desk} desk?" for desk in DESKS})
_DAY = Field("day", Kind(free_text.DATE, WORDS.read))
_SHIFT = choice("shift", {"this": "this? shift", "last": "last|previous shift, last night"})
_SHIFT_AT = Field("shift at", Kind(f"{free_text.TIME}|{free_text.DATE}", WORDS.read), "shift {}")
_LAST = Field("last", DURATION, "last|past {}")
_LAST_HOUR = flag("last hour", "last|past hour")
_LAST_DAYS = Field("last days", COUNT, "last|past {} d|day|days")
_SINCE = Field("since", TIME, "since {}")
_PERIODS: list[Field[Any]] = [_DAY, _SHIFT, _SHIFT_AT, _LAST, _LAST_HOUR, _LAST_DAYS, _SINCE]
_NAME = Field("incident", WORDS)
_FIELDS: list[Field[Any]] = [INCIDENT_FIELD, REQUEST_FIELD, _DESK, *_PERIODS, _NAME]
_LONGEST_SCOPE = 12  # words


def scope_of(ctx: ReadContext, text: str) -> Scope | None:
    """Return the part of the log that a line names, or None if the line says anything more."""
    if len(text.split()) > _LONGEST_SCOPE:
        return None
    incident = queries.find_incident(ctx, text.strip(" ?"))
    if incident:
        return Scope(str(incident), incident=incident)
    try:
        line = read_line(ctx, text, _FIELDS, "log show last shift")
        request = line.get(REQUEST_FIELD) or ""
    except Refused:
        return None
    name = f"{line.typed(INCIDENT_FIELD)} {line.typed(_NAME)}".strip()
    incident = queries.find_incident(ctx, name)
    periods = sum(field in line for field in _PERIODS)
    if (
        (name and not incident)
        or periods > 1
        or (text and not any(field in line for field in _FIELDS))
    ):
        return None
    titles = [request, str(incident or "")]
    scope = Scope("")
    if periods or not (incident or request):
        scope = _by_time(ctx, line)
    title = " · ".join(filter(None, [*titles, scope.title]))
    desk = line.get(_DESK) or ""
    if desk:
        title += f", {desk} desk"
    before = scope.shift_before
    if before:
        number = incident.number.in_full if incident else ""
        before = " ".join(filter(None, [number, request, before, desk]))
    return Scope(title, scope.period, desk, incident, request, shift_before=before)


def only_names_a_scope(ctx: ReadContext, text: str) -> bool:
    """Return whether a line with no "show" asks to read the log. "O-12 is ok" is an entry."""
    scope = scope_of(ctx, text)
    if not scope:
        return False
    if scope.period:  # "O-12 tomorrow" and "Moose last night" may be entries too
        is_plain = not (scope.incident or scope.request)
        return is_plain and set(text.lower().split()) & FILLER <= {"this"}
    name = scope.incident.name.lower().split() if scope.incident else []
    return not scope.desk and set(re.findall(r"[\w'-]+", text.lower())) & FILLER <= {*name, "a"}


def _by_time(ctx: ReadContext, line: Line) -> Scope:
    if _DAY in line:
        day = read_date(line.typed(_DAY), ctx.today, DateBias.PAST)
        starts = datetime.combine(day, time(), ctx.zone)
        ends = starts + timedelta(days=1)
        return Scope(ctx.date(day), (starts.astimezone(UTC), ends.astimezone(UTC)))
    since = _since(ctx, line)
    if since:
        return Scope(f"the time since {ctx.time(since)}", (since, ctx.now + timedelta(minutes=1)))
    moment = ctx.now
    if _SHIFT_AT in line:
        moment = free_text.read(ctx, line.typed(_SHIFT_AT), DateBias.PAST)
    shift = shift_at(ctx, moment)
    if line.get(_SHIFT) == "last":
        shift = shift_at(ctx, shift.starts - timedelta(minutes=1))
    before = shift.starts - timedelta(minutes=1)
    title = f"the shift from {ctx.time(shift.starts)} to {ctx.time(shift.ends)}"
    return Scope(title, (shift.starts, shift.ends), shift_before=f"shift {before:%m/%d/%Y %H%M}Z")


def _since(ctx: ReadContext, line: Line) -> datetime | None:
    if _SINCE in line:
        return free_text.read(ctx, line.typed(_SINCE), DateBias.PAST)
    if _LAST_HOUR in line:
        return ctx.now - timedelta(hours=1)
    if _LAST_DAYS in line:
        return ctx.now - timedelta(days=line.get(_LAST_DAYS) or 0)
    span = line.get(_LAST)
    if span is None:
        return None
    return ctx.now - span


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
