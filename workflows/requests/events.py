"""What is published to each record on a request, when the request changes through another.

The context is at the record's own center. A subscriber that cannot follow refuses, and that rolls
the whole change back.
"""

from dataclasses import dataclass
from typing import Any

from workflows.core.records import Record
from workflows.requests.model import RequestStatus


@dataclass(frozen=True)
class RequestStatusChanged:
    """The request has a status that this record does not yet show."""

    record: Record[Any]
    status: RequestStatus
    reason: str
    note: str  # for the log: the reason, and where it was done if that is another center


class RequestEnded(RequestStatusChanged):
    """It was filled, returned UTF or canceled."""


class RequestReopened(RequestStatusChanged):
    """Its fill, UTF or cancellation was undone."""


@dataclass(frozen=True)
class RequestPlacing:
    """The record is about to be placed with another center."""

    record: Record[Any]


@dataclass(frozen=True)
class RequestRenumbered:
    """The record has its new incident, number and key, and is about to be saved.

    It is published for whatever hangs on the number too, such as an assignment or a roster.
    """

    record: Record[Any]


@dataclass(frozen=True)
class RequestVoided:
    """The number was entered by mistake, so this record, of whatever type, should end.

    A request's own record is saved afterward. A subscriber saves any other.
    """

    record: Record[Any]
    reason: str
