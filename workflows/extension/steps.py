"""What can be done to an assignment, and when."""

from collections.abc import Callable

from workflows.core import cards
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.parts import Action
from workflows.core.records import Record
from workflows.core.replies import Small
from workflows.extension import releasing, tracking
from workflows.extension.forms import Correction, DaysOff, Release, Rest, Return
from workflows.extension.model import Assignment, Status
from workflows.extension.requests import asking, reassigning, sending
from workflows.extension.requests.forms import NewExtension, NewOrder


def _in(*statuses: Status) -> Callable[[Desk, Record[Assignment]], bool]:
    return lambda desk, record: record.state.status in statuses


def _reassigning(desk: Desk, record: Record[Assignment]) -> list[Small]:
    said = "Day 1 and the last work day stay as they are."
    if record.state.asking:
        said += " The request that is being decided will be withdrawn."
    return [Small(said)]


EXTEND = Action(
    "extend",
    "Extend",
    asking.ask_to_extend,
    form=NewExtension,
    title="Ask to extend",
    submit="Preview",
    prefill=sending.last_approvers,
    intro=asking.room_left,
    when=lambda desk, record: record.state.may_extend,
    previews=True,
    style="primary",
)
REQUEST = Action(
    "request",
    "Show request",
    lambda desk, record: cards.card(desk, desk.records.get(record.state.asking)),
    when=lambda desk, record: bool(record.state.asking),
    writes=False,
    any_version=True,
)
REASSIGN = Action(
    "reassign",
    "Reassign",
    reassigning.reassign,
    form=NewOrder,
    submit="Reassign",
    prefill=sending.last_approvers,
    intro=_reassigning,
    when=_in(Status.ASSIGNED),
)
MOVE_DAYS_OFF = Action(
    "days-off",
    "Move days off",
    releasing.move_days_off,
    form=DaysOff,
    when=lambda desk, record: record.state.is_settled and bool(record.state.days_off),
    more=True,
)
RELEASE = Action(
    "release",
    "Release",
    releasing.release,
    form=Release,
    submit="Release",
    prefill=releasing.planned_last_day,
    when=_in(Status.ASSIGNED),
)
RETURN = Action(
    "return",
    "Return travel",
    releasing.record_return,
    form=Return,
    prefill=releasing.likely_return,
    when=lambda desk, record: bool(record.state.released_on) and not record.state.remote,
)
REST = Action(
    "rest",
    "Change the rest",
    releasing.change_rest,
    form=Rest,
    intro=lambda desk, record: [Small("An area may lengthen it. Only NMAC shortens it.")],
    when=lambda desk, record: bool(record.state.home) and record.state.resource.is_team,
)
CORRECT = Action(
    "correct",
    "Correct details",
    tracking.correct_details,
    form=Correction,
    prefill=tracking.details,
    when=_in(Status.ASSIGNED),
    more=True,
)
CANCEL = Action(
    "cancel",
    "Cancel",
    releasing.cancel,
    form=Reason,
    title="Cancel assignment",
    submit="Cancel it",
    intro=lambda desk, record: [
        Small("For an order canceled before any work, or a mistake. Otherwise, release it.")
    ],
    when=_in(Status.ASSIGNED),
    more=True,
)
REOPEN = Action(
    "reopen",
    "Undo",
    releasing.reopen,
    form=Reason,
    submit="Reopen it",
    intro=lambda desk, record: [Small("This puts the resource back on its assignment.")],
    when=_in(Status.RELEASED, Status.RETURNED, Status.CANCELED),
)
STEPS = (EXTEND, REQUEST, RELEASE, REASSIGN, RETURN, REST, REOPEN, MOVE_DAYS_OFF, CORRECT, CANCEL)
