"""The package's table of contents."""

from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.international import card, deadlines, starting, steps
from workflows.international.model import STANDING, InternationalOrder
from workflows.requests.api import request_title

INTERNATIONAL = RecordType(
    "international",
    "International order",
    InternationalOrder,
    title=lambda record: request_title(record, record.state.traveler),
    status_label=lambda record: STANDING[record.state.status],
    desk=lambda record: "international",
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    actions=steps.STEPS,
)

WORKFLOW = Workflow(
    records=[INTERNATIONAL],
    commands=[starting.VERB],
    actions=[starting.START],
    schedules=[deadlines.MANIFEST, deadlines.CLEARANCE],
)
