"""The package's table of contents."""

from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.name_request import commands, deadlines, subscribers, views
from workflows.name_request.actions.buttons import ACTIONS
from workflows.name_request.actions.start import START
from workflows.name_request.approvals import APPROVALS
from workflows.name_request.model import TYPE_NAME, NameRequest

NAME_REQUEST = RecordType(
    TYPE_NAME,
    "Name request",
    NameRequest,
    title=views.title,
    status_label=views.status_label,
    desk=lambda record: record.state.desk,
    deadlines=deadlines.deadlines,
    card=views.card,
    data=views.data,
    personal_card=APPROVALS.personal_card,
    actions=ACTIONS,
)

WORKFLOW = Workflow(
    records=[NAME_REQUEST],
    commands=[commands.COMMAND],
    actions=[START],
    subscribers=subscribers.SUBSCRIBERS,
    schedules=[deadlines.UNPLACED],
)
