"""The package's table of contents."""

from workflows.core.actions import AddedAction
from workflows.core.declarations import HomeSection
from workflows.core.records import State
from workflows.core.workflow import Workflow
from workflows.duty.actions import GIVE_BACK, HAND_OVER, TAKE_RECORD
from workflows.duty.commands import COMMAND
from workflows.duty.handover import JOB
from workflows.duty.import_export import EXPORTER, IMPORTER
from workflows.duty.views import home_section

WORKFLOW = Workflow(
    commands=[COMMAND],
    actions=[HAND_OVER],
    added_actions=[AddedAction(State, TAKE_RECORD), AddedAction(State, GIVE_BACK)],
    jobs=[JOB],
    importers=[IMPORTER],
    exporters=[EXPORTER],
    home_sections=[HomeSection(35, home_section)],
)
