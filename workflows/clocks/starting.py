"""Starting a clock."""

from dataclasses import replace
from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

from standards import figures
from standards.clocks import ICS209_CLOCKS, RULES, Anchor, Rule, check_not_flight_following
from standards.findings import Refused, enforce, note, warn
from standards.identifiers import catalog_of
from workflows.clocks.forms import INFRARED, NewClock
from workflows.clocks.model import CUSTOM, KIND, Clock, Task
from workflows.clocks.repeats import Repeat
from workflows.clocks.turning import keep_turning
from workflows.core import cards, incidents
from workflows.core.desk import Desk
from workflows.core.parts import Action
from workflows.core.records import Record
from workflows.core.recurring import next_time
from workflows.core.replies import Para, Reply, Small
from workflows.core.text import Bold

_ABOUT_NOW = timedelta(minutes=5)
MOUNTAIN = ZoneInfo(figures.NICC_TIME_ZONE)
_DESK_BY_CHAPTER = {40: "equipment", 50: "aircraft", 60: "intelligence"}


def in_force(desk: Desk, key: str) -> Rule:
    """The supplement's earlier hour for the daily ICS-209 meets the national one too."""
    return RULES["209-nr" if key == "209" and desk.center.supplement else key]


def tasks_of(desk: Desk, rule: Rule, anchor: datetime) -> list[Task]:
    return [
        Task(
            what=duty.what,
            due=duty.due(anchor, desk.zone),
            todo=duty.todo,
            button=duty.done,
            escalates=duty.escalates,
        )
        for duty in rule.duties
    ]


def by_rule(desk: Desk, rule: Rule, anchor: datetime | None = None) -> Clock:
    """A clock set by the hour starts from the next such hour, unless it is given one."""
    hour, repeat = rule.duties[0].limit.value, None
    anchor = anchor or next_time(desk.now, hour, MOUNTAIN, rule.weekday)
    if rule.every_days:
        repeat = Repeat(first=anchor, zone=MOUNTAIN.key, at=hour, days=rule.every_days)
    chapter = 60 if rule.every_days else rule.source.chapter or 0
    return Clock(
        rule=rule.key,
        title=rule.title,
        desk=_DESK_BY_CHAPTER.get(chapter) or desk.typed_at or "default",
        source=str(rule.source),
        counts_from=rule.counts_from,
        anchor=anchor,
        tasks=tasks_of(desk, rule, anchor),
        repeat=repeat,
    )


def check_is_coming(desk: Desk, at: datetime, field: str) -> None:
    if at < desk.now - timedelta(minutes=1):
        raise Refused(f"{desk.time(at)} has passed. Give a time that is to come.", field=field)


def check_anchor(desk: Desk, anchor: Anchor, at: datetime, field: str) -> None:
    """A release may lie either way, since something is due after it too."""
    if anchor in (Anchor.NEEDED, Anchor.FIRST_MEAL):
        check_is_coming(desk, at, field)
    if anchor is Anchor.HAPPENED and at > desk.now + _ABOUT_NOW:
        cause = f"{desk.time(at)} is in the future. This clock counts from when it happened."
        raise Refused(cause, field=field)


def _own(desk: Desk, form: NewClock) -> Clock:
    assert form.due
    repeat = Repeat.read(form.repeat, form.due, desk.zone) if form.repeat else None
    following = check_not_flight_following(form.what, repeat.span if repeat else None)
    enforce(replace(one, field="what") for one in following)
    check_is_coming(desk, form.due, "due")
    todo = f"{desk.actor.name} set this reminder."
    return Clock(
        title=form.what[0].upper() + form.what[1:],
        desk=desk.typed_at or (catalog_of(form.request) if form.request else "default"),
        anchor=form.due,
        tasks=[Task(what="Due", due=form.due, todo=todo, escalates=form.escalates)],
        repeat=repeat,
    )


