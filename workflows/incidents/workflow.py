"""The package's table of contents."""

from workflows.core.workflow import Workflow
from workflows.incidents import commands, import_export

WORKFLOW = Workflow(
    commands=[commands.COMMAND],
    importers=[import_export.IMPORTER],
    exporters=[import_export.EXPORTER],
)
