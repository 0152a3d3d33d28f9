"""The package's table of contents."""

from workflows.core.workflow import Workflow
from workflows.teams import actions, commands, disagreements, documents, import_export, views
from workflows.teams.settings import RotationOptions

WORKFLOW = Workflow(
    commands=[commands.COMMAND],
    actions=[
        views.SHOW_TEAM,
        documents.SEND_OUTLOOK,
        actions.ADD,
        actions.SET_STATUS,
        actions.EDIT,
        actions.REMOVE,
        actions.OWN_ORDER,
    ],
    jobs=[disagreements.TELL],
    importers=[import_export.IMPORTER],
    exporters=[import_export.EXPORTER, documents.EXPORTER],
    settings=[RotationOptions],
)
