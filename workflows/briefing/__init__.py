"""The change-of-shift briefing."""

from workflows.briefing import card, handing_over, verb
from workflows.briefing.model import KIND, STANDING, Briefing
from workflows.core.records import Kind

BRIEFING = Kind(
    KIND,
    "Shift briefing",
    Briefing,
    title=lambda record: record.state.title,
    standing=lambda record: STANDING[record.state.status],
    desk=lambda record: record.state.desk,
    deadlines=card.deadlines,
    card=card.card,
    data=card.data,
    steps=handing_over.STEPS,
)

PARTS = (
    BRIEFING,
    verb.VERB,
    verb.BEGIN,
    handing_over.HAND_OVER,
    handing_over.SCHEDULED,
    card.UNREAD,
)
