"""NMAC's approval of an order, and going ahead of it under an imminent threat."""

from standards.call_order import CallBasis
from standards.findings import Refused, block
from standards.sources import national
from storage import teams
from workflows.core.approvals import Approvals, Chain, RequiredApproval
from workflows.core.context import Context, Subscriber
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Para
from workflows.preparedness.api import preparedness
from workflows.preparedness.events import PreparednessChanged
from workflows.rotation.orders.calling import CallDown
from workflows.rotation.orders.forms import NMAC_APPROVES, ImminentThreat
from workflows.rotation.orders.words import up_next
from workflows.rotation.teams.words import tally
from workflows.teams.order_model import OrderStatus, TeamOrder, Threat

SOURCE = national(20, "NMAC CIMT Coordination Support")
NMAC = "nmac"


def is_required(ctx: ReadContext, order: TeamOrder) -> bool:
    return order.type in NMAC_APPROVES and preparedness(ctx).cimt_coordinator_active


def _needs(ctx: ReadContext, record: Record[TeamOrder]) -> list[RequiredApproval]:
    order = record.state
    given = order.chain and (step := order.chain.step(NMAC)) and step.is_approved
    if not (given or is_required(ctx, order)):
        return []
    covers = {
        "For": order.purpose,
        "Area": order.area,
        "Needed": order.needed,
        "Rationale": order.rationale,
    }
    return [RequiredApproval(NMAC, "NMAC", {k: v for k, v in covers.items() if v}, source=SOURCE)]


def _brief(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    order, alike = record.state, CallDown(ctx, record).teams
    blocks: list[Block] = [Para(f"{order.type.label}s now: {tally(alike)}.")] if alike else []
    if order.threat:
        sent = f" It has sent {order.fill.team}." if order.fill else ""
        said = f"🚨 {order.area} is not waiting, under an imminent threat.{sent}"
        blocks.append(Para(f"{said}\n{order.threat.consequences}"))
    return blocks


def _wait(ctx: ReadContext, record: Record[TeamOrder]) -> None:
    order = record.state
    own_call = order.up is not None and order.up.basis in (
        CallBasis.OWN_AREA,
        CallBasis.STAGED_HERE,
    )
    if order.is_pending and not (order.threat and own_call):
        order.status = OrderStatus.APPROVAL


def _go_ahead(ctx: ReadContext, record: Record[TeamOrder]) -> None:
    if record.state.is_pending:
        record.state.status = OrderStatus.CALLING
        CallDown.held(ctx, record).advance()


def _stop(ctx: Context, record: Record[TeamOrder]) -> None:
    """A team that went under an imminent threat is out until someone releases it."""
    if (order := record.state).is_pending:
        teams.lock_team_board(ctx.db)
        order.set_aside(ctx.now, "NMAC denied the order")
        order.status, record.key = OrderStatus.DENIED, None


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


def declare_threat(ctx: Context, record: Record[TeamOrder], form: ImminentThreat) -> None:
    order = record.state
    notified = f"{form.liaison} (NMAC liaison) and {form.coordinator} (CIMT Coordinator)"
    order.threat = Threat(consequences=form.consequences, notified=notified)
    order.set_aside(ctx.now, "the area is sending its own team")
    down = CallDown.held(ctx, record)
    has_own = any(team.area == down.need.area for team in down.teams)
    if not any(down.able(call) or not has_own for call in down.calls()):
        text = (
            f"{order.area} has no team of its own that can go at once, and one on NICC "
            "preposition cannot be used this way. Call NMAC for its decision."
        )
        raise Refused(block(text, SOURCE))
    order.status = OrderStatus.CALLING
    down.advance()
    note = f"{form.consequences.rstrip('.')}. Notified {notified}. {up_next(order)}"
    ctx.save(record, "went ahead of NMAC under an imminent threat", note)


def follow_the_level(ctx: Context, record: Record[TeamOrder]) -> bool:
    """An order that is not filled yet needs NMAC from the moment that its coordinator is active."""
    order = record.state
    if order.is_pending and is_required(ctx, order) and not (order.chain and order.chain.steps):
        order.chain, why = Chain(), "the NMAC CIMT Coordinator is active"
        APPROVALS.send(ctx, record, "sent it for NMAC's approval", why)
        return True
    return APPROVALS.rework(ctx, record, "the NMAC CIMT Coordinator is no longer active")


def _follow_preparedness(ctx: Context, event: PreparednessChanged) -> None:
    locked = [ctx.records.get(seen.id) for seen in ctx.records.open(TeamOrder)]
    event.effects.extend([record.title for record in locked if follow_the_level(ctx, record)])


FOLLOWER = Subscriber(PreparednessChanged, _follow_preparedness)
