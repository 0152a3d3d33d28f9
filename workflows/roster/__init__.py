"""Team rosters, from the master roster to the agreement for one order."""

from dataclasses import replace

from workflows.core.approvals import CHAIN_PARTS
from workflows.core.naming import request_title
from workflows.core.records import Kind
from workflows.roster import (
    amending,
    call,
    canceling,
    card,
    closing,
    details,
    extending,
    masters,
    moves,
    negotiating,
    reporting,
    requesting,
    starting,
    transfers,
    verb,
    viewing,
)
from workflows.roster.approving import APPROVALS
from workflows.roster.fields import ROSTER_KIND
from workflows.roster.model import Mobilization

ROSTER = Kind(
    ROSTER_KIND,
    "Mobilization roster",
    Mobilization,
    title=lambda record: request_title(record, record.state.team),
    standing=moves.standing,
    desk=lambda record: "teams",
    deadlines=moves.deadlines,
    card=card.card,
    personal_card=card.personal_card,
    data=card.data,
    steps=(
        call.RECORD_CALL,
        negotiating.PROPOSE,
        negotiating.ACCEPT,
        negotiating.COUNTER,
        *APPROVALS.steps,
        requesting.REQUEST_NAMES,
        *reporting.STEPS,
        replace(viewing.PEOPLE, hidden=True),
        *amending.EDITS,
        viewing.ROUNDS,
        viewing.PDF,
        viewing.WORKBOOK,
        call.CORRECT_CALL,
        details.DETAILS,
        amending.AGAIN,
        *closing.STEPS,
        *canceling.STEPS,
    ),
)

PARTS = (
    ROSTER,
    masters.MASTER,
    verb.VERB,
    starting.START,
    starting.CHECK,
    masters.LOAD,
    canceling.FOLLOWER,
    extending.PARTIES,
    moves.IN_BRIEFING,
    moves.LEFT_OPEN,
    transfers.IMPORTER,
    transfers.EXPORTER,
    *CHAIN_PARTS,
)
