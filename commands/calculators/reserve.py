"""`/mob reserve`: whether a resource qualifies for National Ready Reserve."""

import re
from datetime import timedelta
from typing import Any

from commands.calculators.answers import answer
from commands.calculators.shared_fields import ASKING, WHO
from standards import figures, limits, ready_reserve
from standards.phrases import counted
from standards.times import show_duration
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.fields import Field, Kind, choice, flag, subject
from workflows.core.parsing.kinds import COUNT, DATE, DURATION
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Reply, Small
from workflows.core.ui.text import joined

_LENGTH = limits.ASSIGNMENT_DAYS.value
_DAYS = figures.READY_RESERVE_DAYS_LEFT.value
_HOURS = limits.hours(figures.READY_RESERVE_EN_ROUTE_UNDER)
_EXTENSION = "extension|extended|extend|ext"

_DAY_OF = Kind(
    rf"\d\d?(?:st|nd|rd|th)?(?: ?(?:of|/) ?(?:14|21|28|30)\b)?|{COUNT.shape}",
    lambda ctx, typed: COUNT.read(ctx, re.sub(r"(?<=\d)\D.*", "", typed)),
)
LEFT = Field(
    "days left",
    COUNT,
    "{} more? day|days|d? left|remaining, {} day|days to go, {} more days, days left|remaining {}",
)
DAY = Field("day", _DAY_OF, "today? day {}, {} days in|into|worked, worked {} days")
NTH_DAY = Field("day", Kind(r"\d\d?(?:st|nd|rd|th)", _DAY_OF.read), "{} day")
FIRST_DAY = Field(
    "day 1", DATE, "{}, first|1st work? day|shift {}, day 1|one {}, started|began|since work? {}"
)
TRAVELED = Field(
    "traveled", DATE, "traveled|travelled|travel|mobilized|mobed|mobbed|drove|flew day|in? {}"
)
LAST_DAY = Field("last day", DATE, "last work? day {}, end|ends|through|thru|until|lwd {}")
# How an extension bears on the days that were typed.
EXTENSION = choice(
    "extension",
    {
        "counted in": f"with|including|includes|counting? {_EXTENSION}",
        "not counted in": f"""plus|+|without|no|not|before|excluding counting|including?
            {_EXTENSION}""",
        "under way": f"on|in|into {_EXTENSION}",
    },
)
DAYS_INCLUDED = Field(
    "extension days counted in",
    COUNT,
    f"with|including|includes|counting? {{}} day|days {_EXTENSION}, {_EXTENSION} by? {{}} days?",
)
DAYS_ON_TOP = Field("extension days not counted in", COUNT, f"plus|+ {{}} day|days {_EXTENSION}")
DELAY = Field("en route in", DURATION, "in|within? {}")
DELAY_UNDER = Field("en route in under", DURATION, "in? under|< {}, in? less than {}")
# The rule is about how soon a resource can leave, and not about how far away it is.
AWAY = Field(
    "travel time", DURATION, "{} drive? out|away, {} drive? from base|home|here|fire|incident"
)
AT_ONCE = flag("en route at once", "right? now, immediately, right away")
ABOUT = subject(
    """national? ready? reserve, to? qualify|qualifies|eligible, count|counts as?, assignment|tour,
    to? be|get? en route, to? be|get? enroute|rolling|ready|moving, to? roll|leave|go|respond out?,
    to? demob|mobilize, to? be|get? on road, of 14, notice, takes"""
)
_FIELDS: list[Field[Any]] = [
    *(LEFT, DAY, NTH_DAY, FIRST_DAY, TRAVELED, LAST_DAY, EXTENSION, DAYS_INCLUDED, DAYS_ON_TOP),
    *(DELAY, DELAY_UNDER, AWAY, AT_ONCE, WHO, ABOUT, ASKING),
]


