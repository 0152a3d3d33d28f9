"""What other packages may use of this one."""

from workflows.requests.actions.place import PLACE_WITH, place_with, return_one_step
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
from workflows.requests.actions.void import void, void_copy
from workflows.requests.deadlines import NEEDED, deadlines
from workflows.requests.forms import Needed, Received, read_center
from workflows.requests.lots.actions import mark_several
from workflows.requests.lots.start import NewRequest, StoppedBy, start_several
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
from workflows.requests.number_lists import in_brief, named_together
from workflows.requests.ordering_chain import join_shared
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
    "PLACE_WITH",
    "REORDER",
    "STATUS_LABELS",
    "UNFILLED",
    "UNPLACED",
    "UTF",
    "VOID_LABEL",
    "Needed",
    "NewRequest",
    "Received",
    "Request",
    "RequestRecord",
    "RequestStatus",
    "StoppedBy",
    "card",
    "check_not_spent",
    "clock",
    "data",
    "deadlines",
    "follow_request",
    "holder_of",
    "in_brief",
    "join_shared",
    "key_of",
    "mark_several",
    "named_together",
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
    "start_several",
    "status_label",
    "undo_actions",
    "void",
    "void_copy",
    "whose_turn",
]
