"""An international mobilization: the manifest, the two clearances, and the word to travel."""

from workflows.core.naming import request_title
from workflows.core.records import Kind
from workflows.international import card, deadlines, starting, steps
from workflows.international.model import STANDING, Mobilization

INTERNATIONAL = Kind(
    "international",
    "International order",
    Mobilization,
    title=lambda record: request_title(record, record.state.traveler),
    standing=lambda record: STANDING[record.state.status],
    desk=lambda record: "international",
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    steps=steps.STEPS,
)

PARTS = (INTERNATIONAL, starting.VERB, starting.START, deadlines.MANIFEST, deadlines.CLEARANCE)
