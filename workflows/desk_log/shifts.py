"""When a center's shifts change."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from typing import Annotated

from pydantic import Field

from workflows.core.read_context import ReadContext
from workflows.core.reminders.deadlines import Duration
from workflows.core.reminders.recurrence import TimeOfDay, next_time
from workflows.core.settings import DeskName, SettingsSection

_MORNING_BEGINS, _USUAL_MORNING, _MORNING_ENDS = time(4), time(6), time(12)


class ShiftOptions(SettingsSection):
    section = "shifts"

    changes: Annotated[tuple[TimeOfDay, ...], Field(min_length=1)] = (time(6), time(18))
    brief_before: Duration | None = None  # how long before each change a briefing is posted
    brief_desks: tuple[DeskName, ...] = ("default",)  # the default desk's covers the whole center


@dataclass(frozen=True)
class Shift:
    starts: datetime
    ends: datetime


def next_change(ctx: ReadContext, after: datetime) -> datetime:
    return min(next_time(after, at, ctx.zone) for at in ctx.options(ShiftOptions).changes)


def next_morning(ctx: ReadContext, after: datetime) -> datetime:
    """Return the next morning change of shift, or the next 0600 at a center that has none."""
    changes = ctx.options(ShiftOptions).changes
    mornings = [at for at in changes if _MORNING_BEGINS <= at < _MORNING_ENDS]
    return next_time(after, min(mornings, default=_USUAL_MORNING), ctx.zone)


def shift_at(ctx: ReadContext, moment: datetime) -> Shift:
    starts = next_change(ctx, moment - timedelta(hours=26))  # a day can have 25 hours
    while next_change(ctx, starts) <= moment:
        starts = next_change(ctx, starts)
    return Shift(starts, next_change(ctx, starts))
