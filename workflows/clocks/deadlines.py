"""A deadline for each thing on a clock that is not done."""

from workflows.clocks.model import CUSTOM, Clock
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, ReminderSchedule, schedule

STANDARD = schedule("clock", before="24h 4h 1h 10m", after="30m", every="4h")
OWN = schedule("custom-clock", after="30m", every="4h")
RECURRING = schedule("recurring-clock", before="2h", after="1h")
OWN_RECURRING = schedule("recurring-custom-clock")
SCHEDULES = (STANDARD, OWN, RECURRING, OWN_RECURRING)


def _schedule(clock: Clock) -> ReminderSchedule:
    if clock.rule == CUSTOM:
        return OWN_RECURRING if clock.repeat else OWN
    return RECURRING if clock.repeat else STANDARD


def deadlines(ctx: ReadContext, record: Record[Clock]) -> list[Deadline]:
    """A miss goes in the name, so that the due list, digests and the briefing all show it."""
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
        )
        for task in clock.waiting
    ]
