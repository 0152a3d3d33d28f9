"""The answers that pass an order on, and the ends that leave it unfilled."""

from standards.findings import Refused, warn
from standards.spelling import listed
from storage import teams
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.parts import Values
from workflows.core.records import Record
from workflows.rotation import buying
from workflows.rotation.orders.calling import CallDown, redraw_pending
from workflows.rotation.orders.forms import UNLISTED, Declining
from workflows.rotation.orders.model import Order, Placed, Result, Status, TeamType
from workflows.rotation.orders.words import up_next
from workflows.rotation.teams.words import stands
from workflows.utf import model as utf
from workflows.utf import steps as utf_steps


def save_and_go_on(down: CallDown, action: str, note: str = "", on_behalf_of: str = "") -> None:
    down.advance()
    said = f"{note.rstrip('.')}. " * bool(note) + up_next(down.order)
    down.desk.save(down.record, action, said, on_behalf_of=on_behalf_of)
    redraw_pending(down.desk)


def warn_if_a_team_is_free(down: CallDown, placed: Placed) -> None:
    if not placed.team and (free := [team.name for team in down.able(placed.call)]):
        text = f"The board still shows {listed(free[:6])} as free. If not, say so in /mob teams."
        down.desk.warnings.append(warn(text))


def unable(desk: Desk, record: Record[Order], form: Reason) -> None:
    down, up = CallDown.held(desk, record), record.state.up
    assert up
    warn_if_a_team_is_free(down, up)
    up.answer(Result.UNABLE, desk.now, form.reason)
    up.takes_turn = False
    if record.state.type is TeamType.BUYING and up.call.is_from_rotation:
        buying.list_unavailable(desk, up.area)
    listing = ", and listed it unavailable" * up.call.is_from_rotation
    who = up.team or up.area or "every area"
    save_and_go_on(down, f"recorded {who} as unable to fill it{listing}", form.reason)


def why_unable(desk: Desk, record: Record[Order]) -> Values:
    """What the board says, where it shows no team that can go."""
    down, up = CallDown(desk, record), record.state.up
    assert up
    area = down.board.areas.spelled(up.area)
    asked = [t for t in down.teams if (t.name == up.team if up.team else t.area == area)]
    said = "; ".join(f"{team.name} is {stands(desk, team)}" for team in asked)
    if down.able() or not said:
        return {}
    return {"reason": f"{said}." if len(said) < 450 else "No team is free to go."}


def decline(desk: Desk, record: Record[Order], form: Declining) -> None:
    down, up = CallDown.held(desk, record), record.state.up
    assert up
    team = form.name if form.team == UNLISTED else form.team
    place = f"; {up.area} {'keeps' if form.keeps_place else 'gives up'} its place" * up.takes_turn
    up.answer(Result.DECLINED, desk.now, form.reason, team)
    up.takes_turn = up.takes_turn and not form.keeps_place
    save_and_go_on(down, f"recorded that {team} declined as underprepared{place}", form.reason)


def last_refusal(order: Order) -> Placed | None:
    answered = [placed for placed in order.calls if placed.result]
    refused = answered and answered[-1].result in (Result.UNABLE, Result.DECLINED)
    return answered[-1] if refused else None


def undo_answer(desk: Desk, record: Record[Order], form: Reason) -> None:
    """For one recorded by mistake. The log keeps it."""
    down, order, placed = CallDown.held(desk, record), record.state, last_refusal(record.state)
    assert placed
    order.calls = [one for one in order.calls if one.result and one is not placed]
    turn = placed.takes_turn or placed.call.is_from_rotation
    down.place(placed.call, takes_turn=turn, directed=placed.directed)
    save_and_go_on(down, f"undid the answer of {placed.who}", form.reason)


def look_again(desk: Desk, record: Record[Order]) -> None:
    """After the table, the week or the board has changed under an order."""
    down, order, was = CallDown.held(desk, record), record.state, record.state.up
    order.set_aside(desk.now, "the order of call has changed")
    calls = down.calls()
    if not calls:
        raise Refused("Nobody else is left to call.")
    if was and (calls[0].area, calls[0].team) == (down.board.areas.spelled(was.area), was.team):
        raise Refused(f"{was.who} is still up.")
    save_and_go_on(down, "worked out the order of call again")


def return_unfilled(desk: Desk, record: Record[Order], form: Reason) -> None:
    _end(desk, record, Status.UTF, "returned it UTF", form.reason)
    if clock := clock_of(desk, record):
        utf_steps.mark_unable_to_fill(desk, clock, form)


def cancel(desk: Desk, record: Record[Order], form: Reason) -> None:
    record.key = None  # so that an order entered wrongly can be entered again
    _end(desk, record, Status.CANCELED, "canceled it", form.reason)


def _end(desk: Desk, record: Record[Order], status: Status, action: str, reason: str) -> None:
    teams.hold(desk.db)
    order = record.state
    order.set_aside(desk.now, "the order ended first")
    order.status, order.reason = status, reason
    if order.chain:
        order.chain.withdraw()
    desk.save(record, action, reason)
    redraw_pending(desk)


def clock_of(desk: Desk, record: Record[Order]) -> Record[utf.Request] | None:
    """The UTF clock on the same request, if one is running."""
    assert record.incident and record.request
    clock = desk.records.keyed(utf.key_of(record.incident, record.request))
    return clock if clock and clock.state.is_open else None
