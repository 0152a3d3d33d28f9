"""What can be done to a name request, and when. Once placed, it has the UTF clock's steps."""

from collections.abc import Callable
from dataclasses import replace

from standards.assignments import Resource
from standards.name_requests import Wanted
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.parts import Action, OpenForm
from workflows.core.records import Record
from workflows.core.replies import Press, Small
from workflows.extension.tracking import TRACK
from workflows.name_request import placing, starting
from workflows.name_request.approving import APPROVALS, drop, save_after_undo
from workflows.name_request.forms import Confirmation, Edit, Placing
from workflows.name_request.model import NameRequest
from workflows.utf import steps as utf
from workflows.utf.model import UNPLACED, Status

_TRACKED_AS = {Wanted.EQUIPMENT: Resource.EQUIPMENT, Wanted.CREW: Resource.CREW}


def cancel(desk: Desk, record: Record[NameRequest], form: Reason) -> None:
    if record.state.placed:
        record.state.move_to(Status.CANCELED, form.reason)
    else:
        drop(record, form.reason)
    desk.save(record, "canceled it", form.reason)


def track_assignment(desk: Desk, record: Record[NameRequest]) -> OpenForm:
    assert record.incident
    request = record.state
    values = {
        "incident": record.incident.number.in_full,
        "request": record.request,
        "name": request.name,
        "position": request.position,
        "resource": _TRACKED_AS.get(request.wanted, Resource.PERSON),
        "employment": request.employment,
    }
    return OpenForm(Press(TRACK.name), values)


def _when(test: Callable[[NameRequest], object]) -> Callable[[Desk, Record[NameRequest]], bool]:
    return lambda desk, record: bool(test(record.state))


CONFIRM = Action(
    "confirm",
    "Confirm availability",
    placing.confirm,
    form=Confirmation,
    when=_when(lambda request: request.status == UNPLACED and not request.confirmed_with),
    style="primary",
)
PLACE = Action(
    "place",
    "Mark placed",
    placing.place,
    form=Placing,
    submit="Start clock",
    prefill=lambda desk, record: {"request": record.request},
    intro=placing.before_placing,
    when=_when(lambda request: request.is_ready),
    style="primary",
)
EDIT = Action(
    "edit",
    "Change details",
    starting.edit,
    form=Edit,
    prefill=starting.as_typed,
    when=_when(lambda request: request.status == UNPLACED),
)
CORRECT = replace(
    EDIT, name="correct", when=_when(lambda request: request.placed and request.is_open), more=True
)
_NOT_THEM = "Also when someone else would fill it. Its number cannot be used again."
_NAME, _REASSIGN = APPROVALS.actions["name"], APPROVALS.actions["reassign"]
_PLACED_BY_HAND = {  # the card has too many buttons for these to join them
    _NAME.name: replace(_NAME, hidden=True),
    _REASSIGN.name: replace(_REASSIGN, more=True),
}
STEPS = (
    CONFIRM,
    PLACE,
    *(_PLACED_BY_HAND.get(step.name, step) for step in APPROVALS.steps),
    EDIT,
    utf.CAN_FILL,
    utf.FILLED,
    replace(utf.UTF, intro=lambda desk, record: [Small(f"Return it in IROC too. {_NOT_THEM}")]),
    replace(utf.CANCEL, run=cancel, when=_when(lambda request: request.is_open)),
    utf.MORE_TIME,
    Action(
        "track",
        "Track assignment",
        track_assignment,
        when=_when(lambda request: request.status == Status.FILLED),
        style="primary",
        writes=False,
    ),
    replace(utf.REORDER, label="Reorder without the name"),
    *utf.undo_steps(save_after_undo),
    CORRECT,
)
