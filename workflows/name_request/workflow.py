"""The package's table of contents."""

from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.name_request import card, deadlines, steps, verb
from workflows.name_request.approving import APPROVALS
from workflows.name_request.model import KIND, NameRequest

NAME_REQUEST = RecordType(
    KIND,
    "Name request",
    NameRequest,
    title=card.title,
    status_label=card.standing,
    desk=lambda record: record.state.desk,
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    personal_card=APPROVALS.personal_card,
    actions=steps.STEPS,
)

WORKFLOW = Workflow(
    records=[NAME_REQUEST],
    commands=[verb.VERB],
    actions=[verb.START],
    schedules=[deadlines.UNPLACED],
)
