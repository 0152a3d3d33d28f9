"""A mobilization roster's card at the desk, and the one that each side gets by DM."""

from collections.abc import Sequence
from typing import Any

from standards.rosters.checks import tallied
from workflows.core.actions import ActionOn
from workflows.core.approvals import Progress
from workflows.core.read_context import ReadContext
from workflows.core.ui.cards import is_legal
from workflows.core.ui.replies import Block, Controls, Facts, Lines, Menu, Para, Small
from workflows.core.ui.text import Bold, Text
from workflows.roster.actions import change_details, edit, negotiate, show
from workflows.roster.approvals import APPROVALS
from workflows.roster.model import MobilizationRoster, RosterRecord, Status
from workflows.roster.rounds import Side
from workflows.roster.views import negotiation
from workflows.roster.views.members import check_data, show_changes, show_check_briefly


def _people_buttons(ctx: ReadContext, roster: RosterRecord, may_edit: bool) -> Controls:
    """Return People and the edit buttons. After the draft, edits go in a menu to save room."""
    state = roster.state
    legal = [action for action in edit.ROSTER_EDITS if may_edit and is_legal(ctx, roster, action)]
    edits = [roster.button(action) for action in legal]
    if state.status in (Status.CALL, Status.DRAFT):
        return Controls([roster.button(show.PEOPLE), *edits])
    return Controls([roster.button(show.PEOPLE), Menu("Change people…", edits)])


def _body(ctx: ReadContext, roster: RosterRecord, *, may_edit: bool = True) -> list[Block]:
    state, number = roster.state, len(roster.state.rounds)
    facts = [("Ordered as", negotiation.ordered_as(state))]
    facts += [(state.role(side), who.name) for side in Side if (who := state.party(side))]
    if state.in_briefing and state.is_open:
        facts.append(("In-briefing", ctx.time(state.in_briefing)))
    blocks = [
        # Once it is agreed, its warnings have been weighed and the reason given.
        *show_check_briefly(state.check, warnings=not state.is_agreed),
        _people_buttons(ctx, roster, may_edit),
        Facts(facts),
    ]
    if number:
        blocks += negotiation.show_round(ctx, state, number, most=0 if state.is_agreed else 8)
    since = state.changes_since
    if since:
        label = f"Changed since {negotiation.round_base(state, number + 1)}"
        blocks += [Para((Bold(label), f": {since.gist}")), *show_changes(since)]
    return blocks


def _follow_ups(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state = roster.state
    if not state.is_agreed:
        return []
    lines: list[Text] = []
    if state.attached:
        lines.append(
            ("✅ ", Bold("Attached in IROC"), f" · {negotiation.who_and_when(ctx, state.attached)}")
        )
    elif state.lacks_attachment:
        lines.append(("▫️ ", Bold("Attached in IROC"), " · not yet"))
    for shortage in state.shortages:
        passed = f" · {tallied(shortage.positions)}, passed to {shortage.to}"
        lines.append(("✅ ", Bold("Shortages"), passed))
    if state.unpassed:
        lines.append(("▫️ ", Bold("Shortages"), f" · {tallied(state.unpassed)}, not passed on yet"))
    if state.requested:
        names = tallied(member.name for member in state.requested)
        lines.append(("✅ ", Bold("Name requests"), f" · {names}"))
    if state.unrequested:
        names = tallied(member.name for member in state.unrequested)
        lines.append(("▫️ ", Bold("Name requests"), f" · needed for {names}"))
    return [Lines(lines)]


def _chain(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    """Return the approvals. A denial stays until the next round, since it says what to change."""
    chain = roster.state.chain
    if chain and (roster.state.is_agreed or chain.progress is Progress.DENIED):
        return APPROVALS.blocks(ctx, roster)
    return []


def roster_card(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state = roster.state
    if state.canceled:
        return [Facts([("Reason", state.canceled)])]
    blocks = [*_body(ctx, roster), *_chain(ctx, roster), *_follow_ups(ctx, roster)]
    if state.closed:
        ending = f"🔒 {state.closed.note}", "\nOrder later people separately."
        files = Controls([roster.button(show.PDF), roster.button(show.WORKBOOK)])
        return [*blocks, Para(ending), files]
    if state.status == Status.APPROVING:
        return blocks
    pdf = roster.button(show.PDF, "Get the PDF") if state.status == Status.ATTACH else None
    return [*blocks, Para((Bold("Next:"), " ", negotiation.next_move(ctx, roster)), pdf)]


def personal_card(
    ctx: ReadContext, roster: RosterRecord, user_id: str
) -> tuple[Text, Sequence[Block]]:
    state = roster.state
    side = next((side for side in Side if state.account(side) == user_id), None)
    if not side or (state.chain and state.chain.turn and state.chain.turn.user_id == user_id):
        return APPROVALS.personal_card(ctx, roster, user_id)
    head = Para(
        (Bold(f"Roster: {roster.title}"), f"\n{ctx.center} · {negotiation.status_label(roster)}")
    )
    if state.canceled:
        return f"{roster.title}: the roster is canceled", [head, *roster_card(ctx, roster)]
    blocks = [head, *_body(ctx, roster, may_edit=side is Side.TEAM)]
    blocks += [block for block in _chain(ctx, roster) if isinstance(block, Lines)]
    if state.turn is side:
        asked = "propose it when it is ready"
        if state.status == Status.PROPOSED:
            asked = "accept or counter"
        summary = f"for you to {asked}"
        blocks.append(Para(Bold(f"It is your turn: {asked}.")))
    else:
        summary = negotiation.status_label(roster).lower()
        blocks.append(Small(_waiting_text(ctx, roster)))
    blocks.append(_personal_buttons(ctx, roster, side))
    return f"Roster of {state.check.counted}, {summary}: {roster.title}", blocks


def _personal_buttons(ctx: ReadContext, roster: RosterRecord, side: Side) -> Controls:
    actions: list[ActionOn[MobilizationRoster]] = [show.ROUNDS, show.PDF, show.WORKBOOK]
    if side is Side.TEAM:
        actions += [change_details.RECORD_CALL, change_details.CORRECT_CALL]
        actions.append(negotiate.NEGOTIATE_AGAIN)
    if roster.state.turn is side:
        actions += [negotiate.PROPOSE, negotiate.ACCEPT, negotiate.COUNTER]
    legal = [action for action in actions if is_legal(ctx, roster, action)]
    more = Menu("More…", [roster.button(action) for action in legal if action.more])
    return Controls([*(roster.button(action) for action in legal if not action.more), more])


def _waiting_text(ctx: ReadContext, roster: RosterRecord) -> str:
    state = roster.state
    if state.closed:
        return f"{state.closed.note} Order later people separately."
    if state.turn:
        return f"It is with {state.named(state.turn)}."
    if state.status == Status.APPROVING:
        return "It is agreed, and is waiting for the approvals above."
    return negotiation.next_move(ctx, roster)


def roster_data(ctx: ReadContext, roster: RosterRecord) -> dict[str, Any]:
    state = roster.state
    return {
        "team": state.team,
        "check": check_data(state.check),
        "rounds": [offer.counted for offer in state.rounds],
        "agreed": state.agreed.counted if state.agreed else None,
        "attached": bool(state.attached),
        "in_briefing": state.in_briefing,
        "approvals": APPROVALS.data(roster),
    }
