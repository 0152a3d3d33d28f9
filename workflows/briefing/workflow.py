"""The package's table of contents."""

from workflows.briefing import card, handing_over, verb
from workflows.briefing.model import KIND, STANDING, Briefing
from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow

BRIEFING = RecordType(
    KIND,
    "Shift briefing",
    Briefing,
    title=lambda record: record.state.title,
    status_label=lambda record: STANDING[record.state.status],
    desk=lambda record: record.state.desk,
    deadlines=card.deadlines,
    card=card.card,
    data=card.data,
    actions=handing_over.STEPS,
)

WORKFLOW = Workflow(
    records=[BRIEFING],
    commands=[verb.VERB],
    actions=[verb.BEGIN, handing_over.HAND_OVER],
    schedules=[card.UNREAD],
    jobs=[handing_over.SCHEDULED],
)
