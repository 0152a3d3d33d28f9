"""When the desk is reminded of an assignment."""

from standards.assignments import days
from workflows.assignments.dates import local_time
from workflows.assignments.model import HOST, Assignment, AssignmentStatus
from workflows.assignments.settings import AssignmentOptions
from workflows.assignments.views import last_day_label
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule

LAST_DAY = schedule("last-day", before="4d 1d", every="1d")
RETURN = schedule("return-travel", after="2d", every="7d")


def deadlines(ctx: ReadContext, record: Record[Assignment]) -> list[Deadline]:
    state = record.state
    if not ctx.has_part(record, HOST):
        return []
    remind_at = ctx.options(AssignmentOptions).remind_at
    if state.status == AssignmentStatus.RELEASED:
        todo = "Record the return travel. The days off and the rest are counted from it."
        due = local_time(ctx, state.last_day + days(1), remind_at)
        return [Deadline("return", "Return travel", due, RETURN, todo, binding=False)]
    if state.status != AssignmentStatus.ASSIGNED:
        return []
    todo = f"Last work day: {last_day_label(ctx, state.tour)}. "
    if state.awaits_approvals:
        todo += "That date stands until the open request is approved."
    elif state.approved.can_be_extended:
        todo += "Ask for an extension, or set the release."
    else:
        todo += "It cannot be extended again. Set the release."
    # The hour is when the desk should have decided, so the label must not read as a release time.
    what = "Extend-or-release decision due"
    due = local_time(ctx, state.last_day, remind_at)
    # A request that is being decided notifies the coordinators by its own deadline.
    return [Deadline("last-day", what, due, LAST_DAY, todo, escalates=not state.awaits_approvals)]
