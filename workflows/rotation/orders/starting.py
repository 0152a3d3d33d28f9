"""Starting an order."""

from standards.call_order import Basis
from standards.findings import Refused, warn
from standards.utf import used_number
from workflows.core import cards, incidents
from workflows.core.approvals import Approver, Chain
from workflows.core.desk import Desk
from workflows.core.lines import NEEDED, split_keywords, split_request
from workflows.core.parts import Action, OpenForm, Values
from workflows.core.records import Record, RefusedAbout
from workflows.core.replies import Block, Facts, Para, Press, Reply, Small
from workflows.core.text import Bold
from workflows.rotation.orders import approval
from workflows.rotation.orders.answers import warn_if_a_team_is_free
from workflows.rotation.orders.calling import CallDown, redraw_pending
from workflows.rotation.orders.forms import NewOrder
from workflows.rotation.orders.model import KIND, Order, Placed, Result, Status, key_of
from workflows.rotation.orders.words import up_next
from workflows.rotation.weeks import RotationOptions
from workflows.utf.starting import holder_of


def order_team(desk: Desk, form: NewOrder, team_type: str) -> Reply:
    if not form.request.startswith("O"):
        raise Refused("A team is ordered on an overhead request, as in O-6.", field="request")
    incident = incidents.enter(desk, form.incident, form.incident_name)
    key = key_of(incident, form.request)
    holder_of(desk, incident, form.request)
    if existing := desk.records.keyed(key):
        if existing.state.status == Status.UTF:
            raise RefusedAbout(existing, used_number(form.request))
        return cards.already_there(desk, existing)
    if form.needed < desk.now:
        desk.warnings.append(warn(f"The needed time, {desk.time(form.needed)}, has passed."))
    order = Order(**form.model_dump(include={"type", "purpose", "area", "needed", "rationale"}))
    record = Record(desk.catalog.kinds[KIND], order, key, incident, form.request)
    down = CallDown.held(desk, record)
    note = f"Needed in {order.area} {desk.time(order.needed)}."
    if form.area_unable:
        note += f" {_pass_own_area(down)}"
    if approval.is_required(desk, order):
        order.chain, asked = Chain(), {approval.NMAC: Approver.of(form.approver)}
        approval.APPROVALS.send(desk, record, "ordered it, and asked for NMAC", note, asked)
    else:
        down.advance()
        desk.start(record, "ordered it", f"{note} {up_next(order)}")
    redraw_pending(desk)
    return _started(desk, record)


def _pass_own_area(down: CallDown) -> str:
    own = Placed(basis=Basis.OWN_AREA, area=down.order.area, at=down.desk.now)
    warn_if_a_team_is_free(down, own)
    own.answer(Result.UNABLE, down.desk.now, "It had said so before the order came.")
    down.order.calls.append(own)
    return f"{own.area} has no team of its own."


def _started(desk: Desk, record: Record[Order]) -> Reply:
    order, needed = record.state, desk.time(record.state.needed)
    blocks: list[Block] = [
        Para(("✅ Order started: ", Bold(record.title), f"\n{up_next(order)}")),
        Facts([("Needed", needed), ("Area", order.area)]),
        Small(cards.where_is(desk, record)),
    ]
    gist = f"Order started: {record.title}, needed {needed}. {up_next(order)}"
    return Reply(gist, blocks, cards.data(desk, record))


def usual(desk: Desk, team_type: str = "") -> Values:
    return {"type": team_type or None, "area": desk.options(RotationOptions).area or None}


def form_from_line(desk: Desk, text: str) -> OpenForm:
    """For `order [INCIDENT] [REQUEST] [AREA] [needed TIME]`."""
    head, values = split_keywords(text, NEEDED)
    incident, request, area = split_request(head)
    typed = {"incident": incident, "request": request, "area": area, **values}
    return OpenForm(Press(ORDER.name), {**usual(desk), **{k: v for k, v in typed.items() if v}})


ORDER = Action(
    "rotation.order",
    "Order a team",
    order_team,
    form=NewOrder,
    submit="See who is up",
    prefill=usual,
    takes_arg=True,
    style="primary",
)
