"""When the desk is reminded of an assignment."""

from standards.assignments import days
from workflows.assignments.dates import local_time
from workflows.assignments.model import Assignment, AssignmentStatus
from workflows.assignments.settings import AssignmentOptions
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule

LAST_DAY = schedule("last-day", before="4d 1d", every="1d")
RETURN = schedule("return-travel", after="2d", every="7d")


def deadlines(ctx: ReadContext, record: Record[Assignment]) -> list[Deadline]:
    state = record.state
    remind_at = ctx.options(AssignmentOptions).remind_at
    if state.status == AssignmentStatus.RELEASED:
        todo = "Record the return travel. The days off and the rest are counted from it."
        due = local_time(ctx, state.last_day + days(1), remind_at)
        return [Deadline("return", "Return travel", due, RETURN, todo, binding=False)]
    if state.status != AssignmentStatus.ASSIGNED:
        return []
    if state.asking:
        todo = "A request is still being decided. Without it, this is the last work day."
    elif state.approved.can_be_extended:
        todo = f"That is day {state.length}. Ask for an extension, or set the release."
    else:
        todo = f"That is day {state.length}, and it cannot be extended again. Set the release."
    due = local_time(ctx, state.last_day, remind_at)
    # A request that is being decided notifies the coordinators by its own deadline.
    return [Deadline("last-day", "Last work day", due, LAST_DAY, todo, escalates=not state.asking)]
