"""The package's table of contents."""

from workflows.core.workflow import Workflow
from workflows.incidents import actions, commands, import_export, likely_merges

WORKFLOW = Workflow(
    commands=[commands.COMMAND, commands.INCIDENT_COMMAND],
    actions=[actions.RENAME, actions.MERGE],
    jobs=[likely_merges.TELL],
    importers=[import_export.IMPORTER],
    exporters=[import_export.EXPORTER],
)
