"""Whose move it is, in words for the card, and the reminders that follow from it."""

from datetime import timedelta

from standards.phrases import listed
from workflows.core import audiences
from workflows.core.approvals import views
from workflows.core.approvals.deadlines import CHASE, ApprovalOptions
from workflows.core.read_context import ReadContext
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.roster.approving import APPROVALS
from workflows.roster.model import RosterRecord, Status

IN_BRIEFING = schedule("in-briefing", before="12h 2h", after="2h", every="12h")
LEFT_OPEN = schedule("roster-left-open", every="24h")
_ASK_AFTER = timedelta(hours=48)  # by when a team has usually arrived


def standing(roster: RosterRecord) -> str:
    state = roster.state
    match state.status:
        case Status.CALL:
            return "Call to be recorded"
        case Status.PROPOSED:
            return f"Round {len(state.rounds)} to be answered"
        case Status.APPROVING if state.chain:
            return state.chain.standing
        case Status.ATTACH:
            return "To be attached in IROC"
    return state.status.capitalize()


def next_move(ctx: ReadContext, roster: RosterRecord) -> str:
    state = roster.state
    if not state.is_open:
        return ""
    if state.status == Status.CALL:
        return "The desk or the IC records the Pre-Mobilization call."
    if side := state.turn:
        what = "accept or counter" if state.status == Status.PROPOSED else "propose the roster"
        what = f"mend the shortage and {what}" if state.check.faults else what
        if state.account(side):
            return f"{state.named(side)} is to {what}, by direct message."
        return f"Ask {state.named(side)} to {what}, then record it here."
    if state.status == Status.APPROVING and state.chain:
        return views.next_move(state.chain)
    if state.status == Status.ATTACH:
        return "The desk attaches the agreement's PDF to the order in IROC, and confirms it here."
    if state.check.faults:
        return "It is short. Add or swap people until it is ready."
    if state.check.needs_approval:
        return "It needs both units' agreement. Record its proposal, and then their answers."
    when = f"at in-briefing, or at {state.limit}" if state.limit else "at in-briefing"
    when = f"now, as it is at its limit of {state.limit}" if state.is_full else when
    first = {"starts the name requests": state.unrequested, "passes on shortages": state.unpassed}
    to_do = [what for what, some in first.items() if some and state.is_agreed]
    return f"The desk {listed([*to_do, f'closes it {when}'])}."


def deadlines(ctx: ReadContext, roster: RosterRecord) -> list[Deadline]:
    state, move = roster.state, next_move(ctx, roster)
    if not state.is_open:
        return []
    running = APPROVALS.deadlines(ctx, roster)
    settled = state.status in (Status.AGREED, Status.DRAFT) and not state.turn
    if state.in_briefing:
        todo = f"The roster closes at in-briefing. {move}"
        missed = "The in-briefing time has come. Close the roster, or change the time."
        missed += "" if settled else f" First: {move}"
        at = state.in_briefing
        running.append(
            Deadline(
                "in-briefing", "In-briefing", at, IN_BRIEFING, todo, missed, escalates=not settled
            )
        )
    if settled and not state.is_full:
        if not state.in_briefing:
            todo = "The roster is still open. Close it if the team has had its in-briefing."
            at = state.since + _ASK_AFTER
            running.append(Deadline("open", "Follow-up due", at, LEFT_OPEN, todo, binding=False))
    elif state.status != Status.APPROVING:
        at = state.since + ctx.options(ApprovalOptions).chase_after
        to = None
        if user_id := state.account(state.turn):
            asked = "to accept or counter" if state.status == Status.PROPOSED else "to propose it"
            to, move = audiences.user(user_id), f"The roster waits on you {asked}."
        what = "Answer due" if to else "Follow-up due"
        running.append(Deadline("turn", what, at, CHASE, move, audience=to, binding=False))
    return running
