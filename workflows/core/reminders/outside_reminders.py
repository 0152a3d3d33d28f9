"""Sends reminders outside Slack: a desk's copies, and every deadline while Slack is down.

A reminder's row moves on only when Slack takes it, so this cannot go by the row alone. It marks
each step that it has sent among the seen events, and never waits for Slack. The ladder sets the
same marks, so that in an outage a person gets one text for a step, and not one from each.
"""

from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from storage import outages, reminders, seen_events
from storage.database import UNAVAILABLE
from storage.reminders import Reminder
from workflows.core import audiences, duty, outside
from workflows.core.alerts import name_of
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.reminders.items import Item, items_in
from workflows.core.reminders.reminder_rows import next_reminder_at
from workflows.core.runtime import Runtime

# For each name in app.yaml, its lines, each under the mark that says it has been sent.
Unsent = dict[str, dict[str, outside.Line]]


def send_due(runtime: Runtime) -> None:
    """Queue the outside messages for every reminder that is due and that Slack has not taken."""
    for center in runtime.settings.centers:
        with runtime.context(center) as ctx:
            rows = reminders.due(ctx.db, center.unit, ctx.now)
            unsent = _unsent(ctx, rows)
        if unsent:
            with runtime.context(center, writes=True) as ctx:
                _queue(ctx, unsent)


def send_before_advancing(ctx: Context, rows: Sequence[Reminder]) -> None:
    """Queue the outside messages for rows that are about to move on, unless `send_due` has."""
    if ctx.settings.notify:
        _queue(ctx, _unsent(ctx, rows))


def is_slack_down(ctx: ReadContext) -> bool:
    outage = outages.current(ctx.db)
    return bool(outage and outage.is_declared)


def mark_for_ladder(ctx: Context, user_id: str, item: Item) -> bool:
    """Mark the step that a ladder is running from, its last warning or the deadline, as sent to
    this person. Return False if it has been already."""
    step = item.row.due_at
    if ctx.now < step:
        warnings = ctx.settings.steps(item.deadline.schedule, ctx.center).before
        step -= min(warnings, default=timedelta())
    return seen_events.is_new(ctx.db, _mark(user_id, item.row, step), ctx.now)


def _mark(name: str, row: Reminder, step: datetime) -> str:
    due, step = row.due_at.astimezone(UTC), step.astimezone(UTC)
    return f"outside {name} {row.center} {row.record_id} {row.name} {due.isoformat()} {step}"


def _queue(ctx: Context, unsent: Unsent) -> None:
    for name, marked in sorted(unsent.items()):
        lines = [line for mark, line in marked.items() if seen_events.is_new(ctx.db, mark, ctx.now)]
        if lines:
            outside.send(ctx, name, f"Reminder from {ctx.center}", lines)


def _unsent(ctx: ReadContext, rows: Sequence[Reminder]) -> Unsent:
    if not rows:
        return {}
    slack_is_down = is_slack_down(ctx)
    unsent: Unsent = defaultdict(dict)
    for row in rows:
        copied_to = ctx.center.copied_to(audiences.desk_in(row.audience))
        if not (copied_to or slack_is_down):
            continue
        try:
            item = next(iter(items_in(ctx, [row])), None)
            if not item:
                continue
            step = _latest_step(ctx, item)
            line = outside.line_for(ctx, item.record, item.deadline)
            people = _people_to_tell(ctx, item) if slack_is_down else []
        except UNAVAILABLE:
            raise
        except Exception:  # noqa: BLE001 (the audit reports the record; the rest must go)
            step = row.due_at if row.due_at <= ctx.now else row.next_at
            line = plain_line(ctx, row)
            people = _first_reachable(ctx) if slack_is_down else []
        for name in (*copied_to, *people):
            mark = _mark(name, row, step or row.due_at)
            if not seen_events.has(ctx.db, mark):
                unsent[name][mark] = line
    return unsent


def _latest_step(ctx: ReadContext, item: Item) -> datetime | None:
    """Return the time of the last reminder that has come due, sent to Slack or not."""
    step = item.row.next_at
    while step:
        following = next_reminder_at(ctx, item.deadline, step)
        if following is None or following > ctx.now:
            break
        step = following
    return step


def _people_to_tell(ctx: ReadContext, item: Item) -> list[str]:
    """Return who hears of a reminder in Slack's place. One that only nudges can wait for Slack."""
    if not item.deadline.binding:
        return []
    on_duty = duty.on_duty(ctx, item.record.type.desk(item.record))
    in_turn = [[person] for person in on_duty]
    return _first_reachable(ctx, duty.responsible_for(ctx, item.record), *in_turn)


def _first_reachable(ctx: ReadContext, *preferred: Sequence[str]) -> list[str]:
    """Return those with an outside address, from the first group of people that has any."""
    for group in (*preferred, ctx.center.coordinators, ctx.settings.admins):
        reachable = [person for person in group if outside.can_reach(ctx.settings, person)]
        if reachable:
            return reachable
    return []


def plain_line(ctx: ReadContext, row: Reminder) -> outside.Line:
    """Return the line for a deadline whose record cannot be read."""
    text = f"{name_of(ctx, row.record_id)}: deadline {ctx.time(row.due_at)}"
    return outside.Line(text, row.record_id, row.name, row.due_at.isoformat())
