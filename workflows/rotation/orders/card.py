"""What an order's card says."""

from typing import Any

from standards.team_status import keeps_place_until
from workflows.core.approvals import Progress
from workflows.core.common_steps import OPEN
from workflows.core.desk import Desk
from workflows.core.naming import request_title
from workflows.core.records import Record
from workflows.core.replies import Block, Facts, Lines, Para, Small, runs
from workflows.core.text import Bold, Text
from workflows.extension import model as assignments
from workflows.rotation import buying
from workflows.rotation.orders.approval import APPROVALS
from workflows.rotation.orders.calling import CallDown
from workflows.rotation.orders.model import Fill, Order, Placed, Result, Status, TeamType
from workflows.rotation.orders.words import why
from workflows.rotation.teams.words import FIGURES, line
from workflows.rotation.turns import assignment_of, ended_early

_STANDING: dict[str, str] = {
    Status.APPROVAL: "Waiting for NMAC",
    Status.PREPOSITIONED: "Prepositioned",
    Status.FILLED: "Filled",
    Status.UTF: "Returned UTF",
    Status.DENIED: "Denied by NMAC",
    Status.CANCELED: "Canceled",
}
_MARKS = {Result.FILLED: "✅", Result.UNABLE: "⛔", Result.DECLINED: "↪️", Result.SET_ASIDE: "▫️"}
_TEAMS_SHOWN = 8


def title(record: Record[Order]) -> str:
    staged = " preposition" * record.state.purpose.is_preposition
    return request_title(record, record.state.type.label + staged)


def standing(record: Record[Order]) -> str:
    order = record.state
    if order.status == Status.CALLING:
        return f"{order.up.who} is up" if order.up else "Nobody is up"
    return _STANDING[order.status] + (f": {order.fill.team}" if order.fill else "")


def card(desk: Desk, record: Record[Order]) -> list[Block]:
    order, threat = record.state, record.state.threat
    facts = [
        ("Needed", desk.time(order.needed)),
        ("For", f"{order.purpose.label} in {order.area}"),
        ("Rationale", order.rationale),
        ("Imminent threat", f"{threat.consequences}\nNotified {threat.notified}" if threat else ""),
        ("Longer stay coordinated with", order.coordinated_with),
        ("Reason", order.reason),
    ]
    made = [_answered(desk, placed) for placed in order.calls if placed.result]
    blocks = [Facts(facts), *APPROVALS.blocks(desk, record), *[Lines(made)] * bool(made)]
    if order.is_pending:
        return [*blocks, *_who_is_up(CallDown(desk, record))]
    return [*blocks, *_filled(desk, record, order.fill)] if order.fill else blocks


def _answered(desk: Desk, placed: Placed) -> Text:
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
    said = f" · {did}, {desk.time(placed.answered_at)}{reason}{directed}"
    return f"{_MARKS[placed.result]} ", Bold(placed.who), said


def _who_is_up(down: CallDown) -> list[Block]:
    desk, order, up = down.desk, down.order, down.order.up
    coming = [call.team or call.area or "any area" for call in down.calls()]
    if order.status == Status.APPROVAL:
        coming = [up.who, *coming] if up else coming
        return [Small(f"Once it is approved: {', '.join(coming)}.")] if coming else []
    if not up:
        return [_nobody(down, coming)]
    able, directed = down.able(), f"\n{up.directed}" * bool(up.directed)
    blocks: list[Block] = [
        Para(("📞 ", Bold(f"Call {up.who}"), f": {why(order, up.basis)}.{directed}")),
        Lines([line(desk, team) for team in able[:_TEAMS_SHOWN]])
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
        return Para(text, runs("Load the table", "import rotation"))
    if down.order.type is TeamType.BUYING and not buying.current(down.desk):
        text = "No buying team rotation is set. Enter it, then press Look again."
        return Para(text, buying.EDIT.button("Enter the list"))
    return Para((Bold("Nobody is left to call."), " Ask NMAC to direct a team, or return it UTF."))


def _filled(desk: Desk, record: Record[Order], fill: Fill) -> list[Block]:
    order, blocks = record.state, list[Block]()
    if not (assignment := assignment_of(desk, fill)):
        return []
    state, last = assignment.state, order.calls[-1]
    if state.status != assignments.Status.CANCELED:
        days = f"day 1 {desk.date(state.first_day)}, last work day {desk.date(state.last_day)}"
        back = f", available {desk.date(state.available_on)}" if state.available_on else ""
        moved = f". Reassigned to {assignment.incident}" * (assignment.incident != record.incident)
        summary = Bold(fill.team), f": {days}{back}{moved}."
        blocks.append(Para(summary, assignment.button(OPEN, "Assignment")))
    if order.chain and order.chain.progress is Progress.DENIED and state.is_open:
        blocks.append(Para("⛔ NMAC denied this order after the team was sent. Call the liaison."))
    until = desk.time(keeps_place_until(fill.at))
    if last.takes_turn and (ended := ended_early(desk, fill)):
        blocks.append(Small(f"It ended {desk.time(ended)}, so {last.area} got its place back."))
    elif last.takes_turn and state.is_open:
        blocks.append(Small(f"{last.area} gets its place back if this ends by {until}."))
    elif last.takes_turn and state.status == assignments.Status.CANCELED:
        said = f"It was canceled after {until}, so {last.area} has had its turn."
        blocks.append(Small(f"{said} If IROC has it sooner, use Correct a time."))
    return blocks


def data(desk: Desk, record: Record[Order]) -> dict[str, Any]:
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
