"""The Unable to Fill clock on a resource request."""

from standards.identifiers import catalog_of
from workflows.core.naming import request_title
from workflows.core.records import Kind
from workflows.utf import card, deadlines, steps, verb
from workflows.utf.model import STANDING, Request

REQUEST = Kind(
    "request",
    "UTF clock",
    Request,
    title=lambda record: request_title(record, record.state.position),
    standing=lambda record: STANDING[record.state.status],
    desk=lambda record: catalog_of(record.request or ""),
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    steps=steps.STEPS,
)

PARTS = (REQUEST, verb.VERB, verb.START, deadlines.UTF, deadlines.NEEDED, deadlines.CONFIRMATION)
