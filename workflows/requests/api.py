"""What other packages may use of this one."""

from workflows.requests.actions import (
    ACTIONS,
    CAN_FILL,
    CANCEL,
    FILLED,
    MORE_TIME,
    REORDER,
    UTF,
    mark_filled,
    mark_unable_to_fill,
    start,
    undo_actions,
)
from workflows.requests.deadlines import NEEDED, deadlines
from workflows.requests.forms import Needed, Received
from workflows.requests.model import STATUS_LABELS, UNPLACED, Request, RequestStatus, key_of
from workflows.requests.queries import holder_of, open_numbered
from workflows.requests.titles import request_key, request_title
from workflows.requests.views import card, clock, data, whose_turn

__all__ = [
    "ACTIONS",
    "CANCEL",
    "CAN_FILL",
    "FILLED",
    "MORE_TIME",
    "NEEDED",
    "REORDER",
    "STATUS_LABELS",
    "UNPLACED",
    "UTF",
    "Needed",
    "Received",
    "Request",
    "RequestStatus",
    "card",
    "clock",
    "data",
    "deadlines",
    "holder_of",
    "key_of",
    "mark_filled",
    "mark_unable_to_fill",
    "open_numbered",
    "request_key",
    "request_title",
    "start",
    "undo_actions",
    "whose_turn",
]
