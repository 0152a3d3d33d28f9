"""One row of a request report."""

import re
import sys
from contextlib import suppress
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from standards.dates import DateBias
from standards.findings import Refused
from standards.identifiers import IncidentNumber, read_position, read_request
from workflows.core.files.cells import INCIDENT, YEAR, incident_name, incident_number, words
from workflows.core.files.formats import Column, Row
from workflows.core.read_context import ReadContext
from workflows.requests.model import RequestStatus

REQUEST = Column(
    "Request Number", "Request ID", "Resource Request Number", "Request", required=True
)
NAME = Column("Incident Name", "Incident/Project Name", "Fire Name", "Incident")
POSITION = Column(
    "Position",
    *("Position Code", "Catalog Item Code", "Requested Catalog Item Code", "Catalog Item"),
    *("Resource Requested", "Requested Item", "Item", "Filled Catalog Item Code"),
    "Filled Catalog Name",
)
NEEDED = Column("Needed", "Need", "Needed By", "Need By", dated=True)
REASON = Column("Reason")
REORDER_OF, REORDERED_AS = Column("Reorder Of"), Column("Reordered As")

_STATUS_WORDS = {
    RequestStatus.OPEN: ["Open", "Pending", "New", "Placed", "Unfilled", "Outstanding"],
    RequestStatus.CAN_FILL: ["Can fill", "Will fill"],
    # What IROC calls a request once its resource is on the way, there, or gone again.
    RequestStatus.FILLED: [
        *("Filled", "Fill", "Reserved", "Mob en route", "At incident", "Tentative release"),
        *("Demob en route", "Released", "Reassigned"),
    ],
    RequestStatus.UTF: ["UTF", "Unable to fill", "Returned UTF", "Canceled UTF", "Cancelled UTF"],
    RequestStatus.CANCELED: ["Canceled", "Cancelled", "Cancel"],
}
STATUSES = {word: status for status, names in _STATUS_WORDS.items() for word in names}
_CODE_IN_BRACKETS = re.compile(r".+\(([A-Z][A-Z0-9]{3})\)( ?\(T\))?")
_STATUS_HEADING = re.compile(
    rf"(?:status:? )?({'|'.join(STATUSES)})(?: requests?| orders?)?:?(?: \(\d+\))?", re.IGNORECASE
)


def _status_in(heading: str) -> str:
    """Return the status in a section heading, such as `FILLED REQUESTS (12)`."""
    match = _STATUS_HEADING.fullmatch(heading)
    return match[1] if match else ""


STATUS = Column("Status", "Request Status", "Request Stat", section=_status_in)
RECEIVED = Column(
    "Received",
    *("Rec'd", "Rcvd", "Request Received", "Ordered", "Order Date", "Requested", "Created"),
    required=True,
    unless=STATUS,  # a report that only closes requests starts no clock
    dated=True,
)
COLUMNS = [
    *(INCIDENT, REQUEST, RECEIVED, NAME, POSITION, NEEDED, STATUS),
    *(YEAR, REASON, REORDER_OF, REORDERED_AS),
]


class Reported(NamedTuple):
    """A blank says nothing, so it never erases what is here."""

    incident: IncidentNumber
    request: str
    received: datetime | None  # None in a report with no such column
    needed: datetime | None
    position: str
    status: RequestStatus | None
    name: str
    reason: str
    reorder_of: str
    reordered_as: str
    warning: str


def read(ctx: ReadContext, row: Row) -> Reported:
    incident, request = incident_number(row), row.need(REQUEST, _request)
    received = row.time(RECEIVED, ctx.now, ctx.zone, DateBias.PAST)
    needed = row.time(NEEDED, ctx.now, ctx.zone)
    warnings = (received.warnings if received else ()) + (needed.warnings if needed else ())
    return Reported(
        incident,
        request,
        received.at if received else None,
        needed.at if needed else None,
        _position(words(row, POSITION)),
        row.choice(STATUS, STATUSES),
        sys.intern(incident_name(row, NAME)),
        words(row, REASON, 2000, lines=True),
        row.read(REORDER_OF, read_request) or "",
        row.read(REORDERED_AS, read_request) or "",
        warnings[0].text if warnings else "",
    )


_request = lru_cache(maxsize=4096)(read_request)


@lru_cache(maxsize=4096)
def _position(text: str) -> str:
    """A catalog item may be spelled out, as in "Engine, Type 3". That is kept as it is."""
    named = _CODE_IN_BRACKETS.fullmatch(text)
    code = named[1] + (named[2] or "") if named else text
    with suppress(Refused):
        position = read_position(code)
        if "-" not in position.code or len(position.code.split("-")[0]) == 4:
            return str(position)
    return text
