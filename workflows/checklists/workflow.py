"""The package's table of contents."""

from workflows.checklists import views
from workflows.checklists.actions import ACTIONS, START
from workflows.checklists.commands import COMMAND
from workflows.checklists.model import Checklist
from workflows.core.declarations import RecordType
from workflows.core.ui.text import joined, plain
from workflows.core.workflow import Workflow
from workflows.requests.api import request_title

CHECKLIST = RecordType(
    "checklist",
    "Checklist",
    Checklist,
    title=lambda record: plain(joined([record.state.subject, request_title(record)])),
    status_label=views.status_label,
    desk=lambda record: record.state.desk,
    deadlines=lambda ctx, record: [],
    card=views.card,
    data=lambda ctx, record: record.state.model_dump(include={"checklist", "items"}),
    actions=ACTIONS,
)

WORKFLOW = Workflow(records=[CHECKLIST], commands=[COMMAND], actions=[START])
