"""The Thursday notice, Wednesday's heads-up, and the reminder that the year's table is missing."""

from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta

from standards import limits
from standards.rotation import WEEK, Week
from workflows.core import outside
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.read_context import ReadContext
from workflows.core.reminders.items import LATE_AFTER
from workflows.core.reminders.recurrence import next_time
from workflows.core.ui.replies import Block, Lines, Para, Reply, Small
from workflows.core.ui.text import Bold, Mention, Text, joined, plain
from workflows.rotation.buying_teams import TEAMS_DESK
from workflows.rotation.call_down import redraw_pending
from workflows.rotation.queries import buying_rotation, posted_week
from workflows.rotation.views.week import LOAD_TABLE, board_for, describe_week
from workflows.teams.api import RotationOptions, TeamBoard, outlook_file, week_of

_DAYS_BEFORE_POSTING = (14, 7, 1)
_MORNING = time(9)


def announce_turn(ctx: Context, due: datetime) -> None:
    week = week_of(ctx)
    heading = "The national CIMT rotation has turned"
    if ctx.now - week.starts > LATE_AFTER:
        heading += " (late notice)"
    board = board_for(ctx, week)
    notice = describe_week(board, week, heading, _week_ahead(board, week))
    if board.all_entries:
        notice = replace(notice, files=[outlook_file(board)])
    ctx.tell(TEAMS_DESK, notice)
    outside.copy(ctx, "teams", f"Rotation notice from {ctx.center}", plain(notice.text))
    redraw_pending(ctx)


def give_heads_up(ctx: Context, due: datetime) -> None:
    coming = week_of(ctx, due).shifted(1)
    if ctx.now < coming.starts:  # otherwise the Thursday notice has overtaken it
        heading = "The national CIMT rotation turns tonight"
        ctx.tell(TEAMS_DESK, describe_week(board_for(ctx, coming), coming, heading))


def _week_ahead(board: TeamBoard, week: Week) -> list[Block]:
    ctx = board.ctx
    ends = week.thursday + WEEK
    teams = [entry.snapshot for entry in board.entries]
    last_days = [
        (team.last_day, team.name)
        for team in teams
        if team.last_day and team.last_day >= week.thursday
    ]
    coming_back = [(team.available_on, team.name) for team in teams if team.available_on]
    lines: list[Text] = []
    for heading, days in [("Last work day this week", last_days), ("Available again", coming_back)]:
        soon = [f"{name} ({ctx.date(day)})" for day, name in sorted(days) if day < ends]
        if soon:
            lines.append((Bold(heading), f": {', '.join(soon)}"))
    on_call = buying_rotation(ctx)
    if on_call:
        lines.append(
            (Bold("Buying team"), f": {on_call.order[0]}, until {ctx.time(on_call.until)}")
        )
    blocks: list[Block] = [Lines(lines)] if lines else []
    if posted_week(ctx, week.thursday) and not posted_week(ctx, ends):
        blocks.append(Para("⚠️ The table ends with this week.", LOAD_TABLE))
    return blocks


def _next_heads_up(ctx: ReadContext, after: datetime) -> datetime:
    day_before = (limits.ROTATION_WEEKDAY.value - 1) % 7
    return next_time(after, ctx.options(RotationOptions).heads_up, ctx.zone, day_before)


def _posted_by(year: int) -> date:
    return date(year, *limits.ROTATION_POSTED_BY.value)


def _next_table_check(ctx: ReadContext, after: datetime) -> datetime:
    days = [
        _posted_by(year) - timedelta(days=before)
        for year in (after.year, after.year + 1)
        for before in _DAYS_BEFORE_POSTING
    ]
    times = (datetime.combine(day, _MORNING, ctx.zone).astimezone(UTC) for day in days)
    return min(at for at in times if at > after)


def ask_for_the_table(ctx: Context, due: datetime) -> None:
    """Remind the coordinators if the year's table is not loaded.

    Last year's table may reach into April, so the first peak week is checked too.
    """
    posted_by = _posted_by(due.year)
    season = datetime(due.year, limits.PEAK_MONTHS.value[0], 1, 12, tzinfo=ctx.zone)
    weeks = [week_of(ctx, datetime.combine(posted_by, time(12), ctx.zone)), week_of(ctx, season)]
    if all(posted_week(ctx, week.thursday) for week in weeks):
        return
    called = joined(map(Mention, ctx.center.coordinators or ctx.settings.admins), " ")
    reminder = (
        f"The {due.year} national CIMT rotation is not loaded. NICC posts it by "
        f"{ctx.date(posted_by)}. Load it with /mob import rotation."
    )
    text = joined([called, reminder], " ")
    ctx.tell(
        TEAMS_DESK, Reply(text, [Para(text, LOAD_TABLE), Small(str(limits.ROTATION_TIME.source))])
    )


TURN = ScheduledJob("rotation-turn", lambda ctx, after: week_of(ctx, after).ends, announce_turn)
HEADS_UP = ScheduledJob("rotation-heads-up", _next_heads_up, give_heads_up)
TABLE_CHECK = ScheduledJob("rotation-table", _next_table_check, ask_for_the_table)
