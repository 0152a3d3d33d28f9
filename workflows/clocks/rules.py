"""Builds a clock from one of the standards' rules, and checks the time that it counts from."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from standards import figures
from standards.clocks import RULES, Anchor, ClockRule
from standards.findings import Refused
from workflows.clocks.model import Clock, Task
from workflows.clocks.repeats import Repeat
from workflows.core.read_context import ReadContext
from workflows.core.reminders.recurrence import next_time

_ABOUT_NOW = timedelta(minutes=5)
MOUNTAIN = ZoneInfo(figures.NICC_TIME_ZONE)
_DESK_BY_CHAPTER = {40: "equipment", 50: "aircraft", 60: "intelligence"}


def rule_in_force(ctx: ReadContext, key: str) -> ClockRule:
    """Return the rule for this center. The supplement's earlier ICS-209 meets both deadlines."""
    if key == "209" and ctx.center.supplement:
        return RULES["209-nr"]
    return RULES[key]


def tasks_of(ctx: ReadContext, rule: ClockRule, anchor: datetime) -> list[Task]:
    return [
        Task(
            what=duty.what,
            due=duty.due(anchor, ctx.zone),
            todo=duty.todo,
            button=duty.done,
            escalates=duty.escalates,
        )
        for duty in rule.duties
    ]


def clock_by_rule(ctx: ReadContext, rule: ClockRule, anchor: datetime | None = None) -> Clock:
    """Return a clock for a rule. With no anchor, it starts from the rule's next set hour."""
    hour = rule.duties[0].limit.value
    anchor = anchor or next_time(ctx.now, hour, MOUNTAIN, rule.weekday)
    repeat = None
    chapter = rule.source.chapter or 0
    if rule.every_days:
        repeat = Repeat(first=anchor, zone=MOUNTAIN.key, at=hour, days=rule.every_days)
        chapter = 60  # recurring reports belong to the intelligence desk
    return Clock(
        rule=rule.key,
        title=rule.title,
        desk=_DESK_BY_CHAPTER.get(chapter) or ctx.typed_at or "default",
        source=str(rule.source),
        counts_from=rule.counts_from,
        anchor=anchor,
        tasks=tasks_of(ctx, rule, anchor),
        repeat=repeat,
    )


def check_is_coming(ctx: ReadContext, at: datetime, field: str) -> None:
    if at < ctx.now - timedelta(minutes=1):
        raise Refused(f"{ctx.time(at)} has passed. Enter a future time.", field=field)


def check_anchor(ctx: ReadContext, anchor: Anchor, at: datetime, field: str) -> None:
    """Refuse a time on the wrong side of now. A release may be past or to come."""
    if anchor in (Anchor.NEEDED, Anchor.FIRST_MEAL):
        check_is_coming(ctx, at, field)
    if anchor is Anchor.HAPPENED and at > ctx.now + _ABOUT_NOW:
        cause = f"{ctx.time(at)} is in the future. This clock counts from when it happened."
        raise Refused(cause, field=field)
