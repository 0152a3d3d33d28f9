"""The list of requests, under the headings that load it."""

from collections.abc import Iterator

from workflows.core.files import cells
from workflows.core.files.declarations import Exporter, ExportScope
from workflows.core.files.formats import Sheet, Value
from workflows.core.files.record_exporter import about_incident
from workflows.core.read_context import ReadContext
from workflows.requests import queries
from workflows.requests.import_export import rows
from workflows.requests.model import seen_from

_REQUEST_HEADINGS = {
    "incident": cells.INCIDENT.name,
    "year": cells.YEAR.name,
    "incident_name": rows.NAME.name,
    "request": rows.REQUEST.name,
    "position": rows.POSITION.name,
    "received": rows.RECEIVED.name,
    "needed": rows.NEEDED.name,
    "due": "UTF Deadline",
    "status": rows.STATUS.name,
    "reason": rows.REASON.name,
    "reorder_of": rows.REORDER_OF.name,
    "reordered_as": rows.REORDERED_AS.name,
}


def _requests(ctx: ReadContext, scope: ExportScope) -> Iterator[dict[str, Value]]:
    for record in queries.in_scope(ctx, scope):
        request = seen_from(record, ctx.center.unit)
        yield {
            **vars(request),
            **about_incident(record),
            "request": record.request,
            "due": request.due,
        }


REQUESTS = Exporter(
    "requests",
    "Requests",
    sheet=lambda ctx, scope: Sheet("Requests", _REQUEST_HEADINGS, _requests(ctx, scope)),
    kinds=["request", "lot"],  # a lot only lists requests, so it has no export of its own
    narrows=True,
    order=10,
)
