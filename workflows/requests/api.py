"""What other packages may use of this one."""

from workflows.requests.model import STATUS_LABELS, UNPLACED, Request, RequestStatus, key_of
from workflows.requests.titles import request_key, request_title
from workflows.utf.card import clock, data, whose_turn
from workflows.utf.deadlines import NEEDED, deadlines
from workflows.utf.forms import Needed
from workflows.utf.starting import holder_of
from workflows.utf.steps import (
    CAN_FILL,
    CANCEL,
    FILLED,
    MORE_TIME,
    REORDER,
    UTF,
    mark_filled,
    mark_unable_to_fill,
    undo_steps,
)

__all__ = [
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
    "Request",
    "RequestStatus",
    "clock",
    "data",
    "deadlines",
    "holder_of",
    "key_of",
    "mark_filled",
    "mark_unable_to_fill",
    "request_key",
    "request_title",
    "undo_steps",
    "whose_turn",
]
