"""The package's table of contents."""

from workflows.core.workflow import Workflow
from workflows.teams import actions, commands, disagreements, import_export, views
from workflows.teams.settings import RotationOptions

WORKFLOW = Workflow(
    commands=[commands.COMMAND],
    actions=[
        views.SHOW_TEAM,
        actions.ADD,
        actions.SET_STATUS,
        actions.EDIT,
        actions.REMOVE,
        actions.OWN_ORDER,
    ],
    jobs=[disagreements.TELL],
    importers=[import_export.IMPORTER],
    exporters=[import_export.EXPORTER],
    settings=[RotationOptions],
)
