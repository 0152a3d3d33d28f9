"""An order's title, card and JSON."""

from typing import Any

from standards.phrases import listed
from standards.team_status import keeps_place_until
from workflows.assignments.api import AssignmentStatus
from workflows.core.approvals import Progress
from workflows.core.common_actions import OPEN
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.card_groups import group_of
from workflows.core.ui.replies import Block, Facts, Lines, Para, Small
from workflows.core.ui.text import Bold, Text, joined
from workflows.requests.api import VOID_LABEL, request_title, route
from workflows.rotation import buying_teams
from workflows.rotation.approvals import APPROVALS
from workflows.rotation.call_down import CallDown
from workflows.rotation.order_centers import (
    callers,
    holder,
    is_holder,
    may_call,
    needs_placing,
    place_next,
)
from workflows.rotation.queries import buying_rotation
from workflows.rotation.turns import ended_early
from workflows.rotation.views.calls import describe_answer, why_called
from workflows.rotation.views.week import LOAD_TABLE
from workflows.teams.api import (
    FIGURES_NOTE,
    CallResult,
    Fill,
    OrderStatus,
    PlacedCall,
    TeamOrder,
    TeamType,
    assignment_of,
    short_roster_note,
    short_rosters,
    team_line,
)

_STATUS_LABELS: dict[str, str] = {
    OrderStatus.APPROVAL: "Waiting for NMAC",
    OrderStatus.PREPOSITIONED: "Prepositioned",
    OrderStatus.FILLED: "Filled",
    OrderStatus.UTF: "Returned UTF",
    OrderStatus.DENIED: "Denied by NMAC",
    OrderStatus.CANCELED: "Canceled",
}
_MARKS = {
    CallResult.FILLED: "✅",
    CallResult.UNABLE: "⛔",
    CallResult.DECLINED: "↪️",
    CallResult.SET_ASIDE: "▫️",
}
_TEAMS_SHOWN = 8


def title(record: Record[TeamOrder]) -> str:
    label = record.state.type.label
    if record.state.purpose.is_preposition:
        label += " preposition"
    return request_title(record, label)


def status_label(record: Record[TeamOrder]) -> str:
    order = record.state
    if order.voided:
        return VOID_LABEL
    if order.status == OrderStatus.CALLING and order.awaits_placing and not order.up:
        return "No team in the area"
    if order.status == OrderStatus.CALLING:
        return f"{order.up.who} is up" if order.up else "Nobody is up"
    if order.fill:
        return f"{_STATUS_LABELS[order.status]}: {order.fill.team}"
    return _STATUS_LABELS[order.status]


