"""The package's table of contents."""

from workflows.core.workflow import Workflow
from workflows.desk_log import verb, writing
from workflows.desk_log.shifts import ShiftOptions

WORKFLOW = Workflow(
    commands=[verb.VERB],
    actions=[writing.WRITE],
    settings=[ShiftOptions],
    shortcuts=[writing.SHORTCUT],
)
