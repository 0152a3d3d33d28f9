"""The Thursday notice, Wednesday's heads-up, and the reminder that the year's table is missing."""

from datetime import UTC, date, datetime, time, timedelta

from standards import limits
from standards.rotation import WEEK, Week
from storage import rotation
from workflows.core.desk import Desk
from workflows.core.parts import Routine
from workflows.core.recurring import next_time
from workflows.core.reminder_messages import LATE_AFTER
from workflows.core.replies import Block, Lines, Para, Reply, Small
from workflows.core.text import Bold, Mention, Text, joined
from workflows.rotation import buying
from workflows.rotation.orders.calling import redraw_pending
from workflows.rotation.showing import LOAD, board_for, describe_week
from workflows.rotation.teams.board import Board
from workflows.rotation.weeks import TEAMS_DESK, RotationOptions, week_of

_DAYS_BEFORE_POSTING = (14, 7, 1)
_MORNING = time(9)


def announce_turn(desk: Desk, due: datetime) -> None:
    week = week_of(desk)
    late = " (late notice)" if desk.now - week.starts > LATE_AFTER else ""
    lead = f"The national CIMT rotation has turned{late}"
    board = board_for(desk, week)
    desk.tell(TEAMS_DESK, describe_week(board, week, lead, _week_ahead(board, week)))
    redraw_pending(desk)


def give_heads_up(desk: Desk, due: datetime) -> None:
    coming = week_of(desk, due).shifted(1)
    if desk.now < coming.starts:  # otherwise the Thursday notice has overtaken it
        lead = "The national CIMT rotation turns tonight"
        desk.tell(TEAMS_DESK, describe_week(board_for(desk, coming), coming, lead))


def _week_ahead(board: Board, week: Week) -> list[Block]:
    desk, ends = board.desk, week.thursday + WEEK
    teams = [entry.standing for entry in board.entries]
    last_days = [(t.last_day, t.name) for t in teams if t.last_day and t.last_day >= week.thursday]
    coming_back = [(t.available_on, t.name) for t in teams if t.available_on]
    lines: list[Text] = []
    for heading, days in [("Last work day this week", last_days), ("Available again", coming_back)]:
        if soon := [f"{name} ({desk.date(day)})" for day, name in sorted(days) if day < ends]:
            lines.append((Bold(heading), f": {', '.join(soon)}"))
    if on_call := buying.current(desk):
        lines.append(
            (Bold("Buying team"), f": {on_call.order[0]}, until {desk.time(on_call.until)}")
        )
    blocks: list[Block] = [Lines(lines)] if lines else []
    this, coming = (rotation.week(desk.db, one.thursday) for one in (week, week.shifted(1)))
    if this and not coming:
        blocks.append(Para("⚠️ The table ends with this week.", LOAD))
    return blocks


def _next_heads_up(desk: Desk, after: datetime) -> datetime:
    day_before = (limits.ROTATION_WEEKDAY.value - 1) % 7
    return next_time(after, desk.options(RotationOptions).heads_up, desk.zone, day_before)


def _posted_by(year: int) -> date:
    return date(year, *limits.ROTATION_POSTED_BY.value)


def _next_table_check(desk: Desk, after: datetime) -> datetime:
    days = [
        _posted_by(year) - timedelta(days=before)
        for year in (after.year, after.year + 1)
        for before in _DAYS_BEFORE_POSTING
    ]
    times = (datetime.combine(day, _MORNING, desk.zone).astimezone(UTC) for day in days)
    return min(at for at in times if at > after)


def ask_for_the_table(desk: Desk, due: datetime) -> None:
    """Last year's table may reach into April, so it is the first peak week that tells."""
    posted_by = _posted_by(due.year)
    season = datetime(due.year, limits.PEAK_MONTHS.value[0], 1, 12, tzinfo=desk.zone)
    weeks = [week_of(desk, datetime.combine(posted_by, time(12), desk.zone)), week_of(desk, season)]
    if all(rotation.week(desk.db, week.thursday) for week in weeks):
        return
    called = joined(map(Mention, desk.center.coordinators or desk.settings.admins), " ")
    said = (
        f"The {due.year} national CIMT rotation is not loaded. NICC posts it by "
        f"{desk.date(posted_by)}. Load it with /mob import rotation."
    )
    text = joined([called, said], " ")
    desk.tell(TEAMS_DESK, Reply(text, [Para(text, LOAD), Small(str(limits.ROTATION_TIME.source))]))


TURN = Routine("rotation-turn", lambda desk, after: week_of(desk, after).ends, announce_turn)
HEADS_UP = Routine("rotation-heads-up", _next_heads_up, give_heads_up)
TABLE_CHECK = Routine("rotation-table", _next_table_check, ask_for_the_table)
