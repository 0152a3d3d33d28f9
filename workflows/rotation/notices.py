"""The Thursday notice, Wednesday's heads-up, and the reminder that the year's table is missing."""

from datetime import UTC, date, datetime, time, timedelta

from standards import limits
from standards.rotation import WEEK, Week
from storage import rotation
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.read_context import ReadContext
from workflows.core.reminders.messages import LATE_AFTER
from workflows.core.reminders.recurrence import next_time
from workflows.core.ui.replies import Block, Lines, Para, Reply, Small
from workflows.core.ui.text import Bold, Mention, Text, joined
from workflows.rotation import buying
from workflows.rotation.orders.calling import redraw_pending
from workflows.rotation.showing import LOAD, board_for, describe_week
from workflows.rotation.teams.board import TeamBoard
from workflows.rotation.weeks import TEAMS_DESK, RotationOptions, week_of

_DAYS_BEFORE_POSTING = (14, 7, 1)
_MORNING = time(9)


def announce_turn(ctx: Context, due: datetime) -> None:
    week = week_of(ctx)
    late = " (late notice)" if ctx.now - week.starts > LATE_AFTER else ""
    lead = f"The national CIMT rotation has turned{late}"
    board = board_for(ctx, week)
    ctx.tell(TEAMS_DESK, describe_week(board, week, lead, _week_ahead(board, week)))
    redraw_pending(ctx)


def give_heads_up(ctx: Context, due: datetime) -> None:
    coming = week_of(ctx, due).shifted(1)
    if ctx.now < coming.starts:  # otherwise the Thursday notice has overtaken it
        lead = "The national CIMT rotation turns tonight"
        ctx.tell(TEAMS_DESK, describe_week(board_for(ctx, coming), coming, lead))


def _week_ahead(board: TeamBoard, week: Week) -> list[Block]:
    ctx, ends = board.ctx, week.thursday + WEEK
    teams = [entry.standing for entry in board.entries]
    last_days = [(t.last_day, t.name) for t in teams if t.last_day and t.last_day >= week.thursday]
    coming_back = [(t.available_on, t.name) for t in teams if t.available_on]
    lines: list[Text] = []
    for heading, days in [("Last work day this week", last_days), ("Available again", coming_back)]:
        if soon := [f"{name} ({ctx.date(day)})" for day, name in sorted(days) if day < ends]:
            lines.append((Bold(heading), f": {', '.join(soon)}"))
    if on_call := buying.current(ctx):
        lines.append(
            (Bold("Buying team"), f": {on_call.order[0]}, until {ctx.time(on_call.until)}")
        )
    blocks: list[Block] = [Lines(lines)] if lines else []
    this, coming = (rotation.week(ctx.db, one.thursday) for one in (week, week.shifted(1)))
    if this and not coming:
        blocks.append(Para("⚠️ The table ends with this week.", LOAD))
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
    """Last year's table may reach into April, so it is the first peak week that tells."""
    posted_by = _posted_by(due.year)
    season = datetime(due.year, limits.PEAK_MONTHS.value[0], 1, 12, tzinfo=ctx.zone)
    weeks = [week_of(ctx, datetime.combine(posted_by, time(12), ctx.zone)), week_of(ctx, season)]
    if all(rotation.week(ctx.db, week.thursday) for week in weeks):
        return
    called = joined(map(Mention, ctx.center.coordinators or ctx.settings.admins), " ")
    said = (
        f"The {due.year} national CIMT rotation is not loaded. NICC posts it by "
        f"{ctx.date(posted_by)}. Load it with /mob import rotation."
    )
    text = joined([called, said], " ")
    ctx.tell(TEAMS_DESK, Reply(text, [Para(text, LOAD), Small(str(limits.ROTATION_TIME.source))]))


TURN = ScheduledJob("rotation-turn", lambda ctx, after: week_of(ctx, after).ends, announce_turn)
HEADS_UP = ScheduledJob("rotation-heads-up", _next_heads_up, give_heads_up)
TABLE_CHECK = ScheduledJob("rotation-table", _next_table_check, ask_for_the_table)
