"""Recurring times, by the wall clock of a zone."""

from datetime import UTC, datetime, time, timedelta
from typing import Annotated
from zoneinfo import ZoneInfo

from apscheduler.triggers.cron import CronTrigger

from standards.times import read_time
from workflows.core.settings import read_by

_ANY_DAY = datetime(2001, 1, 1, tzinfo=UTC)


def read_time_of_day(text: str) -> time:
    return read_time(f"1/1/2001 {text}", _ANY_DAY, UTC).at.time()


TimeOfDay = Annotated[time, read_by(read_time_of_day)]


def next_time(after: datetime, at: time, zone: ZoneInfo, weekday: int | None = None) -> datetime:
    """The first such time after `after`: daily, or on one weekday (Monday is 0)."""
    trigger = CronTrigger(hour=at.hour, minute=at.minute, day_of_week=weekday, timezone=zone)
    found = trigger.get_next_fire_time(None, after.replace(microsecond=0) + timedelta(seconds=1))
    instant: datetime = found.astimezone(UTC)
    # APScheduler gives 0130 twice on the night that clocks go back. Once is enough.
    return next_time(instant, at, zone, weekday) if instant.astimezone(zone).fold else instant
