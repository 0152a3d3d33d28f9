"""When the desk is reminded of an assignment."""

from standards.assignments import days
from workflows.assignments.model import Assignment, AssignmentStatus
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.extension.options import morning_of

LAST_DAY = schedule("last-day", before="4d 1d", every="1d")
RETURN = schedule("return-travel", after="2d", every="7d")


def deadlines(ctx: ReadContext, record: Record[Assignment]) -> list[Deadline]:
    state = record.state
    if state.status == AssignmentStatus.RELEASED:
        todo = "Record the return travel. The days off and the rest are counted from it."
        due = morning_of(ctx, state.last_day + days(1))
        return [Deadline("return", "Return travel", due, RETURN, todo, binding=False)]
    if state.status != AssignmentStatus.ASSIGNED:
        return []
    if state.asking:
        todo = "A request is still being decided. Without it, this is the last work day."
    elif state.approved.can_be_extended:
        todo = f"That is day {state.length}. Ask for an extension, or set the release."
    else:
        todo = f"That is day {state.length}, and it cannot be extended again. Set the release."
    due = morning_of(ctx, state.last_day)
    # A request that is being decided calls in the coordinators by its own deadline.
    return [Deadline("last-day", "Last work day", due, LAST_DAY, todo, escalates=not state.asking)]
