"""What other packages may use of this one."""

from workflows.desk_log.entries import BY_A_PERSON, MOVED, WRITTEN, subjects
from workflows.desk_log.shifts import Shift, ShiftOptions, next_change, shift_at

__all__ = [
    "BY_A_PERSON",
    "MOVED",
    "WRITTEN",
    "Shift",
    "ShiftOptions",
    "next_change",
    "shift_at",
    "subjects",
]
