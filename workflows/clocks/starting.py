"""Starting a clock."""

from dataclasses import replace
from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

from standards import figures
from standards.clocks import ICS209_CLOCKS, RULES, Anchor, ClockRule, check_not_flight_following
from standards.findings import Refused, enforce, note, warn
from standards.identifiers import catalog_of
from workflows.clocks.forms import INFRARED, NewClock
from workflows.clocks.model import CUSTOM, Clock, Task
from workflows.clocks.repeats import Repeat
from workflows.clocks.turning import keep_turning
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.recurrence import next_time
from workflows.core.ui import cards
from workflows.core.ui.replies import Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.incidents import api as incidents

_ABOUT_NOW = timedelta(minutes=5)
MOUNTAIN = ZoneInfo(figures.NICC_TIME_ZONE)
_DESK_BY_CHAPTER = {40: "equipment", 50: "aircraft", 60: "intelligence"}


def in_force(ctx: ReadContext, key: str) -> ClockRule:
    """The supplement's earlier hour for the daily ICS-209 meets the national one too."""
    return RULES["209-nr" if key == "209" and ctx.center.supplement else key]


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


def by_rule(ctx: ReadContext, rule: ClockRule, anchor: datetime | None = None) -> Clock:
    """A clock set by the hour starts from the next such hour, unless it is given one."""
    hour, repeat = rule.duties[0].limit.value, None
    anchor = anchor or next_time(ctx.now, hour, MOUNTAIN, rule.weekday)
    if rule.every_days:
        repeat = Repeat(first=anchor, zone=MOUNTAIN.key, at=hour, days=rule.every_days)
    chapter = 60 if rule.every_days else rule.source.chapter or 0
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
        raise Refused(f"{ctx.time(at)} has passed. Give a time that is to come.", field=field)


def check_anchor(ctx: ReadContext, anchor: Anchor, at: datetime, field: str) -> None:
    """A release may lie either way, since something is due after it too."""
    if anchor in (Anchor.NEEDED, Anchor.FIRST_MEAL):
        check_is_coming(ctx, at, field)
    if anchor is Anchor.HAPPENED and at > ctx.now + _ABOUT_NOW:
        cause = f"{ctx.time(at)} is in the future. This clock counts from when it happened."
        raise Refused(cause, field=field)


def _own(ctx: ReadContext, form: NewClock) -> Clock:
    assert form.due
    repeat = Repeat.read(form.repeat, form.due, ctx.zone) if form.repeat else None
    following = check_not_flight_following(form.what, repeat.span if repeat else None)
    enforce(replace(one, field="what") for one in following)
    check_is_coming(ctx, form.due, "due")
    todo = f"{ctx.actor.name} set this reminder."
    return Clock(
        title=form.what[0].upper() + form.what[1:],
        desk=ctx.typed_at or (catalog_of(form.request) if form.request else "default"),
        anchor=form.due,
        tasks=[Task(what="Due", due=form.due, todo=todo, escalates=form.escalates)],
        repeat=repeat,
    )


def _infrared(ctx: ReadContext, form: NewClock) -> Clock:
    cutoff = None
    if form.night and form.night < ctx.today:
        raise Refused(f"{ctx.date(form.night)} has passed. Give a night to come.", field="night")
    if form.night:
        morning = datetime.combine(form.night, time(), MOUNTAIN)
        cutoff = next_time(morning, figures.INFRARED_REQUEST_BY.value, MOUNTAIN)
    clock = by_rule(ctx, RULES[INFRARED], cutoff)
    if not form.night and clock.anchor.astimezone(ctx.zone).date() > ctx.today:
        ctx.warnings.append(warn("The cutoff for tonight's flight has passed. This is the next."))
    if form.repeat:
        check_is_coming(ctx, clock.anchor, "night")
        clock.repeat = Repeat.read(form.repeat, clock.anchor, MOUNTAIN)
    return clock


def _standard(ctx: ReadContext, form: NewClock) -> Clock:
    rule = in_force(ctx, form.clock)
    if rule.is_supplement and not ctx.center.supplement:
        ctx.warnings.append(note("This is a Northern Rockies rule. It does not bind this center."))
    if rule.key == INFRARED:
        return _infrared(ctx, form)
    if rule.anchor is Anchor.HOUR:
        return by_rule(ctx, rule)
    anchor = getattr(form, rule.anchor) or ctx.now
    check_anchor(ctx, rule.anchor, anchor, rule.anchor.value)
    return by_rule(ctx, rule, anchor)


def _is_the_same(one: Record[Clock], other: Record[Clock]) -> bool:
    a, b = one.state, other.state
    same_time = a.anchor == b.anchor or bool(a.repeat and str(a.repeat) == str(b.repeat))
    return same_time and a.desk == b.desk and one.title.casefold() == other.title.casefold()


def _report_one_fire(one: Record[Clock], other: Record[Clock]) -> bool:
    rules = {one.state.rule, other.state.rule}
    same_fire = one.incident and other.incident and one.incident.id == other.incident.id
    return bool(same_fire) and len(rules) == 2 and rules <= set(ICS209_CLOCKS)


def change_209(ctx: Context, record: Record[Clock], key: str) -> None:
    """An ICS-209 goes weekly, daily again, or final."""
    old, new = record.state, by_rule(ctx, in_force(ctx, key))
    old.remember()
    new.about, new.desk, new.before = old.about, old.desk, old.before
    record.state = new
    ctx.save(record, f"changed it to {new.title}", f"next {ctx.time(new.anchor)}")
    keep_turning(ctx, new)


def start_clock(ctx: Context, form: NewClock) -> Reply:
    clock = _own(ctx, form) if form.clock == CUSTOM else _standard(ctx, form)
    clock.about = form.about
    incident = incidents.enter(ctx, form.incident, form.incident_name) if form.incident else None
    record = ctx.records.new(clock, None, incident, form.request or None)
    for running in ctx.records.open(type(record.state)):
        if _is_the_same(running, record):
            return say_first(clock.rule, cards.already_there(ctx, running))
        if _report_one_fire(running, record):
            running = ctx.records.get(running.id)
            change_209(ctx, running, clock.rule)
            return cards.started(ctx, running, "Clock changed", echo(ctx, running.state))
    times = ", ".join(f"{task.what} {ctx.time(task.due)}" for task in clock.tasks)
    ctx.save(record, "started the clock", times)
    keep_turning(ctx, clock)
    reply = cards.started(ctx, record, "Clock started", echo(ctx, clock))
    return say_first(clock.rule, replace(reply, blocks=[*reply.blocks, Small(clock.source)]))


def echo(ctx: ReadContext, clock: Clock) -> list[tuple[str, str]]:
    said = [(clock.counts_from, ctx.time(clock.anchor))] if clock.counts_from else []
    if clock.repeat and clock.is_open:
        whose = " Mountain" if clock.rule != CUSTOM and clock.repeat.days else ""
        said.append(("Repeats", f"{clock.repeat}{whose}"))
    return said


def say_first(key: str, reply: Reply) -> Reply:
    if not (first := RULES[key].first if key in RULES else ""):
        return reply
    return replace(reply, text=(first, " ", reply.text), blocks=[Para(Bold(first)), *reply.body])


START = FormAction("clock.start", "Start a clock", start_clock, form=NewClock, submit="Start clock")
