"""The package's table of contents."""

from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.international import actions, commands, deadlines, subscribers, views
from workflows.international.model import InternationalOrder
from workflows.requests.api import request_title

INTERNATIONAL = RecordType(
    "international",
    "International order",
    InternationalOrder,
    title=lambda record: request_title(record, record.state.who),
    status_label=views.status_label,
    desk=lambda record: "international",
    deadlines=deadlines.deadlines,
    card=views.card,
    data=views.data,
    actions=actions.ACTIONS,
)

WORKFLOW = Workflow(
    records=[INTERNATIONAL],
    commands=[commands.COMMAND],
    actions=[actions.START],
    subscribers=subscribers.SUBSCRIBERS,
    schedules=[deadlines.MANIFEST, deadlines.CLEARANCE],
)
