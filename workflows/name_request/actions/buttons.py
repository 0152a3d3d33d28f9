"""What can be done to a name request, and when. Once placed, it has the UTF clock's actions."""

from collections.abc import Callable
from dataclasses import replace

from standards.assignments import ResourceKind
from standards.name_requests import RequestedResource
from workflows.assignments.api import TRACK
from workflows.core.actions import ActionOn, OpenForm, RecordAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Press, Small
from workflows.name_request.actions import place, start
from workflows.name_request.approvals import APPROVALS, drop, save_after_undo
from workflows.name_request.forms import Confirmation, Edit, Placing
from workflows.name_request.model import NameRequest
from workflows.requests import api as requests
from workflows.requests.api import UNPLACED, RequestStatus

_TRACKED_AS = {
    RequestedResource.EQUIPMENT: ResourceKind.EQUIPMENT,
    RequestedResource.CREW: ResourceKind.CREW,
}


def cancel(ctx: Context, record: Record[NameRequest], form: ReasonForm) -> None:
    if record.state.placed:
        record.state.move_to(RequestStatus.CANCELED, form.reason)
    else:
        drop(record, form.reason)
    ctx.save(record, "canceled it", form.reason)


def track_assignment(ctx: ReadContext, record: Record[NameRequest]) -> OpenForm:
    assert record.incident
    request = record.state
    values = {
        "incident": record.incident.number.in_full,
        "request": record.request,
        "name": request.name,
        "position": request.position,
        "resource": _TRACKED_AS.get(request.wanted, ResourceKind.PERSON),
        "employment": request.employment,
    }
    return OpenForm(Press(TRACK.name), values)


def _when(
    test: Callable[[NameRequest], object],
) -> Callable[[ReadContext, Record[NameRequest]], bool]:
    return lambda ctx, record: bool(test(record.state))


CONFIRM = RecordFormAction(
    "confirm",
    "Confirm availability",
    place.confirm,
    form=Confirmation,
    when=_when(lambda request: request.status == UNPLACED and not request.confirmed_with),
    style="primary",
)
PLACE = RecordFormAction(
    "place",
    "Mark placed",
    place.place,
    form=Placing,
    submit="Start clock",
    prefill=lambda ctx, record: {"request": record.request},
    intro=place.before_placing,
    when=_when(lambda request: request.is_ready),
    style="primary",
)
PLACE_NOW = RecordAction(
    "place-now",
    "Placed just now",
    place.place_now,
    when=_when(lambda request: request.is_ready),
    hidden=True,
)
EDIT = RecordFormAction(
    "edit",
    "Change details",
    start.edit,
    form=Edit,
    prefill=start.as_typed,
    when=_when(lambda request: request.status == UNPLACED),
)
CORRECT = replace(
    EDIT, name="correct", when=_when(lambda request: request.placed and request.is_open), more=True
)
CANCEL = RecordFormAction(
    "cancel",
    "Cancel",
    cancel,
    form=ReasonForm,
    title="Cancel request",
    submit="Cancel it",
    when=lambda ctx, record: (
        record.state.is_open and not record.state.was_returned_by(ctx.center.unit)
    ),
)
_NOT_THEM = "Use this even if someone else could fill it. The number cannot be used again."
_NAME, _REASSIGN = APPROVALS.actions["name"], APPROVALS.actions["reassign"]
_PLACED_BY_HAND = {  # the card has too many buttons for these to join them
    _NAME.name: replace(_NAME, hidden=True),
    _REASSIGN.name: replace(_REASSIGN, more=True),
}
ACTIONS: tuple[ActionOn[NameRequest], ...] = (
    CONFIRM,
    PLACE,
    PLACE_NOW,
    *(_PLACED_BY_HAND.get(action.name, action) for action in APPROVALS.record_actions),
    EDIT,
    requests.CAN_FILL,
    requests.FILLED,
    replace(requests.UTF, intro=lambda ctx, record: [Small(f"Return it in IROC too. {_NOT_THEM}")]),
    CANCEL,
    requests.MORE_TIME,
    RecordAction(
        "track",
        "Track assignment",
        track_assignment,
        when=_when(lambda request: request.status == RequestStatus.FILLED),
        style="primary",
        writes=False,
    ),
    replace(requests.REORDER, label="Reorder without the name"),
    *requests.undo_actions(save_after_undo),
    CORRECT,
)
