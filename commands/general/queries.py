"""What `due`, `find` and the choice of a center need of the store."""

from typing import Any, Literal

from standards.identifiers import IncidentNumber
from storage import incidents, key_value, records, reminders
from storage.records import Predicate, column
from storage.sql import contains_words
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.runtime import Runtime
from workflows.incidents.api import Incident

DueList = Literal["running", "overdue", "coming"]


def chosen_center(runtime: Runtime, person_id: str) -> str:
    with runtime.database.read() as db:
        return key_value.get(db, person_id, "center") or ""


def keep_chosen_center(ctx: Context, unit: str) -> None:
    key_value.keep(ctx.db, ctx.actor.id, "center", unit)


def _is_on(ctx: ReadContext, due_list: DueList) -> Predicate:
    if due_list == "overdue":
        return column.due_at <= ctx.now
    if due_list == "coming":
        return column.due_at > ctx.now
    return column.due_at.is_not(None)


def count_due(ctx: ReadContext, due_list: DueList) -> int:
    return ctx.records.count(_is_on(ctx, due_list))


def soonest_due(ctx: ReadContext, due_list: DueList, most: int, skip: int = 0) -> list[Record[Any]]:
    order = column.due_at, column.id
    return list(ctx.records.where(_is_on(ctx, due_list), order=order, most=most, skip=skip))


def records_waiting_on(ctx: ReadContext, audience: str) -> list[Record[Any]]:
    ids = [reminder.record_id for reminder in reminders.for_audience(ctx.db, audience)]
    return list(ctx.records.where(column.id.in_(ids)))


def incidents_numbered(ctx: ReadContext, number: IncidentNumber) -> list[Incident]:
    return incidents.where(ctx.db, incidents.numbered(number))


def incidents_matching(ctx: ReadContext, words: str, most: int) -> list[Incident]:
    return incidents.where(ctx.db, incidents.matching(words), most=most)


def records_filed_under(
    ctx: ReadContext, among: list[Incident], request: str | None, most: int
) -> list[Record[Any]]:
    """Return the records on these incidents with this request number. Either may be left out."""
    predicates: list[Predicate] = []
    if among:
        predicates.append(column.incident_id.in_([incident.id for incident in among]))
    if request:
        predicates.append(column.request == request)
    return _open_first(ctx, *predicates, most=most)


def records_about(ctx: ReadContext, words: str, most: int) -> list[Record[Any]]:
    return _open_first(ctx, column.subject > "", contains_words(column.subject, words), most=most)


def _open_first(ctx: ReadContext, *predicates: Predicate, most: int) -> list[Record[Any]]:
    ids = records.ids_where(ctx.db, ctx.center.unit, *predicates, most=most)
    by_id = {record.id: record for record in ctx.records.with_ids(ids)}
    return [by_id[record_id] for record_id in ids]


def known_names(ctx: ReadContext) -> list[str]:
    """Return the names of incidents and the subjects of this center's records."""
    return sorted({*incidents.names(ctx.db), *records.subjects(ctx.db, ctx.center.unit)})
