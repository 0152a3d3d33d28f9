"""The center's log."""

from collections.abc import Iterator

from standards.findings import Refused
from standards.identifiers import IncidentNumber
from storage import bulk
from storage.files import Sheet, Value
from storage.log import column
from workflows.core.desk import Desk
from workflows.core.transfers import Exporter, Scope

_HEADINGS = {
    "at": "Time",
    "desk": "Desk",
    "incident": "Incident Number",
    "incident_name": "Incident Name",
    "request": "Request Number",
    "kind": "Kind",
    "who": "Who",
    "on_behalf_of": "For",
    "action": "What",
    "note": "Note",
    "who_id": "Slack ID",
    "record_id": "Record",
}


def entries(desk: Desk, scope: Scope) -> Iterator[dict[str, Value]]:
    tests = [column.center == desk.center.unit]
    tests += [column.incident_id == scope.incident.id] if scope.incident else []
    tests += [column.at >= scope.since] if scope.since else []
    tests += [column.at < scope.until] if scope.until else []
    for row in bulk.log_with_subjects(desk.db, *tests):
        kind = desk.catalog.kinds.get(row.kind)
        yield {
            "at": row.at.replace(microsecond=0),
            "desk": row.desk,
            "incident": row.unit and IncidentNumber(row.unit, row.local, row.year).in_full,
            "incident_name": row.name,
            "request": row.request,
            "kind": kind.noun if kind else None,
            "record_id": row.record_id,
            "who": row.actor_name,
            "on_behalf_of": row.on_behalf_of,
            "action": row.action,
            "note": row.note,
            "who_id": row.actor_id,
        }


def _sheet(desk: Desk, scope: Scope) -> Sheet:
    if scope.open_only:
        raise Refused("A log entry is neither open nor closed. Narrow it by incident or time.")
    return Sheet("Log", _HEADINGS, entries(desk, scope))


EXPORTER = Exporter("log", "The log", sheet=_sheet, narrows=True, order=11)