def _day_of_assignment(ctx: ReadContext, line: Line) -> tuple[int | None, str]:
    """Return which day of the assignment today is, and the date that it was counted from."""
    first, traveled = line.get(FIRST_DAY), line.get(TRAVELED)
    if traveled and not first:
        first = traveled + timedelta(days=1)  # a travel day is not a work day
    if first:
        return (ctx.today - first).days + 1, f" Day 1 was {ctx.date(first)}."
    return line.get(DAY if DAY in line else NTH_DAY), ""


def _days_left(ctx: ReadContext, line: Line) -> tuple[int | None, str]:
    """Return the days left without any extension, and how they were counted."""
    start = FIRST_DAY if FIRST_DAY in line else TRAVELED
    if sum(field in line for field in (LEFT, LAST_DAY, DAY, NTH_DAY, start)) > 1:
        line.refuse(
            "Give only one of these: the day it is on, its first or last day, or days left."
        )
    day, since = _day_of_assignment(ctx, line)
    if day is not None:
        if day < 1:
            line.refuse(
                "That would mean the assignment has not started. If you meant its end, type last "
                f"day and the date of day {_LENGTH}."
            )
        return ready_reserve.days_left(day), f" after today, day {day} of {_LENGTH}.{since}"
    if line.get(EXTENSION) == "under way":
        return 0, f" of the {_LENGTH}, since an extension does not count."
    left, last = line.get(LEFT), line.get(LAST_DAY)
    if last:
        left = (last - ctx.today).days
    if left is None:
        return None, ""
    left = max(0, left - (line.get(DAYS_INCLUDED) or 0))
    if left > _LENGTH or (left >= _DAYS and line.get(EXTENSION) == "counted in"):
        line.refuse(
            f"An extension does not count. Give the days left of the first {_LENGTH}, or say "
            "which day they are on."
        )
    if DAYS_INCLUDED in line:
        return left, ", since an extension does not count."
    return left, f" after today, through {ctx.date(last)}." if last else ""


def reserve(ctx: ReadContext, text: str) -> Reply:
    example = "reserve day 6 en route in 90m, or /mob reserve 8 days left"
    line = read_line(ctx, text, _FIELDS, example)
    left, counting = _days_left(ctx, line)
    delay, at_most = line.get(DELAY), line.get(DELAY_UNDER)
    under = AT_ONCE in line or (at_most is not None and at_most <= timedelta(hours=_HOURS))
    if left is None and delay is None and not under:
        line.refuse_as_incomplete("the day of the assignment, or the days left")
    days = None if left is None else ready_reserve.has_days_enough(left)
    quick = None
    if delay is not None:
        quick = ready_reserve.is_quick_enough(delay)
    elif under:
        quick = True
    qualifies = None
    if False in (days, quick):
        headline = "⛔ No, it does not qualify for ready reserve."
        qualifies = False
    elif days and quick:
        headline = "✅ Yes, it qualifies for ready reserve."
        qualifies = True
    elif days:
        headline = f"Yes, if it can be en route in under {_HOURS} hours."
    else:
        headline = f"Yes, if it has {_DAYS} days or more left."
    reasons = []
    if left is not None:
        reasons.append(f"It has {counted(left, 'day')} left{counting or '.'} It needs {_DAYS}.")
    if delay is not None:
        reasons.append(
            f"It can be en route in {show_duration(delay)}. That must be under {_HOURS} hours."
        )
    if AWAY in line:
        reasons.append("The rule is about how soon it can leave, not how far away it is.")
    return answer(
        headline,
        joined(reasons, "\n"),
        line.said_back,
        Small("Extensions do not count. A resource in reserve may be assigned to an incident."),
        source=ready_reserve.SOURCE,
        data={"qualifies": qualifies, "days_left": left},
    )


COMMAND = Command(
    "reserve",
    "Whether a resource qualifies for National Ready Reserve",
    reserve,
    examples=["reserve day 6 en route in 90m", "reserve first day 7/6", "reserve 8 days left 1h"],
    aliases=["ready", "nrr"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
