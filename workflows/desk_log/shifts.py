"""When a center's shifts change."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from typing import Annotated

from pydantic import Field

from workflows.core.deadlines import Duration
from workflows.core.desk import Desk
from workflows.core.recurring import TimeOfDay, next_time
from workflows.core.settings import DeskName, Options


class ShiftOptions(Options):
    section = "shifts"

    changes: Annotated[tuple[TimeOfDay, ...], Field(min_length=1)] = (time(6), time(18))
    brief_before: Duration | None = None  # how long before each change a briefing is posted
    brief_desks: tuple[DeskName, ...] = ("default",)  # the default desk's covers the whole center


@dataclass(frozen=True)
class Shift:
    starts: datetime
    ends: datetime


def next_change(desk: Desk, after: datetime) -> datetime:
    return min(next_time(after, at, desk.zone) for at in desk.options(ShiftOptions).changes)


def shift_at(desk: Desk, moment: datetime) -> Shift:
    starts = next_change(desk, moment - timedelta(hours=26))  # a day can have 25 hours
    while (ends := next_change(desk, starts)) <= moment:
        starts = ends
    return Shift(starts, ends)
