"""What other packages may use of this one."""

from workflows.assignments.actions.move import check_move, move, move_back
from workflows.assignments.actions.release import void
from workflows.assignments.actions.rest import change_rest
from workflows.assignments.actions.track import TRACK, track
from workflows.assignments.calendar import calendar_marks, draw_calendar
from workflows.assignments.dates import (
    FARTHEST_AHEAD,
    LAST_DAY_WORDS,
    check_not_far_off,
    end_of,
    local_time,
    read_days,
)
from workflows.assignments.forms import Authority, Rest, is_team
from workflows.assignments.model import (
    HOST,
    NATIONAL,
    SENDING,
    Assignment,
    AssignmentStatus,
    Phase,
    usual_resource,
)
from workflows.assignments.queries import (
    alike,
    is_on_board,
    reassigned_from,
    running,
    running_on_order,
    running_with_similar_name,
    unavailable,
    waiting_to_move,
)
from workflows.assignments.settings import AssignmentOptions
from workflows.assignments.sharing import join, part_above_host, share, with_host
from workflows.assignments.views import (
    extend_menu,
    last_day_label,
    list_dates,
    list_line,
    resource_details,
    whereabouts,
)

__all__ = [
    "FARTHEST_AHEAD",
    "HOST",
    "LAST_DAY_WORDS",
    "NATIONAL",
    "SENDING",
    "TRACK",
    "Assignment",
    "AssignmentOptions",
    "AssignmentStatus",
    "Authority",
    "Phase",
    "Rest",
    "alike",
    "calendar_marks",
    "change_rest",
    "check_move",
    "check_not_far_off",
    "draw_calendar",
    "end_of",
    "extend_menu",
    "is_on_board",
    "is_team",
    "join",
    "last_day_label",
    "list_dates",
    "list_line",
    "local_time",
    "move",
    "move_back",
    "part_above_host",
    "read_days",
    "reassigned_from",
    "resource_details",
    "running",
    "running_on_order",
    "running_with_similar_name",
    "share",
    "track",
    "unavailable",
    "usual_resource",
    "void",
    "waiting_to_move",
    "whereabouts",
    "with_host",
]
