"""What `due`, `find` and the choice of a center need of the store."""

from typing import Any

from sqlalchemy import func

from commands.general.due_filter import DueFilter
from standards.identifiers import IncidentNumber
from storage import duty as duty_rows
from storage import incidents, key_value, records, reminders
from storage.record_filters import state_field
from storage.records import Predicate, column
from storage.sql import contains_words
from workflows.core import audiences, duty
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.runtime import Runtime
from workflows.core.settings import DESKS
from workflows.incidents.api import Incident


def chosen_center(runtime: Runtime, person_id: str) -> str:
    with runtime.database.read() as db:
        return key_value.get(db, person_id, "center") or ""


def keep_chosen_center(ctx: Context, unit: str) -> None:
    key_value.keep(ctx.db, ctx.actor.id, "center", unit)


def due_page(
    ctx: ReadContext, wanted: DueFilter, most: int, skip: int = 0
) -> tuple[list[Record[Any]], int, int]:
    """Return some records with a deadline, soonest first, how many there are, and how many late."""
    predicates = _narrowed_to(ctx, wanted)
    order = column.due_at, column.id
    is_overdue = column.due_at <= ctx.now
    if wanted.desks or wanted.mine:
        # A record's desk follows from its state, so each must be read.
        found = [one for one in ctx.records.where(*predicates) if _is_at_desk(one, wanted.desks)]
        if wanted.mine:
            found = _mine(ctx, found)
        predicates.append(column.id.in_([record.id for record in found]))
    records = list(ctx.records.where(*predicates, order=order, most=most, skip=skip))
    return records, ctx.records.count(*predicates), ctx.records.count(*predicates, is_overdue)


def _narrowed_to(ctx: ReadContext, wanted: DueFilter) -> list[Predicate]:
    predicates: list[Predicate] = [column.due_at.is_not(None)]
    if wanted.overdue:
        predicates.append(column.due_at <= ctx.now)
    if wanted.until:
        predicates.append(column.due_at <= wanted.until)
    if wanted.incident:
        predicates.append(column.incident_id == wanted.incident.id)
    return predicates


def _is_at_desk(record: Record[Any], desks: tuple[str, ...]) -> bool:
    return not desks or record.type.desk(record) in desks


def _mine(ctx: ReadContext, among: list[Record[Any]]) -> list[Record[Any]]:
    """Keep those that this person took, must answer, or covers while on duty."""
    me = ctx.actor.id
    waiting = {row.record_id for row in reminders.for_audience(ctx.db, audiences.user(me))}
    owners = duty_rows.owners_of(ctx.db, ctx.center.unit, [record.id for record in among])
    my_desks = {desk for desk in DESKS if me in duty.duty_at(ctx, desk).first}

    def is_mine(record: Record[Any]) -> bool:
        if record.id in waiting:
            return True
        if record.id in owners:
            return owners[record.id] == me
        return record.type.desk(record) in my_desks

    return list(filter(is_mine, among))


def coming_due(ctx: ReadContext, most: int) -> tuple[list[Record[Any]], int]:
    """Return the next records to fall due, and how many are still to fall due."""
    is_coming = column.due_at > ctx.now
    records = ctx.records.where(is_coming, order=(column.due_at, column.id), most=most)
    return list(records), ctx.records.count(is_coming)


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


def records_for_position(
    ctx: ReadContext, position: str, among: list[Incident], most: int
) -> list[Record[Any]]:
    """Return the records for a position, trainees too, on these incidents or on any."""
    stored = func.upper(state_field("position"))
    predicates: list[Predicate] = [stored.in_([position, f"{position} (T)", f"{position}(T)"])]
    if among:
        predicates.append(column.incident_id.in_([incident.id for incident in among]))
    return _open_first(ctx, *predicates, most=most)


def records_about(ctx: ReadContext, words: str, most: int) -> list[Record[Any]]:
    return _open_first(ctx, column.subject > "", contains_words(column.subject, words), most=most)


def _open_first(ctx: ReadContext, *predicates: Predicate, most: int) -> list[Record[Any]]:
    ids = records.ids_where(ctx.db, ctx.center.unit, *predicates, most=most)
    by_id = {record.id: record for record in ctx.records.with_ids(ids)}
    return [by_id[record_id] for record_id in ids if record_id in by_id]


def known_names(ctx: ReadContext) -> list[str]:
    """Return the names of incidents and the subjects of this center's records."""
    return sorted({*incidents.names(ctx.db), *records.subjects(ctx.db, ctx.center.unit)})
