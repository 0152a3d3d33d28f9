"""Which incident a person means."""

import re
from dataclasses import replace
from datetime import datetime, timedelta

from standards.findings import Refused, quoted
from standards.identifiers import IncidentNumber, match_incident, read_incident
from standards.phrases import listed
from standards.text_folding import fold
from storage import incidents, listings
from storage.incidents import Incident
from storage.records import Predicate
from workflows.core.code_lists import warn_if_unlisted
from workflows.core.context import Context
from workflows.core.read_context import ReadContext

ACTIVE_FOR = timedelta(days=60)
_PLAINLY_A_NUMBER = re.compile(r"-\d{3}")  # "Cedar 2" has a number's shape too, but is a name


def _active(ctx: ReadContext) -> Predicate:
    return incidents.active_since(ctx.now - ACTIVE_FOR)


def with_year(
    ctx: ReadContext, number: IncidentNumber, at: datetime | None = None
) -> IncidentNumber:
    """With no year typed: that of an active incident with the number, or else the year of `at`."""
    if number.year:
        return number
    if active := incidents.where(ctx.db, incidents.numbered(number), _active(ctx), most=1):
        return active[0].number
    return replace(number, year=(at or ctx.now).astimezone(ctx.zone).year)


def known(ctx: ReadContext, number: IncidentNumber) -> Incident | None:
    return next(iter(incidents.where(ctx.db, incidents.numbered(with_year(ctx, number)))), None)


def enter(
    ctx: Context, number: IncidentNumber, name: str = "", at: datetime | None = None
) -> Incident:
    """The incident with this number, entered if it is new."""
    return incidents.enter(ctx.db, with_year(ctx, number, at), name)


def read(ctx: ReadContext, text: str) -> IncidentNumber:
    """A number, or the exact name of one active incident."""
    if fold(text) and not (_PLAINLY_A_NUMBER.search(text) and match_incident(text)):
        found = incidents.where(ctx.db, incidents.matching(text), _active(ctx))
        named = [one.number for one in found if fold(one.name) == fold(text)]
        if len(named) > 1:
            numbers = listed((number.in_full for number in named), "or")
            raise Refused(f"Several incidents are named {quoted(text)}. Type {numbers}.")
        if named:
            return named[0]
    number = read_incident(text)
    ctx.warnings += number.findings
    warn_if_unlisted(ctx, listings.ListName.UNITS, number.unit)
    return number


def suggest(ctx: ReadContext, typed: str) -> dict[str, str]:
    """This center's running incidents first. A number that is new is offered as it was typed."""
    number = match_incident(typed)
    tests = [incidents.numbered(number)] if number else []
    tests.append(incidents.matching(typed))
    running = incidents.open_at(ctx.center.unit)
    found = [one for test in tests for one in incidents.where(ctx.db, test, running, most=20)]
    found += [one for test in tests for one in incidents.where(ctx.db, test, most=20)]
    offered = {one.number.in_full: _label(ctx, one) for one in found}
    if not number:
        return offered
    if exact := known(ctx, number):
        return {exact.number.in_full: _label(ctx, exact)} | offered
    return {number.in_full: f"{number.in_full} (new)"} | offered


def _label(ctx: ReadContext, incident: Incident) -> str:
    number = incident.number
    shown = str(number) if number.year == ctx.today.year else number.in_full
    return f"{shown} {incident.name}".strip()
