"""`/mob reserve`: whether a resource qualifies for National Ready Reserve."""

from commands.calculators.line import LENGTH, Line, answer
from standards import figures, limits, ready_reserve
from standards.dates import DateBias, read_date
from standards.findings import Refused
from standards.phrases import counted
from standards.times import show_duration
from workflows.core.declarations import Command, Topic
from workflows.core.parsing import free_text
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Reply, Small

_WORDS = "ready reserve national qualify qualifies crew engine en route enroute roll out rolling"
_LENGTH = limits.ASSIGNMENT_DAYS.value
_DAYS = figures.READY_RESERVE_DAYS_LEFT.value
_HOURS = limits.hours(figures.READY_RESERVE_EN_ROUTE_UNDER)
_BEGAN = "(?:first (?:work )?day|day 1|started|since)"


def _day_of_assignment(ctx: ReadContext, line: Line) -> tuple[int | None, str]:
    """Return which day of the assignment today is, and the date that it was counted from."""
    typed = line.take(rf"(?:last (?:work )?day|ends?|through|thru)(?: is| on)? ({free_text.DATE})")
    if typed:
        last = read_date(typed, ctx.today, DateBias.NEAREST)
        return _LENGTH - (last - ctx.today).days, f" Day {_LENGTH} is {ctx.date(last)}."
    typed = line.take(rf"(?:{_BEGAN}(?: was| on)? )?({free_text.DATE})")
    if typed:
        first = read_date(typed, ctx.today, DateBias.NEAREST)
        return (ctx.today - first).days + 1, f" Day 1 was {ctx.date(first)}."
    ordinal = r"(\d\d?)(?:(?:st|nd|rd|th) day| days? in)"
    return line.whole(r"day ?(\d\d?)(?: ?(?:of|/) ?\d\d)?", ordinal), ""


def _days_left(ctx: ReadContext, line: Line) -> tuple[int | None, str]:
    """Return the days left, and how they were counted."""
    left = line.whole(r"(\d\d?) ?(?:days?|d) (?:left|remaining|to go)")
    if left is not None:
        return left, ""
    day, since = _day_of_assignment(ctx, line)
    if day is None:
        return None, ""
    if day < 1:
        raise Refused(
            f"By that, the assignment has not reached day 1. For its end, type last day and the "
            f"date of day {_LENGTH}. {line.how}"
        )
    return ready_reserve.days_left(day), f" after today, day {day} of {_LENGTH}.{since}"


def reserve(ctx: ReadContext, text: str) -> Reply:
    line = Line(text, "reserve day 6 en route in 90m, or /mob reserve 8 days left")
    left, counting = _days_left(ctx, line)
    line.take(r"(?:extend(?:ed)?|extension)(?: by| of)?(?: \d\d?(?: days)?)?")
    under = line.take(rf"(?:under|less than|<) ?{_HOURS} ?(?:hours?|hrs?|h)")
    delay = line.length(LENGTH)
    line.finish(left is not None or delay is not None, _WORDS)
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
        reasons.append(f"{counted(left, 'day')} left{counting or '.'} It needs {_DAYS}.")
    if delay is not None:
        reasons.append(f"En route in {show_duration(delay)}. It must be under {_HOURS} hours.")
    return answer(
        headline,
        "\n".join(reasons),
        Small("Extensions do not count. It may be assigned to an incident meanwhile."),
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
