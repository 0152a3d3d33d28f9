"""The package's table of contents."""

from dataclasses import replace

from workflows.core.actions import AddedAction
from workflows.core.context import Context
from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.requests.api import request_title
from workflows.roster import commands, deadlines, mobilization, short_masters
from workflows.roster.actions import change_details, close, edit, follow_up, negotiate, show, start
from workflows.roster.approvals import APPROVALS
from workflows.roster.import_export import bulk
from workflows.roster.model import (
    MASTER_TYPE,
    ROSTER_TYPE,
    MasterRoster,
    MobilizationRoster,
    RosterRecord,
)
from workflows.roster.queries import link_team
from workflows.roster.subscribers import SUBSCRIBERS
from workflows.roster.views import cards
from workflows.roster.views.members import master_card, master_data
from workflows.roster.views.negotiation import status_label
from workflows.teams.api import TeamOrder


def _update_status(ctx: Context, roster: RosterRecord) -> list[str]:
    roster.state.update_status(ctx.now)
    return link_team(ctx, roster)


ROSTER = RecordType(
    ROSTER_TYPE,
    "Mobilization roster",
    MobilizationRoster,
    title=lambda record: request_title(record, record.state.team),
    status_label=status_label,
    desk=lambda record: "teams",
    deadlines=deadlines.deadlines,
    card=cards.roster_card,
    personal_card=cards.personal_card,
    data=cards.roster_data,
    before_save=_update_status,
    actions=(
        change_details.RECORD_CALL,
        negotiate.PROPOSE,
        negotiate.BOTH_AGREED,
        negotiate.ACCEPT,
        negotiate.COUNTER,
        *APPROVALS.record_actions,
        follow_up.REQUEST_NAMES,
        follow_up.ATTACHED,
        follow_up.PASS_ON_SHORTAGES,
        follow_up.NOT_ATTACHED,
        replace(show.PEOPLE, hidden=True),
        *edit.ROSTER_EDITS,
        edit.SWAP_CLOSED,
        show.ROUNDS,
        show.PDF,
        show.WORKBOOK,
        change_details.CORRECT_CALL,
        change_details.CHANGE_DETAILS,
        negotiate.NEGOTIATE_AGAIN,
        close.CLOSE,
        close.CLOSE_EARLY,
        close.REOPEN,
        close.CANCEL,
    ),
)
MASTER = RecordType(
    MASTER_TYPE,
    "Master roster",
    MasterRoster,
    title=lambda record: f"{record.state.team}, {record.state.year}",
    status_label=lambda record: record.state.configuration.name,
    desk=lambda record: "teams",
    deadlines=lambda ctx, record: [],
    card=master_card,
    data=master_data,
    before_save=link_team,
    actions=(show.PEOPLE, *edit.MASTER_EDITS, show.WORKBOOK, edit.CHANGE_KIND),
)

WORKFLOW = Workflow(
    records=[ROSTER, MASTER],
    commands=[commands.COMMAND],
    actions=[start.START, start.CHECK, start.LOAD_MASTER],
    added_actions=[
        AddedAction(TeamOrder, start.NEGOTIATE, before="end"),
        AddedAction(TeamOrder, start.START_FROM_ORDER),
    ],
    subscribers=[*SUBSCRIBERS, mobilization.REDRAW, short_masters.REDRAW_BOARD],
    hooks=[mobilization.CARDS, short_masters.SHORTAGES],
    schedules=[deadlines.IN_BRIEFING, deadlines.LEFT_OPEN],
    importers=[bulk.IMPORTER],
    exporters=[bulk.EXPORTER],
)
