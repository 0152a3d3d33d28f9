"""A mobilization roster's reminders: its in-briefing, and whoever has the next move."""

from datetime import timedelta

from workflows.assignments.api import HOST
from workflows.core import audiences
from workflows.core.approvals.deadlines import CHASE, ApprovalOptions
from workflows.core.read_context import ReadContext
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.roster.approvals import APPROVALS
from workflows.roster.model import RosterRecord, Status
from workflows.roster.views.negotiation import next_move

IN_BRIEFING = schedule("in-briefing", before="12h 2h", after="2h", every="12h")
LEFT_OPEN = schedule("roster-left-open", every="24h")
_ASK_AFTER = timedelta(hours=48)  # by when a team has usually arrived


def deadlines(ctx: ReadContext, roster: RosterRecord) -> list[Deadline]:
    state, move = roster.state, next_move(ctx, roster)
    if not state.is_open:
        return []
    chases = roster.center == ctx.center.unit  # only one does, so that nobody is asked twice
    running = APPROVALS.deadlines(ctx, roster) if chases else []
    settled = state.status in (Status.AGREED, Status.DRAFT) and not state.turn
    if state.in_briefing and ctx.has_part(roster, HOST):
        todo = f"The roster closes at in-briefing. {move}"
        missed = "It is time for the in-briefing. Close the roster, or change the time."
        if not settled:
            missed += f" First: {move}"
        at = state.in_briefing
        closing = Deadline(
            "in-briefing", "In-briefing", at, IN_BRIEFING, todo, missed, escalates=not settled
        )
        running.append(closing)
    if not chases:
        return running
    if settled and not state.is_full:
        if not state.in_briefing:
            todo = "The roster is still open. Close it if the team has had its in-briefing."
            at = state.since + _ASK_AFTER
            running.append(Deadline("open", "Follow-up due", at, LEFT_OPEN, todo, binding=False))
    elif state.status != Status.APPROVING:
        at = state.since + ctx.options(ApprovalOptions).chase_after
        what, to = "Follow-up due", None
        user_id = state.account(state.turn)
        if user_id:
            what, to = "Answer due", audiences.user(user_id)
            asked = "to accept or counter" if state.status == Status.PROPOSED else "to propose it"
            move = f"The roster is waiting for you {asked}."
        running.append(Deadline("turn", what, at, CHASE, move, audience=to, binding=False))
    return running
