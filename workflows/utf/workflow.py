"""The package's table of contents."""

from standards.identifiers import catalog_of
from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.requests.model import STATUS_LABELS, Request
from workflows.requests.titles import request_title
from workflows.utf import card, deadlines, steps, verb

REQUEST = RecordType(
    "request",
    "UTF clock",
    Request,
    title=lambda record: request_title(record, record.state.position),
    status_label=lambda record: STATUS_LABELS[record.state.status],
    desk=lambda record: catalog_of(record.request or ""),
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    actions=steps.STEPS,
)

WORKFLOW = Workflow(
    records=[REQUEST],
    commands=[verb.VERB],
    actions=[verb.START],
    schedules=[deadlines.UTF, deadlines.NEEDED, deadlines.CONFIRMATION],
)
