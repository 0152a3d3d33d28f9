"""Moves a recurring clock to its next occurrence, whether or not the last was marked done.

One occurrence is up at a time, so that Done can mean only one thing. Left undone, it stays overdue
until halfway to the next.
"""

from datetime import datetime

from workflows.clocks.model import Clock
from workflows.clocks.queries import has_reminder_due
from workflows.clocks.repeats import SHORTEST, Repeat
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.jobs import plan_job
from workflows.core.read_context import ReadContext
from workflows.core.records import Record


def _recurring(ctx: ReadContext) -> list[tuple[Record[Clock], Repeat]]:
    running = ctx.records.open(Clock)
    return [(record, record.state.repeat) for record in running if record.state.repeat]


def _halfway(clock: Clock, repeat: Repeat) -> datetime:
    due = clock.tasks[0].due
    return due + (repeat.after(due) - due) / 2


def _roll_over(ctx: Context, record: Record[Clock], repeat: Repeat) -> None:
    clock = record.state
    task = clock.tasks[0]
    passed = [task.due]
    coming = repeat.after(task.due)
    while coming <= ctx.now:
        passed.append(coming)
        coming = repeat.after(coming)
    if len(passed) > 1:  # after downtime, the latest is raised once for them all
        coming = passed.pop()
    elif has_reminder_due(ctx, record.id):
        return  # its reminder has yet to go out
    task.due = coming
    clock.missed = passed[-1]
    clock.last_done = clock.before = None
    which = ctx.time(passed[-1])
    if len(passed) > 1:
        which += f" and {len(passed) - 1} before it"
    ctx.save(record, f"moved on to {ctx.time(coming)}", f"not marked done: {which}")


def roll_over_clocks(ctx: Context, due: datetime) -> None:
    for seen, repeat in _recurring(ctx):
        if _halfway(seen.state, repeat) <= ctx.now:
            record = ctx.records.get(seen.id)
            if record.version == seen.version:  # otherwise someone has just acted on it
                _roll_over(ctx, record, repeat)


def _next_rollover(ctx: ReadContext, after: datetime) -> datetime | None:
    times = []
    for record, repeat in _recurring(ctx):
        times += [_halfway(record.state, repeat), repeat.after(record.state.tasks[0].due)]
    if not times:
        return None
    # The job also runs now and then, since two clocks started at once cannot see each other.
    return min([after + SHORTEST, *(at for at in times if at > after)])


ROLLOVER_JOB = ScheduledJob("recurring-clocks", _next_rollover, roll_over_clocks)


def plan_rollover(ctx: Context, clock: Clock) -> None:
    """Plan the job for a recurring clock. Call it after the save, since it reads the store."""
    if clock.repeat and clock.is_open:
        plan_job(ctx, ROLLOVER_JOB)
