"""Reads what the exports hold from the store."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import Row

from storage import bulk, log
from storage.records import column
from workflows.assignments.api import reassigned_from
from workflows.core.files.declarations import ExportScope
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident


def records_on(ctx: ReadContext, incident: Incident) -> list[Record[Any]]:
    """Return an incident's records, with the assignments that have moved on from it."""
    return [*ctx.records.where(column.incident_id == incident.id), *reassigned_from(ctx, incident)]


def records_due(ctx: ReadContext, incident: Incident | None) -> Iterator[Record[Any]]:
    """Yield the records that have a deadline running, soonest first."""
    running = column.due_at.is_not(None), *ExportScope(incident).tests
    return ctx.records.where(*running, order=(column.due_at, column.id))


def incident_details(ctx: ReadContext, incident: Incident) -> bulk.Details:
    _, details = bulk.incident_details(ctx.db, incident)[incident.number]
    return details


def log_rows(ctx: ReadContext, scope: ExportScope) -> Iterator[Row[*tuple[Any, ...]]]:
    conditions = [ctx.records.in_log]
    if scope.incident:
        conditions.append(log.on_incident(scope.incident.id))
    if scope.since:
        conditions.append(log.column.at >= scope.since)
    if scope.until:
        conditions.append(log.column.at < scope.until)
    return bulk.log_with_subjects(ctx.db, *conditions)
