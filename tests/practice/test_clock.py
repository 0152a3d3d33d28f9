from datetime import UTC, datetime, timedelta

import pytest

from practice import Clock

START = datetime.fromisoformat("2026-07-14T14:00-06:00")


def test_a_still_clock_moves_only_when_told_and_says_so():
    clock, jumps = Clock(START), []
    clock.on_jump(lambda: jumps.append(clock.now().isoformat()))
    clock.advance(timedelta(hours=1))
    clock.set(START)
    assert jumps == ["2026-07-14T21:00:00+00:00", "2026-07-14T20:00:00+00:00"]


def test_the_real_clock_follows_the_machine():
    assert abs(Clock.real().now() - datetime.now(UTC)) < timedelta(minutes=1)


def test_a_time_without_a_zone_is_refused():
    with pytest.raises(ValueError, match="no time zone"):
        Clock(datetime(2026, 7, 14))
