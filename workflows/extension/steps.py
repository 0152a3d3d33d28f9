"""What can be done to an assignment, and when."""

from collections.abc import Callable

from workflows.assignments.model import Assignment, AssignmentStatus
from workflows.core.actions import RecordAction, RecordFormAction
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Small
from workflows.extension import releasing, tracking
from workflows.extension.forms import Correction, DaysOff, Release, Rest, Return
from workflows.extension.requests import asking, reassigning, sending
from workflows.extension.requests.forms import NewExtension, NewOrder


def _in(*statuses: AssignmentStatus) -> Callable[[ReadContext, Record[Assignment]], bool]:
    return lambda ctx, record: record.state.status in statuses


def _reassigning(ctx: ReadContext, record: Record[Assignment]) -> list[Small]:
    said = "Day 1 and the last work day stay as they are."
    if record.state.asking:
        said += " The request that is being decided will be withdrawn."
    return [Small(said)]


EXTEND = RecordFormAction(
    "extend",
    "Extend",
    asking.ask_to_extend,
    form=NewExtension,
    title="Ask to extend",
    submit="Preview",
    prefill=sending.last_approvers,
    intro=asking.room_left,
    when=lambda ctx, record: record.state.may_extend,
    previews=True,
    style="primary",
)
REQUEST = RecordAction(
    "request",
    "Show request",
    lambda ctx, record: cards.card(ctx, ctx.records.get(record.state.asking)),
    when=lambda ctx, record: bool(record.state.asking),
    writes=False,
    any_version=True,
)
REASSIGN = RecordFormAction(
    "reassign",
    "Reassign",
    reassigning.reassign,
    form=NewOrder,
    submit="Reassign",
    prefill=sending.last_approvers,
    intro=_reassigning,
    when=_in(AssignmentStatus.ASSIGNED),
)
MOVE_DAYS_OFF = RecordFormAction(
    "days-off",
    "Move days off",
    releasing.move_days_off,
    form=DaysOff,
    when=lambda ctx, record: record.state.is_settled and bool(record.state.days_off),
    more=True,
)
RELEASE = RecordFormAction(
    "release",
    "Release",
    releasing.release,
    form=Release,
    submit="Release",
    prefill=releasing.planned_last_day,
    when=_in(AssignmentStatus.ASSIGNED),
)
RETURN = RecordFormAction(
    "return",
    "Return travel",
    releasing.record_return,
    form=Return,
    prefill=releasing.likely_return,
    when=lambda ctx, record: bool(record.state.released_on) and not record.state.remote,
)
REST = RecordFormAction(
    "rest",
    "Change the rest",
    releasing.change_rest,
    form=Rest,
    intro=lambda ctx, record: [Small("An area may lengthen it. Only NMAC shortens it.")],
    when=lambda ctx, record: bool(record.state.home) and record.state.resource.is_team,
)
CORRECT = RecordFormAction(
    "correct",
    "Correct details",
    tracking.correct_details,
    form=Correction,
    prefill=tracking.details,
    when=_in(AssignmentStatus.ASSIGNED),
    more=True,
)
CANCEL = RecordFormAction(
    "cancel",
    "Cancel",
    releasing.cancel,
    form=ReasonForm,
    title="Cancel assignment",
    submit="Cancel it",
    intro=lambda ctx, record: [
        Small("For an order canceled before any work, or a mistake. Otherwise, release it.")
    ],
    when=_in(AssignmentStatus.ASSIGNED),
    more=True,
)
REOPEN = RecordFormAction(
    "reopen",
    "Undo",
    releasing.reopen,
    form=ReasonForm,
    submit="Reopen it",
    intro=lambda ctx, record: [Small("This puts the resource back on its assignment.")],
    when=_in(AssignmentStatus.RELEASED, AssignmentStatus.RETURNED, AssignmentStatus.CANCELED),
)
STEPS = (EXTEND, REQUEST, RELEASE, REASSIGN, RETURN, REST, REOPEN, MOVE_DAYS_OFF, CORRECT, CANCEL)
