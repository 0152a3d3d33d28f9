"""What other packages may use of this one."""

from workflows.desk_log.queries import LogLine, activity_since
from workflows.desk_log.shifts import Shift, ShiftOptions, next_change, next_morning, shift_at

__all__ = [
    "LogLine",
    "Shift",
    "ShiftOptions",
    "activity_since",
    "next_change",
    "next_morning",
    "shift_at",
]
