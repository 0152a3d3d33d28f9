"""The center's deadlines, as a table or a calendar."""

from collections.abc import Iterator
from operator import itemgetter
from typing import Any

from workflows.core.files.declarations import Exporter, ExportScope
from workflows.core.files.formats import Event, Sheet
from workflows.core.files.record_exporter import about_incident
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline
from workflows.core.ui.text import plain
from workflows.exports import queries

_HEADINGS = {
    "due": "Due",
    "what": "Deadline",
    "title": "Record",
    "desk": "Desk",
    "incident": "Incident Number",
    "request": "Request Number",
}


def _deadlines(ctx: ReadContext, scope: ExportScope) -> Iterator[tuple[Record[Any], Deadline]]:
    """Yield the binding deadlines that fall due within the scope's times."""
    for record in queries.records_due(ctx, scope.incident):
        for deadline in record.type.deadlines(ctx, record):
            too_early = scope.since and deadline.due < scope.since
            too_late = scope.until and deadline.due >= scope.until
            if deadline.binding and not too_early and not too_late:
                yield record, deadline


def _deadline_sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
    rows: list[dict[str, Any]] = [
        {"due": due.due, "what": due.what, "title": record.title, "request": record.request}
        | {"desk": record.type.desk(record), **about_incident(record)}
        for record, due in _deadlines(ctx, scope)
    ]
    return Sheet("Deadlines", _HEADINGS, sorted(rows, key=itemgetter("due")))


def _deadline_events(ctx: ReadContext, scope: ExportScope) -> Iterator[Event]:
    for record, deadline in _deadlines(ctx, scope):
        yield Event(
            key=f"{ctx.center.unit} {record.key or record.id} {deadline.name}",
            title=f"{deadline.what}: {record.title}",
            starts=deadline.due,
            details=plain(deadline.todo),
            version=record.version,
        )


DEADLINES = Exporter(
    "deadlines", "Deadlines", sheet=_deadline_sheet, events=_deadline_events, narrows=True, order=13
)
