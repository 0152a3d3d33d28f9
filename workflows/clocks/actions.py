"""Starting a clock, and what can be done to one that is started."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, time
from functools import partial
from typing import Any

from standards import figures
from standards.clocks import ICS209_CLOCKS, RULES, Anchor, check_not_flight_following
from standards.findings import Refused, enforce, note, warn
from standards.identifiers import catalog_of
from workflows.clocks.forms import CorrectedTimeForm, NewClockForm, NewTimeForm, StopForm
from workflows.clocks.model import CUSTOM, INFRARED, Clock, Status, Task
from workflows.clocks.repeats import Repeat
from workflows.clocks.rollover import plan_rollover
from workflows.clocks.rules import (
    MOUNTAIN,
    check_anchor,
    check_is_coming,
    clock_by_rule,
    rule_in_force,
    tasks_of,
)
from workflows.clocks.views import clock_facts, with_urgent_notice
from workflows.core.actions import ActionOn, FormAction, RecordAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.people import TERMINAL
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.recurrence import next_time
from workflows.core.ui import cards
from workflows.core.ui.replies import Controls, Para, Reply, Small
from workflows.incidents import api as incidents


def _custom_clock(ctx: ReadContext, form: NewClockForm) -> Clock:
    assert form.due
    repeat = span = None
    if form.repeat:
        repeat = Repeat.read(form.repeat, form.due, ctx.zone)
        span = repeat.span
    following = check_not_flight_following(form.what, span)
    enforce(replace(finding, field="what") for finding in following)
    check_is_coming(ctx, form.due, "due")
    todo = f"{ctx.actor.name} set this reminder."
    return Clock(
        title=form.what[0].upper() + form.what[1:],
        desk=ctx.typed_at or (catalog_of(form.request) if form.request else "default"),
        anchor=form.due,
        tasks=[Task(what="Due", due=form.due, todo=todo, escalates=form.escalates)],
        repeat=repeat,
        notifies=ctx.actor.id if form.notify_me and ctx.actor != TERMINAL else "",
    )


def _infrared(ctx: ReadContext, form: NewClockForm) -> Clock:
    cutoff = None
    if form.night and form.night < ctx.today:
        raise Refused(f"{ctx.date(form.night)} has passed. Enter a later date.", field="night")
    if form.night:
        morning = datetime.combine(form.night, time(), MOUNTAIN)
        cutoff = next_time(morning, figures.INFRARED_REQUEST_BY.value, MOUNTAIN)
    clock = clock_by_rule(ctx, RULES[INFRARED], cutoff)
    if not form.night and clock.anchor.astimezone(ctx.zone).date() > ctx.today:
        ctx.warnings.append(warn("Tonight's cutoff has passed, so this is for the next night."))
    if form.repeat:
        check_is_coming(ctx, clock.anchor, "night")
        clock.repeat = Repeat.read(form.repeat, clock.anchor, MOUNTAIN)
    return clock


def _new_clock(ctx: ReadContext, form: NewClockForm) -> Clock:
    if form.clock == CUSTOM:
        return _custom_clock(ctx, form)
    rule = rule_in_force(ctx, form.clock)
    if rule.is_supplement and not ctx.center.supplement:
        ctx.warnings.append(note("This is a Northern Rockies rule. It is optional at this center."))
    if rule.key == INFRARED:
        return _infrared(ctx, form)
    if rule.anchor is Anchor.HOUR:
        return clock_by_rule(ctx, rule)
    anchor = getattr(form, rule.anchor) or ctx.now
    check_anchor(ctx, rule.anchor, anchor, rule.anchor.value)
    return clock_by_rule(ctx, rule, anchor)


def _is_the_same(running: Record[Clock], new: Record[Clock]) -> bool:
    if running.state.desk != new.state.desk or running.title.casefold() != new.title.casefold():
        return False
    same_repeat = bool(new.state.repeat) and str(running.state.repeat) == str(new.state.repeat)
    return same_repeat or running.state.anchor == new.state.anchor


def _is_other_209(running: Record[Clock], new: Record[Clock]) -> bool:
    """Return whether the two are different ICS-209 clocks for one incident."""
    rules = {running.state.rule, new.state.rule}
    same_fire = running.incident and new.incident and running.incident.id == new.incident.id
    return bool(same_fire) and len(rules) == 2 and rules <= set(ICS209_CLOCKS)


def change_209(ctx: Context, record: Record[Clock], key: str) -> None:
    """Change an ICS-209 clock to weekly, daily or final."""
    old = record.state
    new = clock_by_rule(ctx, rule_in_force(ctx, key))
    old.keep_for_undo()
    new.about, new.desk, new.before = old.about, old.desk, old.before
    record.state = new
    ctx.save(record, f"changed it to {new.title}", f"next {ctx.time(new.anchor)}")
    plan_rollover(ctx, new)


def start_clock(ctx: Context, form: NewClockForm) -> Reply:
    clock = _new_clock(ctx, form)
    clock.about = form.about
    incident = None
    if form.incident:
        incident = incidents.enter(ctx, form.incident, form.incident_name)
    record = ctx.records.new(clock, None, incident, form.request or None)
    for running in ctx.records.open(Clock):
        if _is_the_same(running, record):
            return with_urgent_notice(clock.rule, cards.already_there(ctx, running))
        if _is_other_209(running, record):
            running = ctx.records.get(running.id)
            change_209(ctx, running, clock.rule)
            return cards.started(ctx, running, "Clock changed", clock_facts(ctx, running.state))
    times = ", ".join(f"{task.what} {ctx.time(task.due)}" for task in clock.tasks)
    ctx.save(record, "started the clock", times)
    plan_rollover(ctx, clock)
    reply = cards.started(ctx, record, "Clock started", clock_facts(ctx, clock))
    reply = replace(reply, blocks=[*reply.blocks, Small(clock.source)])
    return with_urgent_notice(clock.rule, reply)


def mark_occurrence_done(ctx: Context, record: Record[Clock]) -> None:
    clock = record.state
    task = clock.tasks[0]
    assert clock.repeat
    clock.keep_for_undo()
    clock.last_done = task.model_copy(update={"done_by": ctx.actor.name, "done_at": ctx.now})
    which = f"{task.what} {ctx.time(task.due)}"
    task.due = clock.repeat.after(task.due)
    clock.missed = None
    ctx.save(record, "marked it done", f"{which}; next {ctx.time(task.due)}")
    plan_rollover(ctx, clock)


def _done_or_ask(ctx: Context, record: Record[Clock]) -> Reply | None:
    """Mark it done, or ask first: a second Done for today's must not silence tomorrow's."""
    last = record.state.last_done
    due = record.state.tasks[0].due
    if last and ctx.now < last.due + (due - last.due) / 2:
        message = (
            f"{last.done_by} already marked the one due {ctx.time(last.due)} done. "
            f"Is the one due {ctx.time(due)} done too? If not, leave it."
        )
        return Reply(message, [Para(message), Controls([record.button(DONE_EARLY)])])
    mark_occurrence_done(ctx, record)
    return None


def _done_action(button: str) -> RecordAction[Clock]:
    def mark_done(ctx: Context, record: Record[Clock]) -> Reply | None:
        clock = record.state
        if clock.repeat:
            return _done_or_ask(ctx, record)
        clock.keep_for_undo()
        task = next(task for task in clock.waiting if task.button == button)
        task.done_by, task.done_at = ctx.actor.name, ctx.now
        if not clock.waiting:
            clock.status = Status.DONE
        action = "marked it done" if button == "Done" else f'marked "{button}"'
        ctx.save(record, action, f"{task.what} {ctx.time(task.due)}")
        return None

    return RecordAction(
        button.lower().replace(" ", "-"),
        button,
        mark_done,
        when=lambda ctx, record: any(task.button == button for task in record.state.waiting),
        style="primary",
    )


def mark_last_done(ctx: Context, record: Record[Clock]) -> None:
    clock = record.state
    assert clock.missed
    clock.keep_for_undo()
    which = ctx.time(clock.missed)
    clock.missed = None
    ctx.save(record, "marked the last one done", which)
    plan_rollover(ctx, clock)


def stop(ctx: Context, record: Record[Clock], form: StopForm) -> None:
    record.state.keep_for_undo()
    record.state.status = Status.STOPPED
    record.state.reason = form.reason
    ctx.save(record, "stopped the clock", form.reason)


def undo(ctx: Context, record: Record[Clock]) -> None:
    assert record.state.before
    record.state = record.state.before
    ctx.save(record, "undid the last change")
    plan_rollover(ctx, record.state)


def change_time(ctx: Context, record: Record[Clock], form: NewTimeForm) -> None:
    clock = record.state
    was = _shown_time(ctx, record)["at"]
    if ctx.time(form.at) == was:
        raise Refused("It is already set to that time. Enter a different one.", field="at")
    clock.keep_for_undo()
    clock.anchor = form.at
    if clock.rule == CUSTOM:
        check_is_coming(ctx, form.at, "at")
        clock.tasks[0].due = form.at
    else:
        check_anchor(ctx, RULES[clock.rule].anchor, form.at, "at")
        fresh = tasks_of(ctx, RULES[clock.rule], form.at)
        for task, moved in zip(clock.tasks, fresh, strict=False):
            task.due = moved.due
    if clock.repeat:
        clock.repeat.first, clock.repeat.at = form.at, form.at.astimezone(ctx.zone).time()
    ctx.save(record, f"changed the time from {was} to {ctx.time(form.at)}", form.reason)
    plan_rollover(ctx, clock)


def _shown_time(ctx: ReadContext, record: Record[Clock]) -> dict[str, Any]:
    clock = record.state
    return {"at": ctx.time(clock.tasks[0].due if clock.repeat else clock.anchor)}


def _running(*keys: str) -> Callable[[ReadContext, Record[Clock]], bool]:
    return lambda ctx, record: record.state.is_open and record.state.rule in keys


def _counting_from(*anchors: Anchor) -> list[str]:
    return [key for key, rule in RULES.items() if rule.anchor in anchors]


START = FormAction(
    "clock.start", "Start a clock", start_clock, form=NewClockForm, submit="Start clock"
)
_BUTTONS = dict.fromkeys(duty.done for rule in RULES.values() for duty in rule.duties)
DONE_EARLY = RecordAction(
    "done-early",
    "That one is done too",
    mark_occurrence_done,
    when=lambda ctx, record: record.state.is_open and bool(record.state.repeat),
    hidden=True,
)
ACTIONS: list[ActionOn[Clock]] = [
    *map(_done_action, _BUTTONS),
    DONE_EARLY,
    RecordAction(
        "last-done",
        "Last one was done",
        mark_last_done,
        when=lambda ctx, record: record.state.is_open and bool(record.state.missed),
    ),
    RecordAction(
        "contained",
        "Contained",
        partial(change_209, key="209-final"),
        when=_running("209", "209-nr", "209-weekly"),
    ),
    RecordFormAction(
        "move",
        "Change the time",
        change_time,
        form=NewTimeForm,
        prefill=_shown_time,
        when=_running(CUSTOM, *_counting_from(Anchor.RELEASE, Anchor.FIRST_MEAL, Anchor.NEEDED)),
        more=True,
    ),
    RecordFormAction(
        "correct-time",
        "Change the time",
        change_time,
        form=CorrectedTimeForm,
        prefill=_shown_time,
        when=_running(*_counting_from(Anchor.HAPPENED)),
        more=True,
    ),
    RecordAction(
        "weekly",
        "Report weekly",
        partial(change_209, key="209-weekly"),
        when=_running("209", "209-nr"),
        more=True,
    ),
    RecordAction(
        "daily",
        "Report daily",
        partial(change_209, key="209"),
        when=_running("209-weekly"),
        more=True,
    ),
    RecordFormAction(
        "stop",
        "Stop",
        stop,
        form=StopForm,
        title="Stop the clock",
        submit="Stop it",
        when=lambda ctx, record: record.state.is_open,
    ),
    RecordAction(
        "undo", "Undo", undo, when=lambda ctx, record: bool(record.state.before), hidden=True
    ),
]
