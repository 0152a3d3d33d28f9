"""The package's table of contents."""

from workflows.briefing import look_ahead, views
from workflows.briefing.actions import ACTIONS, HAND_OVER, JOB
from workflows.briefing.commands import BEGIN, COMMAND
from workflows.briefing.deadlines import UNREAD, deadlines
from workflows.briefing.model import RECORD_TYPE, Briefing
from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow

BRIEFING = RecordType(
    RECORD_TYPE,
    "Shift briefing",
    Briefing,
    title=lambda record: record.state.title,
    status_label=lambda record: views.STATUS_LABELS[record.state.status],
    desk=lambda record: record.state.desk,
    deadlines=deadlines,
    card=views.card,
    data=views.data,
    actions=ACTIONS,
)

WORKFLOW = Workflow(
    records=[BRIEFING],
    commands=[COMMAND],
    actions=[BEGIN, HAND_OVER],
    schedules=[UNREAD],
    jobs=[JOB, look_ahead.JOB],
)