def card(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    order = record.state
    threat = order.threat
    facts = [
        ("Needed", ctx.time(order.needed)),
        ("For", f"{order.purpose.label} in {order.area}"),
        *route(ctx, record),
        ("Rationale", order.rationale),
        ("Imminent threat", threat.consequences if threat else ""),
        ("Notified of the threat", threat.notified if threat else ""),
        ("Longer stay coordinated with", order.coordinated_with),
        ("Reason", order.reason),
    ]
    made = [_answered(ctx, placed) for placed in order.calls if placed.result]
    blocks = [Facts(facts), *APPROVALS.blocks(ctx, record)]
    if made:
        blocks.append(Lines(made))
    if order.is_pending:
        blocks += _who_is_up(CallDown(ctx, record))
    elif order.fill:
        blocks += _filled(ctx, record, order.fill)
    return blocks


def _answered(ctx: ReadContext, placed: PlacedCall) -> Text:
    assert placed.result
    return f"{_MARKS[placed.result]} ", Bold(placed.who), f" · {describe_answer(ctx, placed)}"


def _who_is_up(call_down: CallDown) -> list[Block]:
    order = call_down.order
    up = order.up
    coming = [call.team or call.area or "any area" for call in call_down.calls()]
    if order.status == OrderStatus.APPROVAL:
        if up:
            coming.insert(0, up.who)
        return [Small(f"Once it is approved: {', '.join(coming)}.")] if coming else []
    ctx, record = call_down.ctx, call_down.record
    if needs_placing(ctx, record):
        return [Para(place_next(ctx, record))]
    if up and not may_call(ctx, record, up.basis):
        calling = listed(callers(ctx, record, up.basis), "or")
        return [Para(f"{calling} will call {up.who}. The answer will show here.")]
    if not up and not is_holder(ctx, record):
        return [Para(f"Nobody is up. {holder(ctx, record)} has the order.")]
    if not up:
        return [_nobody(call_down, coming)]
    why = joined([f": {why_called(order, up.basis)}.", up.directed], "\n")
    call = Para(("📞 ", Bold(f"Call {up.who}"), why))
    then = f"Then: {', '.join(coming)}." if coming else "This is the last call."
    if order.goes_ahead_of_nmac:
        then = "Any other team waits for NMAC's approval."
    able = call_down.able()
    if not able:
        text = "The board shows no team that can go. If the area has none, press Unable."
        return [call, Para(text), Small(then)]
    short = short_rosters(ctx)
    lacks = {entry.team.name: short.get(entry.team.id) for entry in call_down.board.entries}
    shown = able[:_TEAMS_SHOWN]
    teams = Lines(
        [(team_line(ctx, team), short_roster_note(lacks.get(team.name))) for team in shown]
    )
    return [call, teams, Small(f"{then} {FIGURES_NOTE}")]


def _nobody(call_down: CallDown, coming: list[str]) -> Para:
    if coming:
        return Para(f"{coming[0]} can be called now. Press Look again.")
    if call_down.order.type is TeamType.CIMT and not call_down.rotation.areas:
        text = "No rotation table covers this week. Load it, then press Look again."
        return Para(text, LOAD_TABLE)
    if call_down.order.type is TeamType.BUYING and not buying_rotation(call_down.ctx):
        text = "No buying team rotation is set. Enter it, then press Look again."
        return Para(text, buying_teams.EDIT.button("Enter the list"))
    return Para((Bold("Nobody is left to call."), " Ask NMAC to direct a team, or return it UTF."))


def _filled(ctx: ReadContext, record: Record[TeamOrder], fill: Fill) -> list[Block]:
    assignment = assignment_of(ctx, fill)
    if not assignment:
        return []
    order = record.state
    state = assignment.state
    blocks: list[Block] = []
    if state.status != AssignmentStatus.CANCELED:
        days = f"day 1 {ctx.date(state.first_day)}, last work day {ctx.date(state.last_day)}"
        if state.available_on:
            days += f", available {ctx.date(state.available_on)}"
        if assignment.incident != record.incident:
            days += f". Reassigned to {assignment.incident}"
        summary = Bold(fill.team), f": {days}."
        is_listed_below = any(one.id == assignment.id for one in group_of(ctx, record))
        button = None if is_listed_below else assignment.button(OPEN, "Assignment")
        blocks.append(Para(summary, button))
    if order.chain and order.chain.progress is Progress.DENIED and state.is_open:
        blocks.append(Para("⛔ NMAC denied this order after the team was sent. Call the liaison."))
    last = order.calls[-1]
    if not last.takes_turn:
        return blocks
    until = ctx.time(keeps_place_until(fill.at))
    ended = ended_early(ctx, fill)
    if ended:
        blocks.append(Small(f"It ended {ctx.time(ended)}, so {last.area} got its place back."))
    elif state.is_open and ctx.now <= keeps_place_until(fill.at):
        text = f"{last.area} gets its place back if the team is canceled or released by {until}."
        blocks.append(Small(text))
    elif state.status == AssignmentStatus.CANCELED:
        text = f"It was canceled after {until}, so {last.area} has had its turn."
        blocks.append(Small(f"{text} If IROC shows an earlier time, use Correct a time."))
    return blocks


def data(ctx: ReadContext, record: Record[TeamOrder]) -> dict[str, Any]:
    order = record.state
    fill = order.fill
    filled: dict[str, Any] = {"team": None, "filled": None, "assignment": None}
    if fill:
        filled = {"team": fill.team, "filled": fill.at, "assignment": fill.assignment}
    shown = {"basis", "area", "team", "at", "directed", "result", "answered_for", "reason"}
    return {
        **order.model_dump(include={"type", "purpose", "area", "needed", "rationale"}),
        "placed_with": order.placed_with(ctx.center.unit),
        "up": order.up.who if order.up else None,
        **filled,
        "calls": [placed.model_dump(include=shown) for placed in order.calls],
        "approval": APPROVALS.data(record),
    }
