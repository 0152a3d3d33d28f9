from contextlib import suppress
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.assignments import AssignmentPeriod
from standards.findings import Refused


def days(world, line):
    answer = world.ask(f"days {line}")
    assert answer["ok"], answer["text"]
    return answer["data"]


@pytest.mark.parametrize(
    ("line", "last_day", "length", "off"),
    [
        ("7/1/2026", "2026-07-14", 14, 0),
        ("7/1/2026 extend 0", "2026-07-14", 14, 0),
        ("7/1/2026 extend 7", "2026-07-21", 21, 0),
        ("7/1/2026 extend 8", "2026-07-24", 24, 2),
        ("Jul 1 EXTEND 14 days", "2026-07-30", 30, 2),
        ("7/1 last 7/5", "2026-07-05", 5, 0),
        ("7/1 last 7/21", "2026-07-21", 21, 0),
        ("7/1 last 7/22", "2026-07-22", 22, 2),
        ("7/1 extend 8 last 7/24", "2026-07-24", 24, 2),
        ("12/25/2023 last 1/10", "2024-01-10", 17, 0),
        ("2/20/2028", "2028-03-04", 14, 0),
    ],
)
def test_added_days_are_work_days_and_over_21_holds_two_off(direct, line, last_day, length, off):
    found = days(direct, line)
    assert (found["last_day"], found["length"], found["days_off_during"]) == (last_day, length, off)


@pytest.mark.parametrize("typed", ["7/18, 7/21", "7/18 7/21", "Jul 18, 2026 and Jul 21, 2026"])
def test_the_days_off_are_days_15_and_16_unless_moved(direct, typed):
    assert days(direct, "7/1 extend 8")["days_off"] == ["2026-07-15", "2026-07-16"]
    assert days(direct, f"7/1 extend 8 off {typed}")["days_off"] == ["2026-07-18", "2026-07-21"]


def test_three_days_off_follow_the_return_travel_after_14_days_or_more(direct):
    after = days(direct, "7/1/2026 extend 14 home 7/31/2026")["days_off_after"]
    assert after == ["2026-08-01", "2026-08-02", "2026-08-03"]
    assert days(direct, "7/1 last 7/13 home 7/14")["days_off_after"] == []


def test_remote_days_off_follow_the_last_shift(direct):
    assert days(direct, "7/1 remote")["days_off_after"][0] == "2026-07-15"


@pytest.mark.parametrize(
    ("line", "last_day", "available"),
    [
        ("7/1/2026 home 7/16/2026", "2026-07-15", "2026-07-24"),
        ("7/1 last 7/8 home 7/9", "2026-07-08", "2026-07-17"),
        ("7/1 last 7/7 home 7/8", "2026-07-07", "2026-07-09"),
    ],
)
def test_a_team_starts_after_the_ics_travel_and_rests_7_after_7(direct, line, last_day, available):
    found = days(direct, f"team {line}")
    assert found["first_day"] == "2026-07-02"
    assert (found["last_day"], found["available_on"]) == (last_day, available)


def test_command_passes_by_the_15th_morning_or_by_an_extensions_last_day(direct):
    assert days(direct, "team 7/1")["command_by"] == "2026-07-16"
    assert days(direct, "team 7/1 extend 3")["command_by"] == "2026-07-18"
    assert "started home by day 15" in days(direct, "team 7/1 home 7/18")["warnings"][0]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("7/1/2026 extend 15", "more than 14 added days"),
        ("7/1 extend 999999999", "more than 14 added days"),
        ("7/1 extend -1", "not a number of added work days"),
        ("7/1 last 7/31", "30 days at most"),
        ("7/1 last 6/30", "before day 1"),
        ("7/1 extend 7 last 7/24", "not both"),
        ("7/1 extend 8 off 7/21, 7/22", "before day 22"),
        ("7/1 extend 8 off 7/18, 7/18", "2 different days off"),
        ("7/1 extend 7 off 7/18, 7/19", "leave them out"),
        ("7/1 home 7/10", "before the last work day"),
        ("7/1 home 7/15/2027", "Check the date"),
        ("7/1 remote home 7/15", "no return travel"),
        ("2/30", "not a date"),
        ("team", "the IC's travel day"),
    ],
)
def test_a_bad_line_is_refused_with_its_cause(direct, line, cause):
    answer = direct.ask(f"days {line}")
    assert not answer["ok"] and cause in answer["text"]


def test_the_calendar_fits_a_phone_and_puts_each_day_under_its_weekday(dana):
    shown = dana.mob("days 7/1 extend 8 home 7/25").shown
    assert " 12  13  14  15  16  17  18\nd12 d13 d14 off off d17 d18" in shown
    assert "d19 d20 d21 d22 d23 d24 trv\n" in shown
    assert "Sun Mon Tue Wed Thu Fri Sat\n" in shown


_DAY = st.integers(-2, 35)
_REQUEST = st.tuples(st.booleans(), st.integers(1, 34), st.lists(_DAY, max_size=3), _DAY)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.dates(date(2024, 1, 1), date(2030, 1, 1)), st.lists(_REQUEST, max_size=8))
def test_no_sequence_of_extensions_passes_30_days_or_21_without_two_days_off(first, requests):
    tour = AssignmentPeriod(first)
    for by_count, number, off, today in requests:
        given_off, asked_on = [tour.day(n) for n in off if len(off) > 1], tour.day(today)
        with suppress(Refused):
            tour = (
                tour.extended(number % 16, given_off, asked_on)
                if by_count
                else tour.until(tour.day(number), given_off, asked_on)
            )
        assert tour.length <= 30 and tour.work_days <= 28
        assert tour.last_day == first + timedelta(days=tour.length - 1)
        before_day_22 = {day for day in tour.days_off if first < day < tour.day(22)}
        assert len(before_day_22) == len(tour.days_off) == (2 if tour.length > 21 else 0)


def test_every_split_of_the_added_days_ends_where_one_extension_would():
    standard = AssignmentPeriod(date(2026, 7, 1))
    for first in range(1, 14):
        for second in range(1, 15 - first):
            assert standard.extended(first).extended(second) == standard.extended(first + second)
        with pytest.raises(Refused, match="more than 14 added days"):
            standard.extended(first).extended(15 - first)


@pytest.mark.parametrize("words", ["last", "last day", "Last Work Day:"])
def test_the_last_work_day_may_be_typed_as_the_cards_name_it(direct, words):
    assert direct.ask(f"days 7/1 {words} 7/21")["data"]["length"] == 21


def test_the_calendar_skips_no_date_before_a_late_return(dana):
    assert " 12  13  14  15  16  17  18\nd12 d13 d14     trv off off" in (
        dana.mob("days 7/1 home 7/16").shown
    )
