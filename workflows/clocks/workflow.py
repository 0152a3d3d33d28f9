"""The package's table of contents."""

from workflows.clocks import subscribers, views
from workflows.clocks.actions import ACTIONS, START
from workflows.clocks.commands import COMMAND
from workflows.clocks.deadlines import SCHEDULES, deadlines
from workflows.clocks.model import Clock
from workflows.clocks.rollover import ROLLOVER_JOB
from workflows.core.declarations import RecordType
from workflows.core.ui.text import joined, plain
from workflows.core.workflow import Workflow
from workflows.requests.api import request_title

CLOCK = RecordType(
    "clock",
    "Clock",
    Clock,
    title=lambda record: plain(joined([record.state.subject, request_title(record)])),
    status_label=lambda record: record.state.status.capitalize(),
    desk=lambda record: record.state.desk,
    deadlines=deadlines,
    card=views.card,
    data=views.data,
    actions=ACTIONS,
)

WORKFLOW = Workflow(
    records=[CLOCK],
    commands=[COMMAND],
    actions=[START],
    schedules=SCHEDULES,
    jobs=[ROLLOVER_JOB],
    subscribers=subscribers.SUBSCRIBERS,
)
