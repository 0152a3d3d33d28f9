"""Finds earlier paperwork."""

from storage.records import column
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident
from workflows.paperwork.model import ManualOrder


def last_order(ctx: ReadContext, incident: Incident) -> Record[ManualOrder] | None:
    is_order = column.kind == ctx.registry.type_of(ManualOrder).name
    on_incident = column.incident_id == incident.id
    return next(ctx.records.where(is_order, on_incident, order=[column.id.desc()], most=1), None)
