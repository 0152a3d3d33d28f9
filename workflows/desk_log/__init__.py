"""The desk log: writing an entry, and reading the log back."""

from workflows.desk_log import verb, writing
from workflows.desk_log.shifts import ShiftOptions

PARTS = (verb.VERB, writing.WRITE, writing.SHORTCUT, ShiftOptions)
