"""Finds requests in the store."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from sqlalchemy import true

from standards.identifiers import IncidentNumber
from standards.utf import used_number
from storage import bulk, incidents, listings, log, sql
from storage.records import column
from workflows.core.context import Context
from workflows.core.files.declarations import ExportScope
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout
from workflows.incidents.api import ACTIVE_FOR, Incident
from workflows.requests.model import UNPLACED, Request, RequestStatus, key_of

Entry = log.Entry
ListName = listings.ListName
batches = sql.batches

# Every request whose clock has started, of whatever kind.
_CLOCKED = column.key.startswith("request ") & (column.status != UNPLACED)
_OPEN = column.is_open == true()


def holder_of(ctx: ReadContext, incident: Incident, request: str) -> Record[Any] | None:
    """Return the record that already has this number. Refuse one that was returned UTF."""
    record = ctx.records.keyed(key_of(incident, request))
    if record and record.state.status == RequestStatus.UTF:
        raise RefusedAbout(record, used_number(request))
    return record


def open_numbered(ctx: ReadContext, request: str, most: int) -> list[Record[Request]]:
    """Return the running requests with this number, on any incident."""
    return list(ctx.records.where(_CLOCKED, _OPEN, column.request == request, most=most))


def open_keys(ctx: ReadContext) -> Iterator[str]:
    return bulk.record_keys(ctx.db, ctx.center.unit, _CLOCKED, _OPEN)


def with_keys(ctx: ReadContext, keys: Collection[str]) -> Iterator[Record[Request]]:
    return ctx.records.where(column.key.in_(keys), order=())


def locked(ctx: Context, ids: Collection[int]) -> list[Record[Request]]:
    return list(ctx.records.where(column.id.in_(ids), lock=True))


def in_scope(ctx: ReadContext, scope: ExportScope) -> Iterator[Record[Request]]:
    return ctx.records.where(_CLOCKED, *scope.tests)


def histories(ctx: ReadContext, ids: list[int]) -> dict[int | None, list[Entry]]:
    """Return the log entries that changed each of these records, by its id."""
    found = defaultdict(list)
    for entry in log.where(ctx.db, log.column.record_id.in_(ids), log.column.version > 0):
        found[entry.record_id].append(entry)
    return found


def all_incidents(ctx: ReadContext) -> dict[IncidentNumber, Incident]:
    return bulk.all_incidents(ctx.db)


def active_incidents(ctx: ReadContext) -> dict[IncidentNumber, Incident]:
    return bulk.all_incidents(ctx.db, incidents.active_since(ctx.now - ACTIVE_FOR))


def name_incidents(ctx: Context, names: Mapping[IncidentNumber, str]) -> None:
    bulk.name_incidents(ctx.db, names)
