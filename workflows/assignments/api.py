"""What other packages may use of this one."""

from workflows.assignments.model import Assignment, AssignmentStatus, Phase
from workflows.extension.forms import Authority, Rest
from workflows.extension.moving import check_move, move
from workflows.extension.releasing import change_rest, end_of
from workflows.extension.tracking import TRACK, check_not_far_off, track
from workflows.extension.whereabouts import FARTHEST_AHEAD, alike, save, unavailable, whereabouts

__all__ = [
    "FARTHEST_AHEAD",
    "TRACK",
    "Assignment",
    "AssignmentStatus",
    "Authority",
    "Phase",
    "Rest",
    "alike",
    "change_rest",
    "check_move",
    "check_not_far_off",
    "end_of",
    "move",
    "save",
    "track",
    "unavailable",
    "whereabouts",
]
