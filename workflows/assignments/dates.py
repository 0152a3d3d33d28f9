"""Reads and checks the dates of an assignment."""

import re
from datetime import UTC, date, datetime, time, timedelta

from standards.assignments import days
from standards.dates import read_date, take_date, tidy
from standards.findings import Refused
from workflows.core.read_context import ReadContext

FARTHEST_AHEAD = timedelta(days=90)
LAST_DAY_WORDS = "last work day", "last day", "last"  # longest first, since the first match wins


def read_day(ctx: ReadContext, text: str, near: date) -> date:
    """Read a date. One with no year is the nearest to `near`, however long ago that was."""
    typed, _ = take_date(tidy(text).lower())
    if typed.month:
        return read_date(text, near)
    return read_date(text, ctx.today)


def read_days(ctx: ReadContext, text: str, near: date, field: str | None = None) -> list[date]:
    """Read `7/18, 7/19`, `7/18 and 7/19` or `7/18 7/19`."""
    between = r"(?i)\s*(?:[;&]|\band\b|,(?!\s*\d{4}\s*(?:$|[,;&]|and)))\s*|(?<=\d)\s+(?=\d+[/-])"
    try:
        return [read_day(ctx, part, near) for part in re.split(between, text) if part.strip()]
    except Refused as refusal:
        raise Refused(str(refusal), field=field) from None


def check_not_far_off(ctx: ReadContext, day: date, field: str) -> None:
    if day > ctx.today + FARTHEST_AHEAD:
        text = f"{ctx.date(day)} is more than {FARTHEST_AHEAD.days} days away. Check the date."
        raise Refused(text, field=field)


def local_time(ctx: ReadContext, day: date, at: time) -> datetime:
    """Return that time of that day at the center, in UTC."""
    return datetime.combine(day, at, ctx.zone).astimezone(UTC)


def end_of(ctx: ReadContext, day: date) -> datetime:
    return local_time(ctx, day + days(1), time())
