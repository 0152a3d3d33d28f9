"""Lists of deadlines that name each incident once, and take one line an item on a phone."""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from typing import Any

from standards.times import show_remaining
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline
from workflows.core.ui.replies import Block, Lines
from workflows.core.ui.text import Bold, Text

_SOON = timedelta(hours=4)
_WEEKDAY_IS_ENOUGH = timedelta(days=6)


def mark(ctx: ReadContext, deadline: Deadline) -> str:
    if deadline.binding and deadline.due <= ctx.now:
        return "🔴"
    if deadline.due <= ctx.now + _SOON:
        return "🟠"
    return "⚪"


def short_title(record: Record[Any]) -> str:
    """Return a record's title without its incident, to stand under that incident's heading."""
    if not record.incident:
        return record.title
    return record.title.replace(f" · {record.incident}", "")


def item_line(ctx: ReadContext, record: Record[Any], deadline: Deadline) -> Text:
    """Return a line such as `🟠 O-12 DIVS · UTF due Thu 1400 MDT`."""
    what = deadline.what.replace(" deadline", " due")
    remaining = show_remaining(deadline.due, ctx.now)
    if deadline.is_milestone and deadline.due <= ctx.now:
        when = f"reached {short_time(ctx, deadline)}"
    elif remaining == "now":
        when = f"now, {short_time(ctx, deadline)}"
    elif deadline.due < ctx.now:
        what, when = what.removesuffix(" due").removesuffix("Due"), remaining
    else:
        when = short_time(ctx, deadline)
    line = f"{mark(ctx, deadline)} {short_title(record)} · " + f"{what} {when}".lstrip()
    if deadline.due <= ctx.now and deadline.consequence:
        line += f" · {deadline.consequence}"
    return line


def short_time(ctx: ReadContext, deadline: Deadline) -> str:
    """Return a deadline's time, with only as much of its date as tells it from any other."""
    weekday, day, clock = ctx.time(deadline.due).split(" ", 2)
    if f"{weekday} {day}" == ctx.date(ctx.today):
        return clock
    if ctx.now < deadline.due < ctx.now + _WEEKDAY_IS_ENOUGH:
        return f"{weekday} {clock}"
    return f"{day} {clock}"


def by_incident(lines: Iterable[tuple[Record[Any], Text]]) -> list[Block]:
    """Put each record's line under its incident. The groups keep the order of their first lines."""
    groups: dict[str, list[Text]] = {}
    for record, line in lines:
        groups.setdefault(str(record.incident or ""), []).append(line)
    listed: list[Text] = []
    for incident, group in groups.items():
        if incident or len(groups) > 1:
            listed.append(Bold(incident or "No incident"))
        listed += group
    return [Lines(listed)]


def deadline_list(ctx: ReadContext, items: Sequence[tuple[Record[Any], Deadline]]) -> list[Block]:
    return by_incident((record, item_line(ctx, record, deadline)) for record, deadline in items)
