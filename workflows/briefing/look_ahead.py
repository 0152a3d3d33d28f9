"""At the evening change of shift, each desk is told what falls due before morning."""

from datetime import datetime, time
from typing import Any

from standards.phrases import counted, listed
from workflows.briefing import queries
from workflows.core import audiences, directory, live_notices
from workflows.core.common_actions import open_menu
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.duty import duty_at
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline
from workflows.core.reminders.recurrence import next_time
from workflows.core.ui import incident_lists
from workflows.core.ui.replies import Block, Controls, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold
from workflows.desk_log.api import ShiftOptions, next_morning

_MOST_LINES = 50
_EVENING_BEGINS = time(12)


def _next_evening(ctx: ReadContext, after: datetime) -> datetime | None:
    """Return the next time of the day's last change of shift, if it has one after noon."""
    last = max(ctx.options(ShiftOptions).changes)
    if last < _EVENING_BEGINS:
        return None
    return next_time(after, last, ctx.zone)


def post_look_ahead(ctx: Context, evening: datetime) -> None:
    """Post one list to each channel that has something due. After downtime, list what is left."""
    morning = next_morning(ctx, evening)
    by_channel: dict[str, list[str]] = {}
    due = _due(ctx, ctx.now, morning)
    for desk in dict.fromkeys(record.type.desk(record) for record, _ in due):
        by_channel.setdefault(ctx.center.channel(desk), []).append(desk)
    for desks in by_channel.values():
        about = {"desks": desks, "after": ctx.now.isoformat(), "until": morning.isoformat()}
        live_notices.queue(ctx, JOB, audiences.desk(desks[0]), about)


def _due(ctx: ReadContext, after: datetime, until: datetime) -> list[tuple[Record[Any], Deadline]]:
    items = queries.deadlines_between(ctx, after, until)
    return [(item.record, item.deadline) for item in items if item.deadline.binding]


def _draw(ctx: ReadContext, about: dict[str, Any]) -> Reply | None:
    """Return the list as it stands now, or None if the night is over or nothing is left on it."""
    desks = about["desks"]
    after, morning = map(datetime.fromisoformat, (about["after"], about["until"]))
    due = [
        (record, deadline)
        for record, deadline in _due(ctx, after, morning)
        if record.type.desk(record) in desks
    ]
    if not due or ctx.now >= morning:
        return None
    headline = f"{counted(len(due), 'deadline')} before {ctx.time(morning)}"
    shown = due[:_MOST_LINES]
    blocks: list[Block] = [Para(("🌙 ", Bold(headline))), *incident_lists.deadline_list(ctx, shown)]
    if len(due) > len(shown):
        blocks.append(Para(f"And {len(due) - len(shown):,} more. See /mob due."))
    called = dict.fromkeys(user_id for desk in desks for user_id in duty_at(ctx, desk).first)
    names = listed(directory.name_of(ctx, user_id) for user_id in called)
    blocks += [
        Controls([open_menu(record for record, _ in shown), line_button("Duty", "duty")]),
        Small(f"On duty: {names or 'nobody'}."),
    ]
    return Reply(f"Tonight: {headline}.", blocks)


JOB = ScheduledJob("evening-look-ahead", _next_evening, post_look_ahead, _draw)
