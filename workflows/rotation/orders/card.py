"""What an order's card says."""

from typing import Any

from standards.team_status import keeps_place_until
from workflows.assignments import api as assignments
from workflows.core.approvals import Progress
from workflows.core.common_actions import OPEN
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Facts, Lines, Para, Small, line_button
from workflows.core.ui.text import Bold, Text
from workflows.requests.api import request_title
from workflows.rotation import buying
from workflows.rotation.orders.approval import APPROVALS
from workflows.rotation.orders.calling import CallDown
from workflows.rotation.orders.words import why
from workflows.rotation.teams.words import FIGURES, line
from workflows.rotation.turns import ended_early
from workflows.teams.order_model import Fill, OrderStatus, Placed, Result, TeamOrder, TeamType
from workflows.teams.queries import assignment_of

_STANDING: dict[str, str] = {
    OrderStatus.APPROVAL: "Waiting for NMAC",
    OrderStatus.PREPOSITIONED: "Prepositioned",
    OrderStatus.FILLED: "Filled",
    OrderStatus.UTF: "Returned UTF",
    OrderStatus.DENIED: "Denied by NMAC",
    OrderStatus.CANCELED: "Canceled",
}
_MARKS = {Result.FILLED: "✅", Result.UNABLE: "⛔", Result.DECLINED: "↪️", Result.SET_ASIDE: "▫️"}
_TEAMS_SHOWN = 8


def title(record: Record[TeamOrder]) -> str:
    staged = " preposition" * record.state.purpose.is_preposition
    return request_title(record, record.state.type.label + staged)


def standing(record: Record[TeamOrder]) -> str:
    order = record.state
    if order.status == OrderStatus.CALLING:
        return f"{order.up.who} is up" if order.up else "Nobody is up"
    return _STANDING[order.status] + (f": {order.fill.team}" if order.fill else "")


def card(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    order, threat = record.state, record.state.threat
    facts = [
        ("Needed", ctx.time(order.needed)),
        ("For", f"{order.purpose.label} in {order.area}"),
        ("Rationale", order.rationale),
        ("Imminent threat", f"{threat.consequences}\nNotified {threat.notified}" if threat else ""),
        ("Longer stay coordinated with", order.coordinated_with),
        ("Reason", order.reason),
    ]
    made = [_answered(ctx, placed) for placed in order.calls if placed.result]
    blocks = [Facts(facts), *APPROVALS.blocks(ctx, record), *[Lines(made)] * bool(made)]
    if order.is_pending:
        return [*blocks, *_who_is_up(CallDown(ctx, record))]
    return [*blocks, *_filled(ctx, record, order.fill)] if order.fill else blocks


def _answered(ctx: ReadContext, placed: Placed) -> Text:
    assert placed.result and placed.answered_at
    team = placed.answered_for if placed.answered_for != placed.team else ""
    did = {
        Result.FILLED: "filled it" + f" with {team}" * bool(team),
        Result.UNABLE: "unable",
        Result.DECLINED: f"{team} declined as underprepared".strip(),
        Result.SET_ASIDE: "set aside",
    }[placed.result]
    reason = f": {placed.reason}" * bool(placed.reason)
    directed = f" ({placed.basis}, {placed.directed})" * bool(placed.directed)
    said = f" · {did}, {ctx.time(placed.answered_at)}{reason}{directed}"
    return f"{_MARKS[placed.result]} ", Bold(placed.who), said


def _who_is_up(down: CallDown) -> list[Block]:
    ctx, order, up = down.ctx, down.order, down.order.up
    coming = [call.team or call.area or "any area" for call in down.calls()]
    if order.status == OrderStatus.APPROVAL:
        coming = [up.who, *coming] if up else coming
        return [Small(f"Once it is approved: {', '.join(coming)}.")] if coming else []
    if not up:
        return [_nobody(down, coming)]
    able, directed = down.able(), f"\n{up.directed}" * bool(up.directed)
    blocks: list[Block] = [
        Para(("📞 ", Bold(f"Call {up.who}"), f": {why(order, up.basis)}.{directed}")),
        Lines([line(ctx, team) for team in able[:_TEAMS_SHOWN]])
        if able
        else Para("The board shows no team that can go. Unless there is one, record it Unable."),
    ]
    then = f"Then: {', '.join(coming)}." if coming else "This is the last call."
    if order.goes_ahead_of_nmac:
        then = "Any other team waits for NMAC's approval."
    return [*blocks, Small(then + f" {FIGURES}" * bool(able))]


def _nobody(down: CallDown, coming: list[str]) -> Para:
    if coming:
        return Para(f"{coming[0]} can be called now. Press Look again.")
    if down.order.type is TeamType.CIMT and not down.rotation.areas:
        text = "No rotation table covers this week. Load it, then press Look again."
        return Para(text, line_button("Load the table", "import rotation"))
    if down.order.type is TeamType.BUYING and not buying.current(down.ctx):
        text = "No buying team rotation is set. Enter it, then press Look again."
        return Para(text, buying.EDIT.button("Enter the list"))
    return Para((Bold("Nobody is left to call."), " Ask NMAC to direct a team, or return it UTF."))


def _filled(ctx: ReadContext, record: Record[TeamOrder], fill: Fill) -> list[Block]:
    order, blocks = record.state, list[Block]()
    if not (assignment := assignment_of(ctx, fill)):
        return []
    state, last = assignment.state, order.calls[-1]
    if state.status != assignments.AssignmentStatus.CANCELED:
        days = f"day 1 {ctx.date(state.first_day)}, last work day {ctx.date(state.last_day)}"
        back = f", available {ctx.date(state.available_on)}" if state.available_on else ""
        moved = f". Reassigned to {assignment.incident}" * (assignment.incident != record.incident)
        summary = Bold(fill.team), f": {days}{back}{moved}."
        blocks.append(Para(summary, assignment.button(OPEN, "Assignment")))
    if order.chain and order.chain.progress is Progress.DENIED and state.is_open:
        blocks.append(Para("⛔ NMAC denied this order after the team was sent. Call the liaison."))
    until = ctx.time(keeps_place_until(fill.at))
    if last.takes_turn and (ended := ended_early(ctx, fill)):
        blocks.append(Small(f"It ended {ctx.time(ended)}, so {last.area} got its place back."))
    elif last.takes_turn and state.is_open:
        blocks.append(Small(f"{last.area} gets its place back if this ends by {until}."))
    elif last.takes_turn and state.status == assignments.AssignmentStatus.CANCELED:
        said = f"It was canceled after {until}, so {last.area} has had its turn."
        blocks.append(Small(f"{said} If IROC has it sooner, use Correct a time."))
    return blocks


def data(ctx: ReadContext, record: Record[TeamOrder]) -> dict[str, Any]:
    order = record.state
    shown = {"basis", "area", "team", "at", "directed", "result", "answered_for", "reason"}
    return {
        **order.model_dump(include={"type", "purpose", "area", "needed", "rationale"}),
        "up": order.up.who if order.up else None,
        "team": order.fill.team if order.fill else None,
        "filled": order.fill.at if order.fill else None,
        "assignment": order.fill.assignment if order.fill else None,
        "calls": [placed.model_dump(include=shown) for placed in order.calls],
        "approval": APPROVALS.data(record),
    }
