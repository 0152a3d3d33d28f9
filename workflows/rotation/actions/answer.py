"""The answers that pass an order on to the next call."""

from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Reply, Small
from workflows.rotation import buying_teams
from workflows.rotation.call_down import CallDown, LockedCallDown
from workflows.rotation.forms.calls import UNLISTED, DeclineForm
from workflows.rotation.views.calls import next_call_intro
from workflows.teams.api import CallResult, TeamOrder, TeamType, describe_status


def unable(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    call_down = LockedCallDown(ctx, record)
    up = record.state.up
    assert up
    call_down.warn_if_a_team_is_free(up)
    up.answer(CallResult.UNABLE, ctx.now, form.reason)
    up.takes_turn = False
    action = f"recorded {up.team or up.area or 'every area'} as unable to fill it"
    if up.call.is_from_rotation:
        action += ", and listed it unavailable"
        if record.state.type is TeamType.BUYING:
            buying_teams.list_unavailable(ctx, up.area)
    call_down.advance_and_save(action, form.reason)


def why_unable(ctx: ReadContext, record: Record[TeamOrder]) -> Values:
    """Return the board's own reason, where it shows no team that can go."""
    call_down = CallDown(ctx, record)
    up = record.state.up
    assert up
    area = call_down.board.areas.spelled(up.area)
    asked = [team for team in call_down.teams if team.area == area]
    if up.team:
        asked = [team for team in call_down.teams if team.name == up.team]
    if call_down.able() or not asked:
        return {}
    reason = "; ".join(f"{team.name} is {describe_status(ctx, team)}" for team in asked)
    if len(reason) >= 450:
        return {"reason": "No team is free to go."}
    return {"reason": f"{reason}."}


def what_unable_means(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    order = record.state
    blocks = next_call_intro(ctx, record)
    if order.up and order.up.call.is_from_rotation:
        until = "the rotation turns on Thursday"
        if order.type is TeamType.BUYING:
            until = "its slot comes up again"
        blocks.append(Small(f"The area is listed unavailable until {until}."))
    return blocks


def decline(ctx: Context, record: Record[TeamOrder], form: DeclineForm) -> None:
    call_down = LockedCallDown(ctx, record)
    up = record.state.up
    assert up
    team = form.name if form.team == UNLISTED else form.team
    up.answer(CallResult.DECLINED, ctx.now, form.reason, team)
    action = f"recorded that {team} declined as underprepared"
    if up.takes_turn:
        action += f"; {up.area} {'keeps' if form.keeps_place else 'gives up'} its place"
        up.takes_turn = not form.keeps_place
    call_down.advance_and_save(action, form.reason)


def undo_answer(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    """Put the last refused call up again, after a mistake. The log keeps the answer."""
    call_down = LockedCallDown(ctx, record)
    order = record.state
    refusal = order.last_refusal
    assert refusal
    order.calls = [placed for placed in order.calls if placed.result and placed is not refusal]
    takes_turn = refusal.takes_turn or refusal.call.is_from_rotation
    call_down.place(refusal.call, takes_turn=takes_turn, directed=refusal.directed)
    call_down.advance_and_save(f"undid the answer of {refusal.who}", form.reason)


def look_again(ctx: Context, record: Record[TeamOrder]) -> Reply | None:
    """Work out who is up again, after the table, the week or the board has changed."""
    call_down = LockedCallDown(ctx, record)
    was = record.state.up
    record.state.set_aside(ctx.now, "the order of call has changed")
    calls = call_down.calls()
    if not calls:
        return Reply("I looked again, and nobody else is left to call.")
    if was and (calls[0].area, calls[0].team) == (
        call_down.board.areas.spelled(was.area),
        was.team,
    ):
        return Reply(f"I looked again, and nothing has changed: {was.who} is still up.")
    call_down.advance_and_save("worked out the order of call again")
    return None
