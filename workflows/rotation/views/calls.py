"""A call in words."""

from standards.call_order import CallBasis
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Para
from workflows.teams.api import CallResult, PlacedCall, TeamOrder, TeamType

_WHY = {
    CallBasis.STAGED_HERE_BY_NICC: "NICC has staged it in {area}, so it is first there",
    CallBasis.STAGED_HERE: "it is on GACC preposition in {area}, so it is first there",
    CallBasis.OWN_AREA: "an area fills from its own teams first",
    CallBasis.NICC_PREPOSITION: "it is on NICC preposition, so it is first nationally",
    CallBasis.ROTATION: "it is next on the {rotation} rotation",
    CallBasis.RESTART: "the national rotation has started again at the top",
    CallBasis.ANYWHERE: "there is no national rotation for a {team}",
    CallBasis.OVERRIDE: "NMAC has directed it",
    CallBasis.REASSIGNMENT: "{area} is reassigning it",
}


def why_called(order: TeamOrder, basis: CallBasis) -> str:
    rotation = "buying team" if order.type is TeamType.BUYING else "national"
    return _WHY[basis].format(area=order.area, rotation=rotation, team=order.type.label)


def describe_next_call(order: TeamOrder) -> str:
    if order.up:
        return f"{order.up.who} is up: {why_called(order, order.up.basis)}."
    if not order.is_approved:
        return "It is waiting for NMAC."
    if order.awaits_placing:
        return "The next call is national, so the order must be placed up the chain."
    return "Nobody is left to call."


def describe_answer(ctx: ReadContext, placed: PlacedCall) -> str:
    assert placed.result and placed.answered_at
    team = placed.answered_for if placed.answered_for != placed.team else ""
    outcome = {
        CallResult.FILLED: f"filled it with {team}" if team else "filled it",
        CallResult.UNABLE: "unable",
        CallResult.DECLINED: f"{team} declined as underprepared".strip(),
        CallResult.SET_ASIDE: "set aside",
    }[placed.result]
    text = f"{outcome}, {ctx.time(placed.answered_at)}"
    if placed.reason:
        text += f": {placed.reason}"
    if placed.directed:
        text += f" ({placed.basis}, {placed.directed})"
    return text


def next_call_intro(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    return [Para(describe_next_call(record.state))]
