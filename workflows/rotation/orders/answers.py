"""The answers that pass an order on, and the ends that leave it unfilled."""

from standards.findings import Refused, warn
from standards.phrases import listed
from storage import teams
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.requests import api as requests
from workflows.rotation import buying
from workflows.rotation.orders.calling import CallDown, redraw_pending
from workflows.rotation.orders.forms import UNLISTED, Declining
from workflows.rotation.orders.words import up_next
from workflows.rotation.teams.words import stands
from workflows.teams.order_model import OrderStatus, Placed, Result, TeamOrder, TeamType


def save_and_go_on(down: CallDown, action: str, note: str = "", on_behalf_of: str = "") -> None:
    down.advance()
    said = f"{note.rstrip('.')}. " * bool(note) + up_next(down.order)
    down.ctx.save(down.record, action, said, on_behalf_of=on_behalf_of)
    redraw_pending(down.ctx)


def warn_if_a_team_is_free(down: CallDown, placed: Placed) -> None:
    if not placed.team and (free := [team.name for team in down.able(placed.call)]):
        text = f"The board still shows {listed(free[:6])} as free. If not, say so in /mob teams."
        down.ctx.warnings.append(warn(text))


def unable(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    down, up = CallDown.held(ctx, record), record.state.up
    assert up
    warn_if_a_team_is_free(down, up)
    up.answer(Result.UNABLE, ctx.now, form.reason)
    up.takes_turn = False
    if record.state.type is TeamType.BUYING and up.call.is_from_rotation:
        buying.list_unavailable(ctx, up.area)
    listing = ", and listed it unavailable" * up.call.is_from_rotation
    who = up.team or up.area or "every area"
    save_and_go_on(down, f"recorded {who} as unable to fill it{listing}", form.reason)


def why_unable(ctx: ReadContext, record: Record[TeamOrder]) -> Values:
    """What the board says, where it shows no team that can go."""
    down, up = CallDown(ctx, record), record.state.up
    assert up
    area = down.board.areas.spelled(up.area)
    asked = [t for t in down.teams if (t.name == up.team if up.team else t.area == area)]
    said = "; ".join(f"{team.name} is {stands(ctx, team)}" for team in asked)
    if down.able() or not said:
        return {}
    return {"reason": f"{said}." if len(said) < 450 else "No team is free to go."}


def decline(ctx: Context, record: Record[TeamOrder], form: Declining) -> None:
    down, up = CallDown.held(ctx, record), record.state.up
    assert up
    team = form.name if form.team == UNLISTED else form.team
    place = f"; {up.area} {'keeps' if form.keeps_place else 'gives up'} its place" * up.takes_turn
    up.answer(Result.DECLINED, ctx.now, form.reason, team)
    up.takes_turn = up.takes_turn and not form.keeps_place
    save_and_go_on(down, f"recorded that {team} declined as underprepared{place}", form.reason)


def last_refusal(order: TeamOrder) -> Placed | None:
    answered = [placed for placed in order.calls if placed.result]
    refused = answered and answered[-1].result in (Result.UNABLE, Result.DECLINED)
    return answered[-1] if refused else None


def undo_answer(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    """For one recorded by mistake. The log keeps it."""
    down, order, placed = CallDown.held(ctx, record), record.state, last_refusal(record.state)
    assert placed
    order.calls = [one for one in order.calls if one.result and one is not placed]
    turn = placed.takes_turn or placed.call.is_from_rotation
    down.place(placed.call, takes_turn=turn, directed=placed.directed)
    save_and_go_on(down, f"undid the answer of {placed.who}", form.reason)


def look_again(ctx: Context, record: Record[TeamOrder]) -> None:
    """After the table, the week or the board has changed under an order."""
    down, order, was = CallDown.held(ctx, record), record.state, record.state.up
    order.set_aside(ctx.now, "the order of call has changed")
    calls = down.calls()
    if not calls:
        raise Refused("Nobody else is left to call.")
    if was and (calls[0].area, calls[0].team) == (down.board.areas.spelled(was.area), was.team):
        raise Refused(f"{was.who} is still up.")
    save_and_go_on(down, "worked out the order of call again")


def return_unfilled(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    _end(ctx, record, OrderStatus.UTF, "returned it UTF", form.reason)
    if clock := clock_of(ctx, record):
        requests.mark_unable_to_fill(ctx, clock, form)


def cancel(ctx: Context, record: Record[TeamOrder], form: ReasonForm) -> None:
    record.key = None  # so that an order entered wrongly can be entered again
    _end(ctx, record, OrderStatus.CANCELED, "canceled it", form.reason)


def _end(
    ctx: Context, record: Record[TeamOrder], status: OrderStatus, action: str, reason: str
) -> None:
    teams.lock_team_board(ctx.db)
    order = record.state
    order.set_aside(ctx.now, "the order ended first")
    order.status, order.reason = status, reason
    if order.chain:
        order.chain.withdraw()
    ctx.save(record, action, reason)
    redraw_pending(ctx)


def clock_of(ctx: ReadContext, record: Record[TeamOrder]) -> Record[requests.Request] | None:
    """The UTF clock on the same request, if one is running."""
    assert record.incident and record.request
    clock = ctx.records.keyed(requests.key_of(record.incident, record.request))
    return clock if clock and clock.state.is_open else None
