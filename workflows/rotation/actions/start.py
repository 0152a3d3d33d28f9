"""Starting an order."""

from standards.call_order import CallBasis
from standards.findings import Refused, warn
from workflows.assignments.api import join as join_assignment
from workflows.core.actions import FormAction
from workflows.core.approvals import Approver, Chain
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Facts, Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident
from workflows.requests.api import check_not_spent, join_shared
from workflows.rotation.approvals import APPROVALS, NMAC, needs_nmac
from workflows.rotation.call_down import LockedCallDown, redraw_pending
from workflows.rotation.forms.order import OrderForm
from workflows.rotation.order_centers import needs_placing, place_next
from workflows.rotation.queries import order_anywhere
from workflows.rotation.views.calls import describe_next_call
from workflows.teams.api import (
    ORDER_ACTION_NAME,
    ORDER_BUTTON,
    CallResult,
    PlacedCall,
    TeamOrder,
    assignment_of,
    is_still_here,
    key_of,
    lock_team_board,
    order_defaults,
)


def check_overhead(request: str) -> None:
    if not request.startswith("O"):
        raise Refused("A team is ordered on an overhead request, as in O-6.", field="request")


def order_team(ctx: Context, form: OrderForm, team_type: str) -> Reply:
    check_overhead(form.request)
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    key = key_of(incident, form.request)
    check_not_spent(ctx, incident, form.request)
    existing = ctx.records.keyed(key) or join_order(ctx, incident, form.request)
    if existing:
        _warn_if_it_differs(ctx, existing, form)
        return cards.already_there(ctx, existing)
    if form.needed < ctx.now:
        ctx.warnings.append(warn(f"The needed time, {ctx.time(form.needed)}, has passed."))
    order = TeamOrder(**form.model_dump(include={"type", "purpose", "area", "needed", "rationale"}))
    record = ctx.records.new(order, key, incident, form.request)
    call_down = LockedCallDown(ctx, record)
    note = f"Needed in {order.area} {ctx.time(order.needed)}."
    if form.area_unable:
        note += f" {_pass_own_area(call_down)}"
    if needs_nmac(ctx, order.type):
        order.chain = Chain()
        asked = {NMAC: Approver.of(form.approver)}
        APPROVALS.send(ctx, record, "ordered it, and asked for NMAC's approval", note, asked)
    else:
        call_down.advance()
        ctx.save(record, "ordered it", f"{note} {describe_next_call(order)}")
    redraw_pending(ctx)
    return _started(ctx, record)


def join_order(ctx: Context, incident: Incident, request: str) -> Record[TeamOrder] | None:
    """Return the order that another center has on this request, and give this one a part in it."""
    lock_team_board(ctx)  # so that two centers that enter it at once make one order
    if not order_anywhere(ctx, incident, request):
        return None
    record = join_shared(ctx, incident, request, TeamOrder)
    if not record:
        record = order_anywhere(ctx, incident, request)
        assert record
        record.state.also_entered_at.append(ctx.center.unit)
        ctx.save(record, "entered the same order")
    fill = record.state.fill
    assignment = fill and assignment_of(ctx, fill)
    if assignment and is_still_here(ctx, record):
        join_assignment(ctx, assignment)
    return record


def _warn_if_it_differs(ctx: ReadContext, record: Record[TeamOrder], form: OrderForm) -> None:
    order = record.state
    same = (order.type, order.purpose, order.needed) == (form.type, form.purpose, form.needed)
    if record.center != ctx.center.unit and not same:
        text = f"{record.center} entered it differently. Check its team and needed time above."
        ctx.warnings.append(warn(text))


def _pass_own_area(call_down: LockedCallDown) -> str:
    own = PlacedCall(basis=CallBasis.OWN_AREA, area=call_down.order.area, at=call_down.ctx.now)
    call_down.warn_if_a_team_is_free(own)
    own.answer(CallResult.UNABLE, call_down.ctx.now, "It said so before the order came.")
    call_down.order.calls.append(own)
    return f"{own.area} has no team of its own."


def _started(ctx: ReadContext, record: Record[TeamOrder]) -> Reply:
    order = record.state
    needed = ctx.time(record.state.needed)
    next_step = describe_next_call(order)
    if needs_placing(ctx, record):
        next_step = place_next(ctx, record)
    blocks: list[Block] = [
        Para(("✅ Order started: ", Bold(record.title), f"\n{next_step}")),
        Facts([("Needed", needed), ("Area", order.area)]),
        Small(cards.where_is(ctx, record)),
    ]
    summary = f"Order started: {record.title}, needed {needed}. {next_step}"
    return Reply(summary, blocks, cards.data(ctx, record))


ORDER_TEAM = FormAction(
    ORDER_ACTION_NAME,
    ORDER_BUTTON.label,
    order_team,
    form=OrderForm,
    submit="See who is up",
    prefill=order_defaults,
    takes_arg=True,
    style="primary",
)
