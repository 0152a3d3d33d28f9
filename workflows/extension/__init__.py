"""Assignments and their extensions."""

from workflows.core.approvals import CHAIN_PARTS
from workflows.core.records import Kind
from workflows.extension import board, card, days, deadlines, steps, tracking, transfers, verb
from workflows.extension.model import KIND, Assignment
from workflows.extension.options import ExtensionOptions
from workflows.extension.requests.chains import follow_preparedness
from workflows.extension.requests.kinds import KINDS
from workflows.preparedness.state import FollowsPreparedness

ASSIGNMENT = Kind(
    KIND,
    "Assignment",
    Assignment,
    title=card.title,
    standing=card.standing,
    desk=lambda record: record.state.desk,
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    steps=steps.STEPS,
)

PARTS = (
    ASSIGNMENT,
    *KINDS,
    verb.VERB,
    board.VERB,
    tracking.TRACK,
    days.VERB,
    deadlines.LAST_DAY,
    deadlines.RETURN,
    transfers.IMPORTER,
    transfers.EXPORTER,
    ExtensionOptions,
    FollowsPreparedness(follow_preparedness),
    *CHAIN_PARTS,
)
