"""Which incident a person means."""

import re
from collections.abc import Collection
from dataclasses import replace
from datetime import datetime, timedelta

from standards import glossary
from standards.findings import Refused, quoted, warn
from standards.identifiers import IncidentNumber, match_incident, read_incident
from standards.spelling import did_you_mean, listed
from storage import incidents, listings
from storage.incidents import Incident
from storage.records import Test
from storage.sql import fold
from workflows.core.desk import Desk

ACTIVE_FOR = timedelta(days=60)
_PLAINLY_A_NUMBER = re.compile(r"-\d{3}")  # "Cedar 2" has a number's shape too, but is a name


def _active(desk: Desk) -> Test:
    return incidents.active_since(desk.now - ACTIVE_FOR)


def with_year(desk: Desk, number: IncidentNumber, at: datetime | None = None) -> IncidentNumber:
    """With no year typed: that of an active incident with the number, or else the year of `at`."""
    if number.year:
        return number
    if active := incidents.where(desk.db, incidents.numbered(number), _active(desk), most=1):
        return active[0].number
    return replace(number, year=(at or desk.now).astimezone(desk.zone).year)


def known(desk: Desk, number: IncidentNumber) -> Incident | None:
    return next(iter(incidents.where(desk.db, incidents.numbered(with_year(desk, number)))), None)


def enter(
    desk: Desk, number: IncidentNumber, name: str = "", at: datetime | None = None
) -> Incident:
    """The incident with this number, entered if it is new."""
    return incidents.enter(desk.db, with_year(desk, number, at), name)


def read(desk: Desk, text: str) -> IncidentNumber:
    """A number, or the exact name of one active incident."""
    if fold(text) and not (_PLAINLY_A_NUMBER.search(text) and match_incident(text)):
        found = incidents.where(desk.db, incidents.matching(text), _active(desk))
        named = [one.number for one in found if fold(one.name) == fold(text)]
        if len(named) > 1:
            numbers = listed((number.in_full for number in named), "or")
            raise Refused(f"Several incidents are named {quoted(text)}. Type {numbers}.")
        if named:
            return named[0]
    number = read_incident(text)
    desk.warnings += number.findings
    warn_if_unlisted(desk, listings.List.UNITS, number.unit)
    return number


def unlisted(desk: Desk, of: listings.List, codes: Collection[str]) -> dict[str, str]:
    """The codes that neither the loaded list nor the glossary has, each with a hint if one is near.

    The lists are never complete, so such a code only warns; with no list, not even that.
    """
    if not listings.is_loaded(desk.db, of):
        return {}
    unknown = [c for c in sorted(listings.lacking(desk.db, of, codes)) if not _in_glossary(c)]
    loaded = listings.codes(desk.db, of) if unknown else []
    return {code: did_you_mean(code, loaded, most=2) for code in unknown}


def _in_glossary(code: str) -> bool:
    return any(meaning.code == code for meaning in glossary.define(code).exact)


def warn_if_unlisted(desk: Desk, of: listings.List, code: str) -> None:
    for hint in unlisted(desk, of, [code]).values():
        desk.warnings.append(warn(f"{code} is not in the list of {of}. I kept it.{hint}"))


def suggest(desk: Desk, typed: str) -> dict[str, str]:
    """This center's running incidents first. A number that is new is offered as it was typed."""
    number = match_incident(typed)
    tests = [incidents.numbered(number)] if number else []
    tests.append(incidents.matching(typed))
    running = incidents.open_at(desk.center.unit)
    found = [one for test in tests for one in incidents.where(desk.db, test, running, most=20)]
    found += [one for test in tests for one in incidents.where(desk.db, test, most=20)]
    offered = {one.number.in_full: _label(desk, one) for one in found}
    if not number:
        return offered
    if exact := known(desk, number):
        return {exact.number.in_full: _label(desk, exact)} | offered
    return {number.in_full: f"{number.in_full} (new)"} | offered


def _label(desk: Desk, incident: Incident) -> str:
    number = incident.number
    shown = str(number) if number.year == desk.today.year else number.in_full
    return f"{shown} {incident.name}".strip()
