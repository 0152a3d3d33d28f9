"""Reads the log, and finds the records and incidents that its entries are about."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import select

from standards.identifiers import match_incident
from standards.text_folding import fold
from storage import incidents, log
from storage.log import Entry
from storage.records import Predicate, column
from workflows.core.people import MOBDESK
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, State
from workflows.incidents.api import Incident, known, take_incident

LOGGED = "logged"
MOVED = "logged a national resource move"
_MOST_READ = 2000
_WRITTEN = log.column.action.like(f"{LOGGED}%") | (log.column.action == "noted")
_BY_A_PERSON = log.column.actor_id != MOBDESK.id


@dataclass(frozen=True)
class LogLine:
    entry: Entry
    subject: str  # the title of its record, or else its incident

    @property
    def is_national_move(self) -> bool:
        return self.entry.action.startswith(MOVED)


@dataclass(frozen=True)
class Scope:
    """The part of the log that a person asks to read."""

    title: str
    period: tuple[datetime, datetime] | None = None
    desk: str = ""
    incident: Incident | None = None
    request: str = ""
    words: Sequence[str] = ()
    shift_before: str = ""  # the words that ask for it


def action_for(*, national: bool, request: str = "") -> str:
    """Return an entry's action. It names a request with no record, so a search can find it."""
    action = MOVED if national else LOGGED
    if request:
        action += f" on {request}"
    return action


def read_page(ctx: ReadContext, scope: Scope, page: int, size: int) -> tuple[list[LogLine], bool]:
    """Return a page, oldest entry first, and whether there are older ones. Page 1 is the newest."""
    wanted = [log.column.note.icontains(word, autoescape=True) for word in scope.words]
    if scope.period:
        wanted += [log.column.at >= scope.period[0], log.column.at < scope.period[1]]
    if scope.desk:
        wanted.append(log.column.desk == scope.desk)
    if scope.incident:
        wanted.append(log.on_incident(scope.incident.id))
    if scope.request:
        its_records = select(column.id).where(column.request == scope.request)
        named = [action_for(national=moved, request=scope.request) for moved in (True, False)]
        wanted.append(log.column.record_id.in_(its_records) | log.column.action.in_(named))
    else:  # the bot's own reminders would drown any wider view
        wanted.append(_BY_A_PERSON)
    newest = _newest(ctx, wanted, page * size + 1)
    return _lines(ctx, newest[(page - 1) * size : page * size]), len(newest) > page * size


def activity_since(
    ctx: ReadContext, since: datetime, desks: Sequence[str], except_about: type[State]
) -> tuple[list[LogLine], list[LogLine]]:
    """Return the entries that people wrote, and the changes that they made to records.

    Empty `desks` means every desk. An entry made at no desk is always included.
    """
    skipped_type = ctx.registry.type_of(except_about).name
    skipped = select(column.id).where(column.center == ctx.center.unit, column.kind == skipped_type)
    wanted = [log.column.at >= since]
    wanted.append(log.column.record_id.is_(None) | log.column.record_id.not_in(skipped))
    if desks:
        wanted.append(log.column.desk.in_(desks) | log.column.desk.is_(None))
    written = _newest(ctx, [*wanted, _WRITTEN], _MOST_READ)
    changes = _newest(ctx, [*wanted, _BY_A_PERSON, log.column.version > 1], _MOST_READ)
    return _lines(ctx, written), _lines(ctx, changes)


def _newest(ctx: ReadContext, wanted: Sequence[Predicate], most: int) -> list[Entry]:
    return list(log.where(ctx.db, ctx.records.in_log, *wanted, newest_first=True, most=most))


def _lines(ctx: ReadContext, newest: list[Entry]) -> list[LogLine]:
    """Return the entries oldest first, each with its subject."""
    records = ctx.records.with_ids({entry.record_id for entry in newest if entry.record_id})
    titles: dict[int | None, str] = {record.id: record.title for record in records}
    ids = {entry.incident_id for entry in newest if entry.incident_id and not entry.record_id}
    found = incidents.by_id(ctx.db, ids)
    names: dict[int | None, str] = {id_: str(incident) for id_, incident in found.items()}
    return [
        LogLine(entry, titles.get(entry.record_id, names.get(entry.incident_id, "")))
        for entry in reversed(newest)
    ]


def find_incident(ctx: ReadContext, text: str) -> Incident | None:
    """Return the incident with this number or exact name."""
    number = match_incident(text)
    if number:
        numbered = incidents.where(ctx.db, incidents.numbered(number))
        if numbered:
            return known(ctx, number) or numbered[0]
    if fold(text):
        for incident in incidents.where(ctx.db, incidents.matching(text)):
            if fold(incident.name) == fold(text):
                return incident
    if number and take_incident(ctx, text) == (text, ""):
        return Incident(0, number, "")  # never entered, so its log is empty: no entry has this id
    return None


def records_of(ctx: ReadContext, request: str, incident: Incident | None) -> list[Record[Any]]:
    """Return a request's records, open ones first. With no incident, return only open ones."""
    if not request:
        return []
    wanted = column.incident_id == incident.id if incident else column.is_open
    found = ctx.records.where(column.request == request, wanted)
    return sorted(found, key=lambda record: (not record.state.is_open, record.type.name == "clock"))


def incidents_of(records: list[Record[Any]]) -> list[str]:
    return sorted({str(record.incident) for record in records if record.incident})
