"""The package's table of contents."""

from workflows.core.workflow import Workflow
from workflows.desk_log.actions import SHORTCUT, WRITE
from workflows.desk_log.commands import COMMAND
from workflows.desk_log.redaction.actions import REDACT
from workflows.desk_log.redaction.commands import REDACT_COMMAND
from workflows.desk_log.shifts import ShiftOptions

WORKFLOW = Workflow(
    commands=[COMMAND, REDACT_COMMAND],
    actions=[WRITE, REDACT],
    settings=[ShiftOptions],
    shortcuts=[SHORTCUT],
)
