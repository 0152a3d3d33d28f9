"""What other packages may use of this one."""

from workflows.requests.actions.place import place_with, return_one_step
from workflows.requests.actions.renumber import renumber
from workflows.requests.actions.status import (
    ACTIONS,
    CAN_FILL,
    FILLED,
    MORE_TIME,
    REORDER,
    UTF,
    follow_request,
    start,
    undo_actions,
)
from workflows.requests.actions.void import void
from workflows.requests.deadlines import NEEDED, deadlines
from workflows.requests.forms import Needed, Received, read_center
from workflows.requests.model import (
    PENDING,
    STATUS_LABELS,
    UNFILLED,
    UNPLACED,
    VOID_LABEL,
    Request,
    RequestRecord,
    RequestStatus,
    key_of,
    seen_from,
)
from workflows.requests.ordering_chain import join_shared
from workflows.requests.queries import open_numbered
from workflows.requests.titles import request_key, request_title
from workflows.requests.views import card, clock, data, route, status_label, whose_turn
from workflows.requests.whole_request import check_not_spent, holder_of, records_numbered

__all__ = [
    "ACTIONS",
    "CAN_FILL",
    "FILLED",
    "MORE_TIME",
    "NEEDED",
    "PENDING",
    "REORDER",
    "STATUS_LABELS",
    "UNFILLED",
    "UNPLACED",
    "UTF",
    "VOID_LABEL",
    "Needed",
    "Received",
    "Request",
    "RequestRecord",
    "RequestStatus",
    "card",
    "check_not_spent",
    "clock",
    "data",
    "deadlines",
    "follow_request",
    "holder_of",
    "join_shared",
    "key_of",
    "open_numbered",
    "place_with",
    "read_center",
    "records_numbered",
    "renumber",
    "request_key",
    "request_title",
    "return_one_step",
    "route",
    "seen_from",
    "start",
    "status_label",
    "undo_actions",
    "void",
    "whose_turn",
]
