from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest

from workflows.core.reminders.recurrence import next_time

BOISE = ZoneInfo("America/Boise")


@pytest.mark.parametrize("start", ["2026-03-05T19:00Z", "2026-10-29T18:00Z"])
@pytest.mark.parametrize("at", [time(0), time(0, 1), time(1, 30), time(2), time(2, 30)])
def test_a_daily_time_comes_once_a_day_across_a_clock_change(start, at):
    moment = datetime.fromisoformat(start)
    first = moment.date()
    for n in range(1, 7):
        moment = next_time(moment, at, BOISE)
        assert moment.astimezone(BOISE).date() == first + timedelta(days=n)
