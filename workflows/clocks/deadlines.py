"""A deadline for each task of a clock that is not done."""

from workflows.clocks.model import CUSTOM, Clock
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, ReminderSchedule, schedule

STANDARD = schedule("clock", before="24h 4h 1h 10m", after="30m", every="4h")
CUSTOM_ONCE = schedule("custom-clock", after="30m", every="4h")
RECURRING = schedule("recurring-clock", before="2h", after="1h")
CUSTOM_RECURRING = schedule("recurring-custom-clock")
SCHEDULES = (STANDARD, CUSTOM_ONCE, RECURRING, CUSTOM_RECURRING)


def _schedule(clock: Clock) -> ReminderSchedule:
    if clock.rule == CUSTOM and clock.repeat:
        return CUSTOM_RECURRING
    if clock.rule == CUSTOM:
        return CUSTOM_ONCE
    if clock.repeat:
        return RECURRING
    return STANDARD


def deadlines(ctx: ReadContext, record: Record[Clock]) -> list[Deadline]:
    """Return the deadlines. A miss goes in the name, so that every list of them shows it."""
    clock = record.state
    missed = " (last one missed)" if clock.missed else ""
    return [
        Deadline(
            task.button,
            task.what + missed,
            task.due,
            _schedule(clock),
            task.todo,
            escalates=task.escalates,
            notifies=clock.notifies,
        )
        for task in clock.waiting
    ]
