"""NMAC's approval of an order, and going ahead of it under an imminent threat."""

from standards.call_order import Basis
from standards.findings import Refused, block
from standards.sources import national
from storage import teams
from workflows.core.approvals import Approvals, Chain, Need
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.core.replies import Block, Para
from workflows.preparedness.state import FollowsPreparedness, preparedness
from workflows.rotation.orders.calling import CallDown
from workflows.rotation.orders.forms import NMAC_APPROVES, ImminentThreat
from workflows.rotation.orders.model import KIND, Order, Status, Threat
from workflows.rotation.orders.words import up_next
from workflows.rotation.teams.words import tally

SOURCE = national(20, "NMAC CIMT Coordination Support")
NMAC = "nmac"


def is_required(desk: Desk, order: Order) -> bool:
    return order.type in NMAC_APPROVES and preparedness(desk).cimt_coordinator_active


def _needs(desk: Desk, record: Record[Order]) -> list[Need]:
    order = record.state
    given = order.chain and (step := order.chain.step(NMAC)) and step.is_approved
    if not (given or is_required(desk, order)):
        return []
    covers = {
        "For": order.purpose,
        "Area": order.area,
        "Needed": order.needed,
        "Rationale": order.rationale,
    }
    return [Need(NMAC, "NMAC", {k: v for k, v in covers.items() if v}, source=SOURCE)]


def _brief(desk: Desk, record: Record[Order]) -> list[Block]:
    order, alike = record.state, CallDown(desk, record).teams
    blocks: list[Block] = [Para(f"{order.type.label}s now: {tally(alike)}.")] if alike else []
    if order.threat:
        sent = f" It has sent {order.fill.team}." if order.fill else ""
        said = f"🚨 {order.area} is not waiting, under an imminent threat.{sent}"
        blocks.append(Para(f"{said}\n{order.threat.consequences}"))
    return blocks


def _wait(desk: Desk, record: Record[Order]) -> None:
    order = record.state
    own_call = order.up is not None and order.up.basis in (Basis.OWN_AREA, Basis.STAGED_HERE)
    if order.is_pending and not (order.threat and own_call):
        order.status = Status.APPROVAL


def _go_ahead(desk: Desk, record: Record[Order]) -> None:
    if record.state.is_pending:
        record.state.status = Status.CALLING
        CallDown.held(desk, record).advance()


def _stop(desk: Desk, record: Record[Order]) -> None:
    """A team that went under an imminent threat is out until someone releases it."""
    if (order := record.state).is_pending:
        teams.hold(desk.db)
        order.set_aside(desk.now, "NMAC denied the order")
        order.status, record.key = Status.DENIED, None


APPROVALS: Approvals[Order] = Approvals(
    "order",
    chain=lambda record: record.state.chain,
    needs=_needs,
    by=lambda desk, record: record.state.needed,
    brief=_brief,
    approved=_go_ahead,
    denied=_stop,
    waiting=_wait,
)


def declare_threat(desk: Desk, record: Record[Order], form: ImminentThreat) -> None:
    order = record.state
    notified = f"{form.liaison} (NMAC liaison) and {form.coordinator} (CIMT Coordinator)"
    order.threat = Threat(consequences=form.consequences, notified=notified)
    order.set_aside(desk.now, "the area is sending its own team")
    down = CallDown.held(desk, record)
    has_own = any(team.area == down.need.area for team in down.teams)
    if not any(down.able(call) or not has_own for call in down.calls()):
        text = (
            f"{order.area} has no team of its own that can go at once, and one on NICC "
            "preposition cannot be used this way. Call NMAC for its decision."
        )
        raise Refused(block(text, SOURCE))
    order.status = Status.CALLING
    down.advance()
    note = f"{form.consequences.rstrip('.')}. Notified {notified}. {up_next(order)}"
    desk.save(record, "went ahead of NMAC under an imminent threat", note)


def follow_the_level(desk: Desk, record: Record[Order]) -> bool:
    """An order that is not filled yet needs NMAC from the moment that its coordinator is active."""
    order = record.state
    if order.is_pending and is_required(desk, order) and not (order.chain and order.chain.steps):
        order.chain, why = Chain(), "the NMAC CIMT Coordinator is active"
        APPROVALS.send(desk, record, "sent it for NMAC's approval", why)
        return True
    return APPROVALS.rework(desk, record, "the NMAC CIMT Coordinator is no longer active")


def _follow_preparedness(desk: Desk) -> list[str]:
    locked = [desk.records.get(seen.id) for seen in desk.records.open(desk.catalog.kinds[KIND])]
    return [record.title for record in locked if follow_the_level(desk, record)]


FOLLOWER = FollowsPreparedness(_follow_preparedness)
