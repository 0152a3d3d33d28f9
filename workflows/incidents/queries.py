"""Reads and writes incidents in the store."""

from collections.abc import Collection, Iterable, Mapping
from datetime import timedelta
from typing import Any

from standards.identifiers import IncidentNumber
from storage import bulk, incidents, key_value, listings, log
from storage.records import Predicate, column
from workflows.core.code_lists import warn_if_unlisted
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record

Incident = incidents.Incident
Details = bulk.Details
ACTIVE_FOR = timedelta(days=60)  # after the last change to one of its records
_POINTED_OUT = "likely-merges"


def _is_active(ctx: ReadContext) -> Predicate:
    return incidents.active_since(ctx.now - ACTIVE_FOR)


def numbered(ctx: ReadContext, number: IncidentNumber) -> Incident | None:
    return next(iter(incidents.where(ctx.db, incidents.numbered(number))), None)


def active_numbered(ctx: ReadContext, number: IncidentNumber) -> Incident | None:
    found = incidents.where(ctx.db, incidents.numbered(number), _is_active(ctx), most=1)
    return next(iter(found), None)


def active(ctx: ReadContext) -> list[Incident]:
    return incidents.where(ctx.db, _is_active(ctx), most=1000)


def active_names(ctx: ReadContext, initials: set[str]) -> list[str]:
    """Return the names of the active incidents that start with one of these letters."""
    return incidents.names_where(ctx.db, incidents.starting_with(initials), _is_active(ctx))


def matching(ctx: ReadContext, words: str) -> list[Incident]:
    """Return the incidents of any year that have these words, newest first."""
    return incidents.where(ctx.db, incidents.matching(words), most=200)


def active_matching(ctx: ReadContext, words: str) -> list[Incident]:
    return incidents.where(ctx.db, incidents.matching(words), _is_active(ctx))


def suggestions(ctx: ReadContext, words: str, number: IncidentNumber | None) -> list[Incident]:
    """Return incidents with this number or these words, those running at this center first."""
    searches = [incidents.matching(words)]
    if number:
        searches.insert(0, incidents.numbered(number))
    found = []
    for search in searches:
        found += incidents.where(ctx.db, search, incidents.open_at(ctx.center.unit), most=20)
    for search in searches:
        found += incidents.where(ctx.db, search, most=20)
    return found


def find_or_add(ctx: Context, number: IncidentNumber, name: str) -> Incident:
    return incidents.enter(ctx.db, number, name)


def in_use(ctx: ReadContext) -> list[Incident]:
    """Return the latest incidents on which this center keeps records, newest first."""
    return incidents.where(ctx.db, incidents.used_at(ctx.center.unit), most=5000)


def records_on(ctx: ReadContext, incident: Incident) -> list[Record[Any]]:
    """Return every center's records on an incident."""
    states = [record_type.state for record_type in ctx.registry.record_types.values()]
    on_it = column.incident_id == incident.id
    return [record for state in states for record in ctx.records.anywhere(state, on_it)]


def rename(ctx: Context, incident: Incident, name: str) -> Incident:
    return incidents.rename(ctx.db, incident, name)


def merge(ctx: Context, merged: Incident, survivor: Incident) -> None:
    incidents.merge(ctx.db, merged, survivor)


def pointed_out(ctx: ReadContext) -> list[int]:
    """Return the ids of the incidents that this center has been told may be mistakes."""
    return key_value.get(ctx.db, ctx.center.unit, _POINTED_OUT) or []


def note_pointed_out(ctx: Context, told: Iterable[Incident]) -> None:
    ids = [*pointed_out(ctx), *(incident.id for incident in told)]
    key_value.keep(ctx.db, ctx.center.unit, _POINTED_OUT, ids)


def names_and_details(
    ctx: ReadContext, numbers: Collection[IncidentNumber] | None = None
) -> dict[IncidentNumber, tuple[str, Details]]:
    """Return every incident's name and details, or at least those of the incidents given."""
    return bulk.incident_details(ctx.db, numbers=numbers)


def among(ctx: ReadContext, numbers: Collection[IncidentNumber]) -> dict[IncidentNumber, Incident]:
    """Return at least the known incidents that have these numbers, without reading them all."""
    return bulk.all_incidents(ctx.db, incidents.among(numbers))


def centers_working(ctx: ReadContext) -> dict[IncidentNumber, list[str]]:
    """Return each incident that has a deadline running, with the centers at which it runs."""
    centers: dict[IncidentNumber, list[str]] = {}
    for unit in ctx.settings.by_unit:
        for number in bulk.all_incidents(ctx.db, incidents.open_at(unit)):
            centers.setdefault(number, []).append(unit)
    return centers


def was_renamed(ctx: ReadContext, number: IncidentNumber) -> bool:
    """Return whether a person has renamed this incident."""
    incident = numbered(ctx, number)
    if not incident:
        return False
    renames = log.on_incident(incident.id), log.column.action.startswith("renamed ")
    return bool(list(log.where(ctx.db, *renames, most=1)))


def merged_away(ctx: ReadContext) -> set[IncidentNumber]:
    """Return the numbers of the incidents that were merged into others."""
    return set(bulk.all_incidents(ctx.db, incidents.IS_MERGED_AWAY))


def load(ctx: Context, listed: Mapping[IncidentNumber, tuple[str, Details]]) -> None:
    bulk.load_incidents(ctx.db, listed)


def unit_listing(ctx: ReadContext, unit: str) -> listings.Listing | None:
    return listings.get(ctx.db, listings.ListName.UNITS, unit)


def warn_if_unit_unlisted(ctx: ReadContext, unit: str) -> None:
    warn_if_unlisted(ctx, listings.ListName.UNITS, unit)
