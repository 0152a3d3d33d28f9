"""NMAC's approval of an order, which is needed while its CIMT Coordinator is active."""

from standards.call_order import CallBasis
from standards.sources import national
from workflows.core.approvals import Approvals, Chain, RequiredApproval
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Para
from workflows.preparedness.api import preparedness
from workflows.rotation.call_down import CallDown, LockedCallDown
from workflows.teams.api import OrderStatus, TeamOrder, TeamType, count_by_status, lock_team_board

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
        blocks.append(Para(f"{text}\n{order.threat.consequences}"))
    return blocks


def _wait(ctx: ReadContext, record: Record[TeamOrder]) -> None:
    order = record.state
    own_call = order.up and order.up.basis in (CallBasis.OWN_AREA, CallBasis.STAGED_HERE)
    if order.is_pending and not (order.threat and own_call):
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


APPROVALS: Approvals[TeamOrder] = Approvals(
    "order",
    chain=lambda record: record.state.chain,
    needs=_needs,
    by=lambda ctx, record: record.state.needed,
    brief=_brief,
    approved=_go_ahead,
    denied=_stop,
    waiting=_wait,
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
