"""The desk log: writing an entry, and reading the log back."""

from workflows.desk_log import reading, writing
from workflows.desk_log.shifts import ShiftOptions

PARTS = (writing.VERB, writing.WRITE, writing.SHORTCUT, reading.VERB, ShiftOptions)
