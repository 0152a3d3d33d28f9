"""The package's table of contents."""

from workflows.checklists import ticking, verb
from workflows.checklists.ticking import KIND, Ticks
from workflows.core.declarations import RecordType
from workflows.core.ui.text import joined, plain
from workflows.core.workflow import Workflow
from workflows.requests.api import request_title

CHECKLIST = RecordType(
    KIND,
    "Checklist",
    Ticks,
    title=lambda record: plain(joined([record.state.subject, request_title(record)])),
    status_label=lambda record: record.state.standing,
    desk=lambda record: record.state.desk,
    deadlines=lambda ctx, record: [],
    card=ticking.card,
    data=lambda ctx, record: record.state.model_dump(include={"checklist", "items"}),
    actions=ticking.STEPS,
)

WORKFLOW = Workflow(
    records=[CHECKLIST],
    commands=[verb.VERB],
    actions=[verb.START],
)
