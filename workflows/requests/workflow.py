"""The package's table of contents."""

from workflows.core.actions import AddedAction
from workflows.core.workflow import Workflow
from workflows.requests import deadlines, disputes, subscribers
from workflows.requests.actions import place, renumber, void
from workflows.requests.import_export import exporter, importer
from workflows.requests.lots import actions as lot_actions
from workflows.requests.lots import cards as lot_cards
from workflows.requests.model import RequestRecord

WORKFLOW = Workflow(
    records=[lot_cards.LOT],
    actions=lot_actions.ACTIONS,
    added_actions=[
        AddedAction(RequestRecord, action)
        for action in (*place.ACTIONS, *renumber.ACTIONS, void.VOID)
    ],
    subscribers=[*subscribers.SUBSCRIBERS, *lot_cards.SUBSCRIBERS],
    jobs=[disputes.JOB],
    schedules=[deadlines.UTF, deadlines.NEEDED, deadlines.FILL, deadlines.CONFIRMATION],
    importers=[importer.IMPORTER],
    exporters=[exporter.REQUESTS],
)
