"""A mobilization roster's card at the desk, and the one that each side gets by DM."""

from collections.abc import Sequence
from typing import Any

from standards.rosters.checks import tallied
from workflows.core.actions import Action
from workflows.core.approvals import Progress
from workflows.core.read_context import ReadContext
from workflows.core.ui.cards import is_legal
from workflows.core.ui.replies import Block, Button, Controls, Facts, Lines, Menu, Para, Small
from workflows.core.ui.text import Bold, Text
from workflows.roster import amending, call, negotiating, viewing
from workflows.roster.approving import APPROVALS
from workflows.roster.model import RosterRecord, Status
from workflows.roster.moves import next_move, standing
from workflows.roster.rounds import Side
from workflows.roster.showing import check_data, show_changes, show_check_briefly
from workflows.roster.wording import ordered_as, round_base, who_and_when


def _people(roster: RosterRecord, may_edit: bool) -> Controls:
    """Changing people is the main job only while it is a draft. Later it would crowd the card."""
    state = roster.state
    edits = [roster.button(step) for step in amending.EDITS if may_edit and state.is_open]
    is_draft = state.status in (Status.CALL, Status.DRAFT)
    shown: Sequence[Button | Menu] = edits if is_draft else [Menu("Change people…", edits)]
    return Controls([roster.button(viewing.PEOPLE), *shown])


def _body(ctx: ReadContext, roster: RosterRecord, *, may_edit: bool = True) -> list[Block]:
    state, number = roster.state, len(roster.state.rounds)
    parties = [(state.role(side), who.name) for side in Side if (who := state.party(side))]
    briefing = ctx.time(state.in_briefing) if state.in_briefing and state.is_open else None
    blocks = [
        # Once it is agreed, its warnings have been weighed and the reason given.
        *show_check_briefly(state.check, warnings=not state.is_agreed),
        _people(roster, may_edit),
        Facts([("Ordered as", ordered_as(state)), *parties, ("In-briefing", briefing)]),
    ]
    if number:
        blocks += viewing.show_round(ctx, state, number, most=0 if state.is_agreed else 8)
    if since := state.changes_since:
        lead = f"Changed since {round_base(state, number + 1)}"
        blocks += [Para((Bold(lead), f": {since.gist}")), *show_changes(since)]
    return blocks


def _afterwards(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state, lines = roster.state, list[Text]()
    if not state.is_agreed:
        return []
    if state.attached:
        lines.append(("✅ ", Bold("Attached in IROC"), f" · {who_and_when(ctx, state.attached)}"))
    elif state.lacks_attachment:
        lines.append(("▫️ ", Bold("Attached in IROC"), " · not yet"))
    for one in state.shortages:
        lines.append(("✅ ", Bold("Shortages"), f" · {tallied(one.positions)}, passed to {one.to}"))
    if state.unpassed:
        lines.append(("▫️ ", Bold("Shortages"), f" · {tallied(state.unpassed)}, to be passed on"))
    if state.requested:
        lines.append(
            ("✅ ", Bold("Name requests"), f" · {tallied(one.name for one in state.requested)}")
        )
    if state.unrequested:
        names = tallied(one.name for one in state.unrequested)
        lines.append(("▫️ ", Bold("Name requests"), f" · to be made for {names}"))
    return [Lines(lines)]


def _chain(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    """A denial stays in view until the next round, since it says what to change."""
    chain = roster.state.chain
    shows = chain and (roster.state.is_agreed or chain.progress is Progress.DENIED)
    return APPROVALS.blocks(ctx, roster) if shows else []


def card(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state = roster.state
    if state.canceled:
        return [Facts([("Reason", state.canceled)])]
    blocks = [*_body(ctx, roster), *_chain(ctx, roster), *_afterwards(ctx, roster)]
    if state.closed:
        ending = f"🔒 {state.closed.note}\nOrder later people separately."
        files = Controls([roster.button(viewing.PDF), roster.button(viewing.WORKBOOK)])
        return [*blocks, Para(ending), files]
    if state.status == Status.APPROVING:
        return blocks
    pdf = roster.button(viewing.PDF, "Get the PDF") if state.status == Status.ATTACH else None
    return [*blocks, Para((Bold("Next:"), " ", next_move(ctx, roster)), pdf)]


def personal_card(
    ctx: ReadContext, roster: RosterRecord, user_id: str
) -> tuple[Text, Sequence[Block]]:
    state = roster.state
    side = next((one for one in Side if state.account(one) == user_id), None)
    if not side or (state.chain and state.chain.turn and state.chain.turn.user_id == user_id):
        return APPROVALS.personal_card(ctx, roster, user_id)
    head = Para((Bold(f"Roster: {roster.title}"), f"\n{ctx.center} · {standing(roster)}"))
    if state.canceled:
        return f"{roster.title}: the roster is canceled", [head, *card(ctx, roster)]
    mine = state.turn is side
    steps: list[Action] = [call.RECORD_CALL] if side is Side.TEAM else []
    steps += [negotiating.PROPOSE, negotiating.ACCEPT, negotiating.COUNTER] if mine else []
    steps += [viewing.ROUNDS, viewing.PDF, viewing.WORKBOOK]
    steps += [call.CORRECT_CALL, amending.AGAIN] if side is Side.TEAM else []
    legal = [step for step in steps if is_legal(ctx, roster, step)]
    more = Menu("More…", [roster.button(step) for step in legal if step.more])
    asked = (
        "accept or counter" if state.status == Status.PROPOSED else "propose it when it is ready"
    )
    move = Para(Bold(f"It is your turn: {asked}.")) if mine else Small(_waiting(ctx, roster))
    blocks = [
        head,
        *_body(ctx, roster, may_edit=side is Side.TEAM),
        *(block for block in _chain(ctx, roster) if isinstance(block, Lines)),
        move,
        Controls([*(roster.button(step) for step in legal if not step.more), more]),
    ]
    gist = f"for you to {asked}" if mine else standing(roster).lower()
    return f"Roster of {state.check.counted}, {gist}: {roster.title}", blocks


def _waiting(ctx: ReadContext, roster: RosterRecord) -> str:
    state = roster.state
    if state.closed:
        return f"{state.closed.note}\nOrder later people separately."
    if state.turn:
        return f"It is with {state.named(state.turn)}."
    if state.status == Status.APPROVING:
        return "It is agreed, and waits for the approvals above."
    return next_move(ctx, roster)


def data(ctx: ReadContext, roster: RosterRecord) -> dict[str, Any]:
    state = roster.state
    return {
        "team": state.team,
        "check": check_data(state.check),
        "rounds": [one.counted for one in state.rounds],
        "agreed": state.agreed.counted if state.agreed else None,
        "attached": bool(state.attached),
        "in_briefing": state.in_briefing,
        "approvals": APPROVALS.data(roster),
    }
