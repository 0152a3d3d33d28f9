"""The Thursday notice, and Wednesday's heads-up."""

from datetime import datetime

from standards import limits
from workflows.core import audiences
from workflows.core.desk import Desk
from workflows.core.parts import Routine
from workflows.core.recurring import next_time
from workflows.core.reminder_messages import LATE_AFTER
from workflows.rotation.weeks import RotationOptions, show_week, week_of

TEAMS_DESK = audiences.desk("teams")


def announce_turn(desk: Desk, due: datetime) -> None:
    week = week_of(desk)
    late = " (late notice)" if desk.now - week.starts > LATE_AFTER else ""
    desk.tell(TEAMS_DESK, show_week(desk, week, f"The national CIMT rotation has turned{late}"))


def give_heads_up(desk: Desk, due: datetime) -> None:
    coming = week_of(desk, due).shifted(1)
    if desk.now < coming.starts:  # otherwise the Thursday notice has overtaken it
        desk.tell(TEAMS_DESK, show_week(desk, coming, "The national CIMT rotation turns tonight"))


def _next_heads_up(desk: Desk, after: datetime) -> datetime:
    day_before = (limits.ROTATION_WEEKDAY.value - 1) % 7
    return next_time(after, desk.options(RotationOptions).heads_up, desk.zone, day_before)


TURN = Routine("rotation-turn", lambda desk, after: week_of(desk, after).ends, announce_turn)
HEADS_UP = Routine("rotation-heads-up", _next_heads_up, give_heads_up)
