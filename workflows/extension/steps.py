"""What can be done to an assignment, and when."""

from collections.abc import Callable

from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.parts import Action
from workflows.core.records import Record
from workflows.core.replies import Small
from workflows.extension import releasing, tracking
from workflows.extension.forms import Correction, Release, Rest, Return
from workflows.extension.model import Assignment, Status


def _in(*statuses: Status) -> Callable[[Desk, Record[Assignment]], bool]:
    return lambda desk, record: record.state.status in statuses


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
STEPS = (RELEASE, RETURN, REST, REOPEN, CORRECT, CANCEL)
