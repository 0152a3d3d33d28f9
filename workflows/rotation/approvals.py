"""NMAC's approval of an order, which is needed while its CIMT Coordinator is active."""

from standards.call_order import CallBasis
from standards.findings import Refused
from standards.sources import national
from workflows.core.approvals import Approvals, Chain, Progress, RequiredApproval
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Para
from workflows.core.ui.text import as_quote
from workflows.preparedness.api import preparedness
from workflows.rotation.call_down import CallDown, LockedCallDown, redraw_pending
from workflows.rotation.queries import orders_numbered
from workflows.teams.api import (
    OrderStatus,
    TeamOrder,
    TeamType,
    count_by_status,
    key_of,
    lock_team_board,
)

NMAC_SOURCE = national(20, "NMAC CIMT Coordination Support")
NMAC = "nmac"


def needs_nmac(ctx: ReadContext, team_type: str) -> bool:
    return team_type in (TeamType.CIMT, TeamType.NIMO) and preparedness(ctx).cimt_coordinator_active


def _needs(ctx: ReadContext, record: Record[TeamOrder]) -> list[RequiredApproval]:
    order = record.state
    step = order.chain.step(NMAC) if order.chain else None
    if not (step and step.is_approved) and not needs_nmac(ctx, order.type):
        return []
    covers = {
        "For": order.purpose,
        "Area": order.area,
        "Needed": order.needed,
        "Rationale": order.rationale,
    }
    given = {label: value for label, value in covers.items() if value}
    return [RequiredApproval(NMAC, "NMAC", given, source=NMAC_SOURCE)]


def _brief(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    order = record.state
    alike = CallDown(ctx, record).teams
    blocks: list[Block] = []
    if alike:
        blocks.append(Para(f"{order.type.label}s now: {count_by_status(alike)}."))
    if order.threat:
        sent = f" It has sent {order.fill.team}." if order.fill else ""
        text = f"🚨 {order.area} is not waiting, under an imminent threat.{sent}"
        blocks.append(Para((text, "\n", as_quote(order.threat.consequences))))
    return blocks


def _goes_on_under_threat(order: TeamOrder) -> bool:
    own_call = order.up and order.up.basis in (CallBasis.OWN_AREA, CallBasis.STAGED_HERE)
    return bool(order.threat and own_call)


def _wait(ctx: ReadContext, record: Record[TeamOrder]) -> None:
    order = record.state
    if order.is_pending and not _goes_on_under_threat(order):
        order.status = OrderStatus.APPROVAL


def _go_ahead(ctx: Context, record: Record[TeamOrder]) -> None:
    if record.state.is_pending:
        record.state.status = OrderStatus.CALLING
        LockedCallDown(ctx, record).advance()


def _stop(ctx: Context, record: Record[TeamOrder]) -> None:
    """End an unfilled order. A team sent under an imminent threat stays out until released."""
    order = record.state
    if order.is_pending:
        lock_team_board(ctx)
        order.set_aside(ctx.now, "NMAC denied the order")
        order.status = OrderStatus.DENIED
        record.key = None


def stop_if_denied(ctx: Context, record: Record[TeamOrder]) -> None:
    chain = record.state.chain
    if chain and chain.progress is Progress.DENIED:
        _stop(ctx, record)


def _undone(ctx: Context, record: Record[TeamOrder]) -> str:
    lock_team_board(ctx)
    order = record.state
    if order.fill and not order.threat:
        raise Refused(f"{order.fill.team} was sent on that approval. Undo the fill first.")
    if order.fill:
        return ""
    if order.status == OrderStatus.DENIED:
        reclaim_number(ctx, record)
        order.status = OrderStatus.CALLING
        if order.threat:
            LockedCallDown(ctx, record).advance()
        return "The order is open again."
    if not order.up or _goes_on_under_threat(order):
        return ""
    called = order.up.who
    order.set_aside(ctx.now, "NMAC's approval was undone")
    redraw_pending(ctx)
    return f"The call to {called} is set aside. Tell them."


def reclaim_number(ctx: ReadContext, record: Record[TeamOrder]) -> None:
    """Give an ended order its key back, or refuse if its request has been ordered again."""
    assert record.incident and record.request
    holders = orders_numbered(ctx, record.incident, record.request)
    if holders and record.id not in [other.id for other in holders]:
        other = holders[0]
        raise Refused(
            f"{other.title} has been ordered again since, at {other.center}. "
            "Cancel that order first."
        )
    record.key = key_of(record.incident, record.request)


APPROVALS: Approvals[TeamOrder] = Approvals(
    "order",
    chain=lambda record: record.state.chain,
    needs=_needs,
    by=lambda ctx, record: record.state.needed,
    brief=_brief,
    approved=_go_ahead,
    denied=_stop,
    waiting=_wait,
    undone=_undone,
    may_undo=lambda ctx, record: record.state.status not in (OrderStatus.UTF, OrderStatus.CANCELED),
)


def follow_rules(ctx: Context, record: Record[TeamOrder]) -> list[str]:
    """Ask NMAC again if an unfilled order has changed since it was asked."""
    order = record.state
    if order.is_pending and order.chain and order.chain.steps:
        return APPROVALS.follow_rules(ctx, record)
    return []


def follow_the_level(ctx: Context, record: Record[TeamOrder]) -> bool:
    """Start or drop NMAC's approval to suit the level, and return whether the order changed."""
    order = record.state
    if order.is_pending and needs_nmac(ctx, order.type) and not (order.chain and order.chain.steps):
        order.chain = Chain()
        why = "the NMAC CIMT Coordinator is active"
        APPROVALS.send(ctx, record, "sent it for NMAC's approval", why)
        return True
    return APPROVALS.rework(ctx, record, "the NMAC CIMT Coordinator is no longer active")
