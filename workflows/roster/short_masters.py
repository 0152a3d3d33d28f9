"""Tells the team board which master rosters are short."""

from workflows.core.context import Context, RecordsSaved, Subscriber
from workflows.core.read_context import ReadContext
from workflows.roster.model import MasterRoster
from workflows.roster.queries import masters_everywhere
from workflows.teams.api import RosterShortages
from workflows.teams.events import TeamBoardChanged


def _shortages(ctx: ReadContext) -> dict[int, str]:
    """Return each short team's faults. Of two centers' copies, the newer stands."""
    newest = {master.state.team_id: master.state for master in masters_everywhere(ctx)}
    faults = {team_id: state.check.faults for team_id, state in newest.items() if team_id}
    return {team_id: "; ".join(found) for team_id, found in faults.items() if found}


def _follow_masters(ctx: Context, event: RecordsSaved) -> None:
    if any(isinstance(record.state, MasterRoster) for record, _ in event.saved):
        ctx.publish(TeamBoardChanged())


SHORTAGES = RosterShortages(_shortages)
REDRAW_BOARD = Subscriber(RecordsSaved, _follow_masters)
