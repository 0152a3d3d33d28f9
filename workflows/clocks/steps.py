"""What can be done to a clock, and when."""

from collections.abc import Callable
from functools import partial
from typing import Any

from standards.clocks import RULES, Anchor
from standards.findings import Refused
from workflows.clocks import starting
from workflows.clocks.forms import CorrectedTime, NewTime, Stop
from workflows.clocks.model import CUSTOM, Clock, Status
from workflows.clocks.turning import keep_turning
from workflows.core.actions import Action, RecordAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Controls, Para, Reply

When = Callable[[Context, Record[Clock]], bool]


def _save(ctx: Context, record: Record[Clock], action: str, note: str = "") -> None:
    ctx.save(record, action, note)
    keep_turning(ctx, record.state)


def mark_occurrence_done(ctx: Context, record: Record[Clock]) -> None:
    clock, task = record.state, record.state.tasks[0]
    assert clock.repeat
    clock.remember()
    clock.last_done = task.model_copy(update={"done_by": ctx.actor.name, "done_at": ctx.now})
    which = f"{task.what} {ctx.time(task.due)}"
    task.due, clock.missed = clock.repeat.after(task.due), None
    _save(ctx, record, "marked it done", f"{which}; next {ctx.time(task.due)}")


def _done_or_ask(ctx: Context, record: Record[Clock]) -> Reply | None:
    """Two people who each press Done for today's must not silence tomorrow's."""
    last, due = record.state.last_done, record.state.tasks[0].due
    if last and ctx.now < last.due + (due - last.due) / 2:
        said = (
            f"{last.done_by} already marked the one due {ctx.time(last.due)} done. "
            f"Is the one due {ctx.time(due)} done too? If not, leave it."
        )
        return Reply(said, [Para(said), Controls([record.button(DONE_EARLY)])])
    mark_occurrence_done(ctx, record)
    return None


def _done_step(button: str) -> Action:
    def mark_done(ctx: Context, record: Record[Clock]) -> Reply | None:
        clock = record.state
        if clock.repeat:
            return _done_or_ask(ctx, record)
        clock.remember()
        task = next(task for task in clock.waiting if task.button == button)
        task.done_by, task.done_at = ctx.actor.name, ctx.now
        clock.status = Status.RUNNING if clock.waiting else Status.DONE
        action = "marked it done" if button == "Done" else f'marked "{button}"'
        _save(ctx, record, action, f"{task.what} {ctx.time(task.due)}")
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
    clock.remember()
    which, clock.missed = ctx.time(clock.missed), None
    _save(ctx, record, "marked the last one done", which)


def stop(ctx: Context, record: Record[Clock], form: Stop) -> None:
    record.state.remember()
    record.state.status, record.state.reason = Status.STOPPED, form.reason
    _save(ctx, record, "stopped the clock", form.reason)


def undo(ctx: Context, record: Record[Clock]) -> None:
    assert record.state.before
    record.state = record.state.before
    _save(ctx, record, "undid the last change")


def change_time(ctx: Context, record: Record[Clock], form: NewTime) -> None:
    clock = record.state
    was = _shown_time(ctx, record)["at"]
    if ctx.time(form.at) == was:
        raise Refused("That is the time that it has now. Give the new one.", field="at")
    clock.remember()
    clock.anchor = form.at
    if clock.rule == CUSTOM:
        starting.check_is_coming(ctx, form.at, "at")
        clock.tasks[0].due = form.at
    else:
        starting.check_anchor(ctx, RULES[clock.rule].anchor, form.at, "at")
        fresh = starting.tasks_of(ctx, RULES[clock.rule], form.at)
        for task, moved in zip(clock.tasks, fresh, strict=False):
            task.due = moved.due
    if clock.repeat:
        clock.repeat.first, clock.repeat.at = form.at, form.at.astimezone(ctx.zone).time()
    _save(ctx, record, f"changed the time from {was} to {ctx.time(form.at)}", form.reason)


def _shown_time(ctx: ReadContext, record: Record[Clock]) -> dict[str, Any]:
    clock = record.state
    return {"at": ctx.time(clock.tasks[0].due if clock.repeat else clock.anchor)}


def _running(*keys: str) -> When:
    return lambda ctx, record: record.state.is_open and record.state.rule in keys


def _counting_from(*anchors: Anchor) -> list[str]:
    return [key for key, rule in RULES.items() if rule.anchor in anchors]


_BUTTONS = dict.fromkeys(duty.done for rule in RULES.values() for duty in rule.duties)
DONE_EARLY = RecordAction(
    "done-early",
    "That one is done too",
    mark_occurrence_done,
    when=lambda ctx, record: record.state.is_open and bool(record.state.repeat),
    hidden=True,
)
STEPS = (
    *map(_done_step, _BUTTONS),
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
        partial(starting.change_209, key="209-final"),
        when=_running("209", "209-nr", "209-weekly"),
    ),
    RecordFormAction(
        "move",
        "Change the time",
        change_time,
        form=NewTime,
        prefill=_shown_time,
        when=_running(CUSTOM, *_counting_from(Anchor.RELEASE, Anchor.FIRST_MEAL, Anchor.NEEDED)),
        more=True,
    ),
    RecordFormAction(
        "correct-time",
        "Change the time",
        change_time,
        form=CorrectedTime,
        prefill=_shown_time,
        when=_running(*_counting_from(Anchor.HAPPENED)),
        more=True,
    ),
    RecordAction(
        "weekly",
        "Report weekly",
        partial(starting.change_209, key="209-weekly"),
        when=_running("209", "209-nr"),
        more=True,
    ),
    RecordAction(
        "daily",
        "Report daily",
        partial(starting.change_209, key="209"),
        when=_running("209-weekly"),
        more=True,
    ),
    RecordFormAction(
        "stop",
        "Stop",
        stop,
        form=Stop,
        title="Stop the clock",
        submit="Stop it",
        when=lambda ctx, record: record.state.is_open,
    ),
    RecordAction(
        "undo", "Undo", undo, when=lambda ctx, record: bool(record.state.before), hidden=True
    ),
)
