"""Reads and writes requests in the store."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from sqlalchemy import true

from standards.identifiers import IncidentNumber
from storage import bulk, incidents, listings, log, requests, sql
from storage.records import column
from workflows.core.context import Context
from workflows.core.files.declarations import ExportScope
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import ACTIVE_FOR, Incident
from workflows.requests.lots.model import Lot
from workflows.requests.model import UNPLACED, Request, RequestRecord, RequestStatus

Entry = log.Entry
RequestRow = requests.RequestRow
ListName = listings.ListName
batches = sql.batches

# Every request whose clock has started, of whatever kind.
_CLOCKED = column.key.startswith("request ") & (column.status != UNPLACED)
_OPEN = column.is_open == true()


def rows(ctx: ReadContext, incident: Incident, request: str) -> list[RequestRow]:
    """Return a request's status at each center. In a write they stay locked until the commit."""
    return requests.numbered(ctx.db, (incident.id, request), lock=ctx.writes)


def keep(ctx: Context, changed: Sequence[RequestRow]) -> None:
    requests.keep(ctx.db, changed)


def remove(ctx: Context, incident: Incident, request: str, centers: Collection[str]) -> None:
    requests.remove(ctx.db, (incident.id, request), centers)


def spent_numbers(ctx: ReadContext) -> set[requests.Number]:
    return requests.with_status(ctx.db, RequestStatus.UTF)


def to_be_filled_on_own_card(ctx: ReadContext) -> list[Record[RequestRecord]]:
    """Return the unfilled records, at every center, that a report cannot fill."""
    states = [one.state for one in ctx.registry.record_types.values()]
    return [
        record
        for state in states
        if issubclass(state, RequestRecord) and state.is_filled_on_own_card
        for record in ctx.records.anywhere(state, _OPEN)
        if record.state.request_status is RequestStatus.OPEN
    ]


def disputed(ctx: ReadContext) -> list[RequestRow]:
    return requests.disputed(ctx.db, ctx.center.unit)


def clear_disputes(ctx: Context) -> None:
    requests.clear_disputes(ctx.db, ctx.center.unit)


def on_number(ctx: ReadContext, incident: Incident, request: str) -> list[Record[Any]]:
    """Return every record on a request number, of any type and at any center, newest first."""
    return ctx.records.across_centers(column.incident_id == incident.id, column.request == request)


def records_of(ctx: ReadContext, row: RequestRow) -> list[Record[Any]]:
    """Return this center's records of the request in a row."""
    number = column.incident_id == row.incident_id, column.request == row.request
    return list(ctx.records.where(*number, column.kind.in_(_request_types(ctx))))


def alone_on_their_numbers(ctx: ReadContext, records: Sequence[Record[Any]]) -> set[int]:
    """Return the ids of those that are the only record of their request, at any center."""
    numbers = {
        one.id: (one.incident.id, one.request) for one in records if one.incident and one.request
    }
    shared = requests.with_several_records(ctx.db, numbers.values(), _request_types(ctx))
    return {record_id for record_id, number in numbers.items() if number not in shared}


def _request_types(ctx: ReadContext) -> list[str]:
    types = ctx.registry.record_types.values()
    return [one.name for one in types if issubclass(one.state, RequestRecord)]


def lots_with(ctx: ReadContext, records: Sequence[Record[Any]]) -> list[Record[Lot]]:
    """Return the lots, at any center, that show any of these records."""
    members = [one for one in records if isinstance(one.state, RequestRecord) and one.stored_as]
    on = {one.stored_as.incident.id for one in members if one.stored_as and one.stored_as.incident}
    if not on:
        return []
    ids = {member.id for member in members}
    lots = ctx.records.anywhere(Lot, column.incident_id.in_(on))
    return [lot for lot in lots if not ids.isdisjoint(lot.state.members)]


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
