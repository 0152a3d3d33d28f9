"""The package's table of contents."""

from standards.identifiers import catalog_of
from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.requests import api as requests
from workflows.requests.api import Request, request_title
from workflows.utf import actions, commands, paste, subscribers

REQUEST = RecordType(
    "request",
    "UTF clock",
    Request,
    title=lambda record: request_title(record, record.state.position),
    status_label=requests.status_label,
    desk=lambda record: catalog_of(record.request or ""),
    deadlines=requests.deadlines,
    card=requests.card,
    data=requests.data,
    actions=requests.ACTIONS,
)

WORKFLOW = Workflow(
    records=[REQUEST],
    commands=[commands.COMMAND],
    actions=[actions.START, paste.PASTE],
    shortcuts=[paste.SHORTCUT],
    subscribers=subscribers.SUBSCRIBERS,
)