def _infrared(desk: Desk, form: NewClock) -> Clock:
    cutoff = None
    if form.night and form.night < desk.today:
        raise Refused(f"{desk.date(form.night)} has passed. Give a night to come.", field="night")
    if form.night:
        morning = datetime.combine(form.night, time(), MOUNTAIN)
        cutoff = next_time(morning, figures.INFRARED_REQUEST_BY.value, MOUNTAIN)
    clock = by_rule(desk, RULES[INFRARED], cutoff)
    if not form.night and clock.anchor.astimezone(desk.zone).date() > desk.today:
        desk.warnings.append(warn("The cutoff for tonight's flight has passed. This is the next."))
    if form.repeat:
        check_is_coming(desk, clock.anchor, "night")
        clock.repeat = Repeat.read(form.repeat, clock.anchor, MOUNTAIN)
    return clock


def _standard(desk: Desk, form: NewClock) -> Clock:
    rule = in_force(desk, form.clock)
    if rule.is_supplement and not desk.center.supplement:
        desk.warnings.append(note("This is a Northern Rockies rule. It does not bind this center."))
    if rule.key == INFRARED:
        return _infrared(desk, form)
    if rule.anchor is Anchor.HOUR:
        return by_rule(desk, rule)
    anchor = getattr(form, rule.anchor) or desk.now
    check_anchor(desk, rule.anchor, anchor, rule.anchor.value)
    return by_rule(desk, rule, anchor)


def _is_the_same(one: Record[Clock], other: Record[Clock]) -> bool:
    a, b = one.state, other.state
    same_time = a.anchor == b.anchor or bool(a.repeat and str(a.repeat) == str(b.repeat))
    return same_time and a.desk == b.desk and one.title.casefold() == other.title.casefold()


def _report_one_fire(one: Record[Clock], other: Record[Clock]) -> bool:
    rules = {one.state.rule, other.state.rule}
    same_fire = one.incident and other.incident and one.incident.id == other.incident.id
    return bool(same_fire) and len(rules) == 2 and rules <= set(ICS209_CLOCKS)


def change_209(desk: Desk, record: Record[Clock], key: str) -> None:
    """An ICS-209 goes weekly, daily again, or final."""
    old, new = record.state, by_rule(desk, in_force(desk, key))
    old.remember()
    new.about, new.desk, new.before = old.about, old.desk, old.before
    record.state = new
    desk.save(record, f"changed it to {new.title}", f"next {desk.time(new.anchor)}")
    keep_turning(desk, new)


def start_clock(desk: Desk, form: NewClock) -> Reply:
    clock = _own(desk, form) if form.clock == CUSTOM else _standard(desk, form)
    clock.about = form.about
    incident = incidents.enter(desk, form.incident, form.incident_name) if form.incident else None
    record = Record(desk.catalog.kinds[KIND], clock, None, incident, form.request or None)
    for running in desk.records.open(record.kind):
        if _is_the_same(running, record):
            return say_first(clock.rule, cards.already_there(desk, running))
        if _report_one_fire(running, record):
            running = desk.records.get(running.id)
            change_209(desk, running, clock.rule)
            return cards.started(desk, running, "Clock changed", echo(desk, running.state))
    times = ", ".join(f"{task.what} {desk.time(task.due)}" for task in clock.tasks)
    desk.start(record, "started the clock", times)
    keep_turning(desk, clock)
    reply = cards.started(desk, record, "Clock started", echo(desk, clock))
    return say_first(clock.rule, replace(reply, blocks=[*reply.blocks, Small(clock.source)]))


def echo(desk: Desk, clock: Clock) -> list[tuple[str, str]]:
    said = [(clock.counts_from, desk.time(clock.anchor))] if clock.counts_from else []
    if clock.repeat and clock.is_open:
        whose = " Mountain" if clock.rule != CUSTOM and clock.repeat.days else ""
        said.append(("Repeats", f"{clock.repeat}{whose}"))
    return said


def say_first(key: str, reply: Reply) -> Reply:
    if not (first := RULES[key].first if key in RULES else ""):
        return reply
    return replace(reply, text=(first, " ", reply.text), blocks=[Para(Bold(first)), *reply.body])


START = Action("clock.start", "Start a clock", start_clock, form=NewClock, submit="Start clock")
