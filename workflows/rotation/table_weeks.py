"""Which week each row of a rotation table means. The posted table has ranges and no years."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple

from standards import limits
from standards.dates import DateBias, TypedDate, show_date
from standards.findings import Refused
from standards.phrases import listed
from workflows.core.files.declarations import ImportPlan

_A_YEAR = timedelta(days=365)
_LOOK_AHEAD = timedelta(days=60)  # a table runs forward, though it may skip a season


class TypedWeek(NamedTuple):
    first: TypedDate
    last: TypedDate | None


def thursdays(weeks: Mapping[int, TypedWeek], today: date, plan: ImportPlan) -> dict[int, date]:
    """Return the first day of each row's week, and refuse the rows that are not one week."""
    candidates = {}
    for row, week in weeks.items():
        try:
            candidates[row] = week.first.candidates(today, DateBias.NEAREST)
        except Refused as cause:
            plan.refuse(row, cause)
    found = {}
    for row, day in _likeliest_days(candidates, today).items():
        try:
            _check_week(weeks[row], day)
            found[row] = day
        except Refused as cause:
            plan.refuse(row, cause)
    assumed = [day for row, day in found.items() if not weeks[row].first.year]
    if assumed:
        years = listed(sorted({str(day.year) for day in assumed}))
        plan.assume(f"Weeks that have no year were taken as {years}, when they start on Thursday.")
        if max(assumed) + timedelta(days=7) <= today:
            plan.remark("Every week is over. Is this an old table?", show_date(max(assumed)))
    return found


def _likeliest_days(candidates: Mapping[int, list[date]], today: date) -> dict[int, date]:
    """Return the run of days that has the most Thursdays, and of those the nearest to today."""
    if not candidates:
        return {}
    starts = sorted(next(iter(candidates.values())), key=lambda day: abs(day - today))
    near = [day for day in starts if abs(day - today) <= _A_YEAR] or starts
    runs = [_run_from(start, candidates) for start in near]
    return max(runs, key=lambda run: sum(map(_is_thursday, run.values())))


def _run_from(start: date, candidates: Mapping[int, list[date]]) -> dict[int, date]:
    run = {}
    expected = start
    for row, days in candidates.items():
        run[row] = _nearest(days, expected)
        expected = run[row] + _LOOK_AHEAD
    return run


def _nearest(days: list[date], to: date) -> date:
    return min(days, key=lambda day: abs(day - to))


def _is_thursday(day: date) -> bool:
    return day.weekday() == limits.ROTATION_WEEKDAY.value


def _check_week(week: TypedWeek, day: date) -> None:
    week.first.check_weekday(day)
    if not _is_thursday(day):
        raise Refused(f"{show_date(day)} is not a Thursday, when the week turns.")
    if not week.last:
        return
    last = _nearest(week.last.candidates(day, DateBias.NEAREST), day)
    if (last - day).days not in (6, 7):
        span = f"{show_date(day)} to {show_date(last)}"
        raise Refused(f"{span} is not one week. Put each week on its own row.")
