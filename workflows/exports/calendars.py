"""Deadlines and rotation weeks, which also go to a calendar."""

from collections.abc import Iterator
from operator import itemgetter
from typing import Any

from standards.rotation import Week
from storage import rotation
from storage.files import Event, Sheet
from storage.records import column
from workflows.core.deadlines import Deadline
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.core.text import plain
from workflows.core.transfers import Exporter, Scope
from workflows.exports.records import about_incident
from workflows.imports.rotation import THURSDAY
from workflows.rotation.weeks import week_of

_HEADINGS = {
    "due": "Due",
    "what": "Deadline",
    "title": "Record",
    "desk": "Desk",
    "incident": "Incident Number",
    "request": "Request Number",
}


def _deadlines(desk: Desk, scope: Scope) -> Iterator[tuple[Record[Any], Deadline]]:
    """Those on the due list. Here the scope's times are when they fall due."""
    running = column.due_at.is_not(None), *Scope(scope.incident).tests
    for record in desk.records.where(*running, order=(column.due_at, column.id)):
        for deadline in record.kind.deadlines(desk, record):
            too_early = scope.since and deadline.due < scope.since
            too_late = scope.until and deadline.due >= scope.until
            if deadline.binding and not too_early and not too_late:
                yield record, deadline


def _deadline_sheet(desk: Desk, scope: Scope) -> Sheet:
    rows: list[dict[str, Any]] = [
        {"due": due.due, "what": due.what, "title": record.title, "request": record.request}
        | {"desk": record.kind.desk(record), **about_incident(record)}
        for record, due in _deadlines(desk, scope)
    ]
    return Sheet("Deadlines", _HEADINGS, sorted(rows, key=itemgetter("due")))


def _deadline_events(desk: Desk, scope: Scope) -> Iterator[Event]:
    for record, deadline in _deadlines(desk, scope):
        yield Event(
            key=f"{desk.center.unit} {record.key or record.id} {deadline.name}",
            title=f"{deadline.what}: {record.title}",
            starts=deadline.due,
            details=plain(deadline.todo),
            version=record.version,
        )


def _rotation_sheet(desk: Desk, scope: Scope) -> Sheet:
    weeks = rotation.weeks(desk.db)
    places = [str(n + 1) for n in range(max(map(len, weeks.values()), default=0))]
    rows: list[dict[str, Any]] = [
        {"week": day, **dict(zip(places, weeks[day], strict=False))} for day in weeks
    ]
    headings = {"week": THURSDAY.name} | {place: place for place in places}
    return Sheet("National CIMT rotation", headings, rows)


def _rotation_events(desk: Desk, scope: Scope) -> Iterator[Event]:
    zone = week_of(desk).zone
    for thursday, areas in rotation.weeks(desk.db).items():
        week = Week(thursday, zone)
        order = "\n".join(f"{place}. {area}" for place, area in enumerate(areas, 1))
        title = f"CIMT rotation: {', '.join(areas)}"
        yield Event(
            f"rotation {rotation.NATIONAL} {thursday}", title, week.starts, week.ends, order
        )


DEADLINES = Exporter(
    "deadlines", "Deadlines", sheet=_deadline_sheet, events=_deadline_events, narrows=True, order=13
)
ROTATION = Exporter(
    "rotation",
    "The national CIMT rotation",
    sheet=_rotation_sheet,
    events=_rotation_events,
    order=14,
)
