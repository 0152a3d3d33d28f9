"""Name requests: checked, confirmed, placed, reviewed by the sending area, and filled."""

from workflows.core.approvals import CHAIN_PARTS
from workflows.core.records import Kind
from workflows.name_request import card, deadlines, steps, verb
from workflows.name_request.approving import APPROVALS
from workflows.name_request.model import KIND, NameRequest

NAME_REQUEST = Kind(
    KIND,
    "Name request",
    NameRequest,
    title=card.title,
    standing=card.standing,
    desk=lambda record: record.state.desk,
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    personal_card=APPROVALS.personal_card,
    steps=steps.STEPS,
)

PARTS = (NAME_REQUEST, verb.VERB, verb.START, deadlines.UNPLACED, *CHAIN_PARTS)
