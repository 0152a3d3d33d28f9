"""The package's table of contents."""

from dataclasses import replace

from workflows.core.actions import AddedAction
from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.requests.api import request_title
from workflows.roster import (
    amending,
    call,
    canceling,
    card,
    closing,
    details,
    from_order,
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
from workflows.roster.model import MobilizationRoster
from workflows.teams.api import TeamOrder

ROSTER = RecordType(
    ROSTER_KIND,
    "Mobilization roster",
    MobilizationRoster,
    title=lambda record: request_title(record, record.state.team),
    status_label=moves.standing,
    desk=lambda record: "teams",
    deadlines=moves.deadlines,
    card=card.card,
    personal_card=card.personal_card,
    data=card.data,
    actions=(
        call.RECORD_CALL,
        negotiating.PROPOSE,
        negotiating.ACCEPT,
        negotiating.COUNTER,
        *APPROVALS.record_actions,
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

WORKFLOW = Workflow(
    records=[ROSTER, masters.MASTER],
    commands=[verb.VERB],
    actions=[starting.START, starting.CHECK, masters.LOAD],
    added_actions=[
        AddedAction(TeamOrder, from_order.NEGOTIATE, before="end"),
        AddedAction(TeamOrder, from_order.START),
    ],
    subscribers=[canceling.FOLLOWER],
    schedules=[moves.IN_BRIEFING, moves.LEFT_OPEN],
    importers=[transfers.IMPORTER],
    exporters=[transfers.EXPORTER],
)
