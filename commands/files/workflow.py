"""The package's table of contents."""

from commands.files import export_command, import_columns, import_command
from workflows.core.workflow import Workflow

WORKFLOW = Workflow(
    commands=[import_command.COMMAND, export_command.COMMAND],
    actions=[import_command.IMPORT, import_columns.FORGET, export_command.EXPORT],
)
