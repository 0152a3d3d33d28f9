"""The package's table of contents."""

from commands.files import export_command, import_command
from workflows.core.workflow import Workflow

WORKFLOW = Workflow(
    commands=[import_command.COMMAND, export_command.COMMAND],
    actions=[import_command.IMPORT, export_command.EXPORT],
)
