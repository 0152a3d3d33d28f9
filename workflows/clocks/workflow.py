"""The package's table of contents."""

from workflows.clocks import card, deadlines, starting, steps, turning, verb
from workflows.clocks.model import KIND, Clock
from workflows.core.declarations import RecordType
from workflows.core.ui.text import joined, plain
from workflows.core.workflow import Workflow
from workflows.requests.api import request_title

CLOCK = RecordType(
    KIND,
    "Clock",
    Clock,
    title=lambda record: plain(joined([record.state.name, request_title(record)])),
    status_label=lambda record: record.state.status.capitalize(),
    desk=lambda record: record.state.desk,
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    actions=steps.STEPS,
)

WORKFLOW = Workflow(
    records=[CLOCK],
    commands=[verb.VERB],
    actions=[starting.START],
    schedules=[*deadlines.SCHEDULES],
    jobs=[turning.ROUTINE],
)
