from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.dates import DateBias, read_date
from standards.findings import Refused
from standards.times import read_duration, read_time, show_duration, show_time

BOISE = ZoneInfo("America/Boise")
NOW = datetime(2026, 7, 15, 18, tzinfo=UTC)  # Wednesday noon in Boise


def at(text, lean=DateBias.NEAREST, zone=BOISE, now=NOW):
    return read_time(text, now, zone, lean).at.strftime("%Y-%m-%d %H:%M:%S")


@pytest.mark.parametrize(
    "text",
    [
        *("7/14 1400", "07/14/2026 14:00 MDT", "1400 7/14/2026", "Jul 14 2pm", "7/14/26 2:00 PM"),
        *("14-Jul-2026 14:00", "July 14th, 2026 at 2 p.m.", "14 jul 1400", "Tue 7/14 1400 MDT"),
        *("yesterday 1400", "22h ago", "21 hours 60 min ago", "7/14 2000Z", "7/14 1400mdt"),
        *("2026-07-14T14:00", "2026-07-14T20:00:00Z", "2026-07-14 16:00-04:00", "7-14 1400 hrs"),
        *("7/14 1300 PT", "7/14 1300 america/phoenix", "7/14 1200 AKDT", "7/14 @1400"),
        *("2026-07-14T14:00-06:00 America/Boise", "Jul 14 2026 1400", "1400 Jul 14 2026"),
    ],
)
def test_every_spelling_of_a_time_reads_the_same(text):
    assert at(text) == "2026-07-14 20:00:00"


def test_2400_ends_its_day_and_is_shown_that_way():
    assert at("7/14 2400") == "2026-07-15 06:00:00"
    assert show_time(read_time("7/15 0000", NOW, BOISE).at, BOISE, NOW) == "Tue 7/14 2400 MDT"


def test_seconds_are_kept():
    assert at("2026-07-14T14:00:37") == "2026-07-14 20:00:37"


def test_a_missing_date_is_the_nearest_but_never_ahead_for_what_has_happened():
    assert at("1400") == "2026-07-15 20:00:00"
    assert at("1400", DateBias.PAST) == "2026-07-14 20:00:00"
    assert at("1200", DateBias.PAST) == "2026-07-15 18:00:00"


def test_what_is_still_to_happen_is_the_next_such_time():
    assert at("0700", DateBias.COMING) == "2026-07-16 13:00:00"
    assert at("wed 0700", DateBias.COMING) == "2026-07-22 13:00:00"
    assert at("7/14 0700", DateBias.COMING) == "2026-07-14 13:00:00"


def test_falling_back_to_last_year_is_said_aloud():
    moment = read_time("7/16 1400", NOW, BOISE, DateBias.PAST)
    assert moment.at.year == 2025
    assert "7/16/2025" in moment.warnings[0].text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ASAP", "ASAP is not a date and time"),
        ("11/1/2026 0130", "occurs twice"),
        ("11/1/2026 0130 MT", "occurs twice"),
        ("3/8/2026 0230", "does not exist"),
        ("14/7 1400", "month first"),
        ("2/30/2026 1400", "not a date"),
        ("7/14", "no time of day"),
        ("Jul 14 2026", "no time of day"),
        ("7/14 2460", "not a time of day"),
        ("7/14 2401", "not a time of day"),
        ("7/14 14pm", "not a time of day"),
        ("7/14 14", "not a date and time"),
        ("Mon 7/14 1400", "is a Tuesday"),
        ("7/14 1400 America/Boize", "Did you mean America/Boise"),
        ("7/14 1400 MDT PDT", "more than one time zone"),
        ("7/14/0202 1400", "not a year"),
        ("", "not a date and time"),
    ],
)
def test_doubt_is_refused_with_its_cause(text, cause):
    with pytest.raises(Refused, match=cause):
        at(text)


def test_a_fixed_zone_settles_a_time_that_occurs_twice():
    assert at("11/1/2026 0130 MDT") == "2026-11-01 07:30:00"
    assert at("11/1/2026 0130 MST") == "2026-11-01 08:30:00"


def test_the_other_seasons_zone_is_taken_at_its_word_with_a_warning():
    moment = read_time("7/14 1400 MST", NOW, BOISE)
    assert moment.at.hour == 21
    assert "1500 MDT" in moment.warnings[0].text
    assert not read_time("7/14 1400 MST", NOW, ZoneInfo("America/Phoenix")).warnings


@settings(derandomize=True, max_examples=200, database=None)
@given(
    st.integers(0, 3 * 365 * 24 * 60),
    st.sampled_from(["America/Boise", "America/Phoenix", "America/Anchorage", "Pacific/Honolulu"]),
)
def test_a_time_that_is_shown_reads_back_as_itself(minutes, place):
    moment, zone = datetime(2025, 1, 1, tzinfo=UTC) + timedelta(minutes=minutes), ZoneInfo(place)
    assert read_time(show_time(moment, zone, NOW), NOW, zone).at == moment


def test_dates_alone():
    today = date(2027, 1, 2)
    assert read_date("12/30", today) == date(2026, 12, 30)
    assert read_date("1/5", today, DateBias.PAST) == date(2026, 1, 5)
    assert read_date("thu", today) == date(2027, 1, 7)
    with pytest.raises(Refused, match="not a date"):
        read_date("1/5 1400", today)


def test_lengths_of_time():
    assert read_duration("1h 30m") == read_duration("1.5 hours") == timedelta(minutes=90)
    assert show_duration(timedelta(minutes=200)) == "3 h 20 min"
    with pytest.raises(Refused, match="not a length of time"):
        read_duration("30")


@pytest.mark.parametrize(("typed", "day"), [("1201", 14), ("1215", 14), ("wed 1202", 8)])
def test_a_past_time_that_is_minutes_ahead_of_our_clock_is_warned_of(typed, day):
    moment = read_time(typed, NOW, BOISE, DateBias.PAST)
    (warning,) = moment.warnings
    assert moment.at.day == day and "has not come yet" in warning.text
    assert f"7/{day} {typed[-4:]} MDT" in warning.text


@pytest.mark.parametrize("typed", ["1200", "1159", "1216", "yesterday 1201", "7/14 1201"])
def test_a_past_time_in_no_doubt_is_not_warned_of(typed):
    assert not read_time(typed, NOW, BOISE, DateBias.PAST).warnings


def test_todays_date_with_a_time_a_minute_ahead_is_not_last_year():
    assert at("7/15 1201", DateBias.PAST) == "2026-07-15 18:01:00"
    assert at("7/15 1206", DateBias.PAST) == "2025-07-15 18:06:00"
