"""Brings a recurring clock round, whether or not anyone marked the last occurrence done.

One occurrence is up at a time, so that Done can mean only one thing. Left undone, it stays overdue
until halfway to the next.
"""

from datetime import datetime

from storage import reminders
from workflows.clocks.model import Clock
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


def _turn(ctx: Context, record: Record[Clock], repeat: Repeat) -> None:
    clock, task = record.state, record.state.tasks[0]
    passed = [task.due]
    while (coming := repeat.after(passed[-1])) <= ctx.now:
        passed.append(coming)
    if len(passed) > 1:  # after downtime, the latest is raised once for them all
        coming = passed.pop()
    elif any(
        row.next_at and row.next_at <= ctx.now for row in reminders.of_record(ctx.db, record.id)
    ):
        return  # its reminder has yet to go out
    task.due, clock.missed = coming, passed[-1]
    clock.last_done = clock.before = None
    which = ctx.time(passed[-1]) + f" and {len(passed) - 1} before it" * (len(passed) > 1)
    ctx.save(record, f"moved on to {ctx.time(coming)}", f"not marked done: {which}")


def turn_clocks(ctx: Context, due: datetime) -> None:
    for seen, repeat in _recurring(ctx):
        if _halfway(seen.state, repeat) <= ctx.now:
            record = ctx.records.get(seen.id)
            if record.version == seen.version:  # otherwise someone has just acted on it
                _turn(ctx, record, repeat)


def _next_turn(ctx: ReadContext, after: datetime) -> datetime | None:
    """It also looks in now and then, since two clocks started at once cannot see each other."""
    clocks = [(record.state, repeat) for record, repeat in _recurring(ctx)]
    turns = [at for c, r in clocks for at in (_halfway(c, r), r.after(c.tasks[0].due))]
    return min([after + SHORTEST, *(at for at in turns if at > after)]) if clocks else None


ROUTINE = ScheduledJob("recurring-clocks", _next_turn, turn_clocks)


def keep_turning(ctx: Context, clock: Clock) -> None:
    """Call it once a clock is saved."""
    if clock.repeat and clock.is_open:
        plan_job(ctx, ROUTINE)
