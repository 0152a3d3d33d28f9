"""The approvals that an agreed roster needs, on the shared chain."""

from standards.findings import Refused
from standards.rosters.configurations import NEGOTIATION
from workflows.core.approvals import Approvals, Progress, RequiredApproval
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls
from workflows.roster.actions.show import PEOPLE, ROUNDS
from workflows.roster.messages import send_card
from workflows.roster.model import AREA_STEP, WRITTEN_STEP, MobilizationRoster, RosterRecord
from workflows.roster.rounds import Side
from workflows.roster.views.members import show_check_briefly


def required_approvals(ctx: ReadContext, roster: RosterRecord) -> list[RequiredApproval]:
    state, team = roster.state, roster.state.configuration
    agreed = state.agreed
    if not agreed:
        return []
    covers = {"Team": state.team, "Roster": f"{agreed.counted}, as in round {len(state.rounds)}"}
    if not state.is_negotiated:
        if not state.needs_approval:
            return []
        asks = f"agree to a team of {agreed.counted}, which is below the standard size"
        return [
            RequiredApproval(WRITTEN_STEP, "Sending unit", covers, asks=asks, source=team.source)
        ]
    written = RequiredApproval(
        WRITTEN_STEP,
        state.role(Side.HOST),
        covers,
        asks=f"approve a roster of {agreed.counted}, above the maximum of {team.maximum}",
        approver=state.counterpart,
        written=True,
        source=team.source,
    )
    area = RequiredApproval(
        AREA_STEP,
        "Area coordinating group",
        covers,
        asks="approve the mobilization roster",
        approver=state.area_approver,
        source=NEGOTIATION,
    )
    return [written, area] if state.needs_approval else [area]


def _denied(ctx: Context, roster: RosterRecord) -> None:
    roster.state.attached_before_denial = roster.state.attached
    roster.state.reopen()
    send_card(ctx, roster, Side.TEAM)


def _undone(ctx: Context, roster: RosterRecord) -> str:
    state = roster.state
    assert state.chain
    send_card(ctx, roster, Side.TEAM)
    if state.chain.progress is Progress.DENIED:
        state.is_agreed = True
        if state.limit and state.check.counted > state.limit:
            raise Refused("The roster has grown since the denial. Propose it as it is now.")
        state.attached = state.attached_before_denial
        return f"Round {len(state.rounds)} stands as agreed."
    if state.chain.last_answered is not state.chain.step(WRITTEN_STEP):
        return ""
    state.attached = None
    if state.requested:
        return "Its name requests stay open. Cancel any that should not go ahead."
    return ""


def _brief(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    buttons = Controls([roster.button(PEOPLE), roster.button(ROUNDS)])
    return [*show_check_briefly(roster.state.check), buttons]


APPROVALS: Approvals[MobilizationRoster] = Approvals(
    "roster",
    chain=lambda roster: roster.state.chain,
    needs=required_approvals,
    brief=_brief,
    denied=_denied,
    undone=_undone,
    may_undo=lambda ctx, roster: roster.state.is_open,
)
