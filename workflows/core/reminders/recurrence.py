"""Recurring times, by the wall clock of a zone."""

from datetime import UTC, datetime, time, timedelta
from typing import Annotated
from zoneinfo import ZoneInfo

from standards.times import read_time
from workflows.core.settings import read_by

_ANY_DAY = datetime(2001, 1, 1, tzinfo=UTC)


def read_time_of_day(text: str) -> time:
    return read_time(f"1/1/2001 {text}", _ANY_DAY, UTC).at.time()


TimeOfDay = Annotated[time, read_by(read_time_of_day)]


def next_time(after: datetime, at: time, zone: ZoneInfo, weekday: int | None = None) -> datetime:
    """Return the first such time after `after`: daily, or on one weekday (Monday is 0).

    When clocks change, 0130 comes once, the first time, and a skipped 0230 comes at 0330.
    """
    today = after.astimezone(zone).date()
    days = (today + timedelta(days=n) for n in range(-1, 9))
    wanted = (day for day in days if weekday in (None, day.weekday()))
    times = (datetime.combine(day, at, zone).astimezone(UTC) for day in wanted)
    return next(moment for moment in times if moment > after)
