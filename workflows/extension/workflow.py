"""The package's table of contents."""

from workflows.assignments.model import KIND, Assignment
from workflows.core.context import Subscriber
from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.extension import board, card, days, deadlines, steps, tracking, transfers, verb
from workflows.extension.options import ExtensionOptions
from workflows.extension.requests.chains import follow_preparedness
from workflows.extension.requests.kinds import KINDS
from workflows.preparedness.events import PreparednessChanged

ASSIGNMENT = RecordType(
    KIND,
    "Assignment",
    Assignment,
    title=card.title,
    status_label=card.standing,
    desk=lambda record: record.state.desk,
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    actions=steps.STEPS,
)

WORKFLOW = Workflow(
    records=[ASSIGNMENT, *KINDS],
    commands=[verb.VERB, board.VERB, days.VERB],
    actions=[tracking.TRACK],
    subscribers=[Subscriber(PreparednessChanged, follow_preparedness)],
    schedules=[deadlines.LAST_DAY, deadlines.RETURN],
    importers=[transfers.IMPORTER],
    exporters=[transfers.EXPORTER],
    settings=[ExtensionOptions],
)
