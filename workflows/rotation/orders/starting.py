"""Starting an order."""

from standards.call_order import CallBasis
from standards.findings import Refused, warn
from standards.utf import used_number
from workflows.core.actions import FormAction, OpenForm
from workflows.core.approvals import Approver, Chain
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.parsing.lines import NEEDED, split_keywords, split_request
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Facts, Para, Press, Reply, Small
from workflows.core.ui.text import Bold
from workflows.incidents import api as incidents
from workflows.requests.api import holder_of
from workflows.rotation.orders import approval
from workflows.rotation.orders.answers import warn_if_a_team_is_free
from workflows.rotation.orders.calling import CallDown, redraw_pending
from workflows.rotation.orders.forms import NewOrder
from workflows.rotation.orders.words import up_next
from workflows.rotation.weeks import RotationOptions
from workflows.teams.order_model import OrderStatus, Placed, Result, TeamOrder, key_of


def order_team(ctx: Context, form: NewOrder, team_type: str) -> Reply:
    if not form.request.startswith("O"):
        raise Refused("A team is ordered on an overhead request, as in O-6.", field="request")
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    key = key_of(incident, form.request)
    holder_of(ctx, incident, form.request)
    if existing := ctx.records.keyed(key):
        if existing.state.status == OrderStatus.UTF:
            raise RefusedAbout(existing, used_number(form.request))
        return cards.already_there(ctx, existing)
    if form.needed < ctx.now:
        ctx.warnings.append(warn(f"The needed time, {ctx.time(form.needed)}, has passed."))
    order = TeamOrder(**form.model_dump(include={"type", "purpose", "area", "needed", "rationale"}))
    record = ctx.records.new(order, key, incident, form.request)
    down = CallDown.held(ctx, record)
    note = f"Needed in {order.area} {ctx.time(order.needed)}."
    if form.area_unable:
        note += f" {_pass_own_area(down)}"
    if approval.is_required(ctx, order):
        order.chain, asked = Chain(), {approval.NMAC: Approver.of(form.approver)}
        approval.APPROVALS.send(ctx, record, "ordered it, and asked for NMAC", note, asked)
    else:
        down.advance()
        ctx.save(record, "ordered it", f"{note} {up_next(order)}")
    redraw_pending(ctx)
    return _started(ctx, record)


def _pass_own_area(down: CallDown) -> str:
    own = Placed(basis=CallBasis.OWN_AREA, area=down.order.area, at=down.ctx.now)
    warn_if_a_team_is_free(down, own)
    own.answer(Result.UNABLE, down.ctx.now, "It had said so before the order came.")
    down.order.calls.append(own)
    return f"{own.area} has no team of its own."


def _started(ctx: ReadContext, record: Record[TeamOrder]) -> Reply:
    order, needed = record.state, ctx.time(record.state.needed)
    blocks: list[Block] = [
        Para(("✅ Order started: ", Bold(record.title), f"\n{up_next(order)}")),
        Facts([("Needed", needed), ("Area", order.area)]),
        Small(cards.where_is(ctx, record)),
    ]
    gist = f"Order started: {record.title}, needed {needed}. {up_next(order)}"
    return Reply(gist, blocks, cards.data(ctx, record))


def usual(ctx: ReadContext, team_type: str = "") -> Values:
    return {"type": team_type or None, "area": ctx.options(RotationOptions).area or None}


def form_from_line(ctx: ReadContext, text: str) -> OpenForm:
    """For `order [INCIDENT] [REQUEST] [AREA] [needed TIME]`."""
    head, values = split_keywords(text, NEEDED)
    incident, request, area = split_request(head)
    typed = {"incident": incident, "request": request, "area": area, **values}
    return OpenForm(Press(ORDER.name), {**usual(ctx), **{k: v for k, v in typed.items() if v}})


ORDER = FormAction(
    "rotation.order",
    "Order a team",
    order_team,
    form=NewOrder,
    submit="See who is up",
    prefill=usual,
    takes_arg=True,
    style="primary",
)
