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
from workflows.core.desk import Desk
from workflows.core.parts import Action
from workflows.core.records import Record
from workflows.core.replies import Controls, Para, Reply

When = Callable[[Desk, Record[Clock]], bool]


def _save(desk: Desk, record: Record[Clock], action: str, note: str = "") -> None:
    desk.save(record, action, note)
    keep_turning(desk, record.state)


def mark_occurrence_done(desk: Desk, record: Record[Clock]) -> None:
    clock, task = record.state, record.state.tasks[0]
    assert clock.repeat
    clock.remember()
    clock.last_done = task.model_copy(update={"done_by": desk.actor.name, "done_at": desk.now})
    which = f"{task.what} {desk.time(task.due)}"
    task.due, clock.missed = clock.repeat.after(task.due), None
    _save(desk, record, "marked it done", f"{which}; next {desk.time(task.due)}")


def _done_or_ask(desk: Desk, record: Record[Clock]) -> Reply | None:
    """Two people who each press Done for today's must not silence tomorrow's."""
    last, due = record.state.last_done, record.state.tasks[0].due
    if last and desk.now < last.due + (due - last.due) / 2:
        said = (
            f"{last.done_by} already marked the one due {desk.time(last.due)} done. "
            f"Is the one due {desk.time(due)} done too? If not, leave it."
        )
        return Reply(said, [Para(said), Controls([record.button(DONE_EARLY)])])
    mark_occurrence_done(desk, record)
    return None


def _done_step(button: str) -> Action:
    def mark_done(desk: Desk, record: Record[Clock]) -> Reply | None:
        clock = record.state
        if clock.repeat:
            return _done_or_ask(desk, record)
        clock.remember()
        task = next(task for task in clock.waiting if task.button == button)
        task.done_by, task.done_at = desk.actor.name, desk.now
        clock.status = Status.RUNNING if clock.waiting else Status.DONE
        action = "marked it done" if button == "Done" else f'marked "{button}"'
        _save(desk, record, action, f"{task.what} {desk.time(task.due)}")
        return None

    return Action(
        button.lower().replace(" ", "-"),
        button,
        mark_done,
        when=lambda desk, record: any(task.button == button for task in record.state.waiting),
        style="primary",
    )


def mark_last_done(desk: Desk, record: Record[Clock]) -> None:
    clock = record.state
    assert clock.missed
    clock.remember()
    which, clock.missed = desk.time(clock.missed), None
    _save(desk, record, "marked the last one done", which)


def stop(desk: Desk, record: Record[Clock], form: Stop) -> None:
    record.state.remember()
    record.state.status, record.state.reason = Status.STOPPED, form.reason
    _save(desk, record, "stopped the clock", form.reason)


def undo(desk: Desk, record: Record[Clock]) -> None:
    assert record.state.before
    record.state = record.state.before
    _save(desk, record, "undid the last change")


def change_time(desk: Desk, record: Record[Clock], form: NewTime) -> None:
    clock = record.state
    was = _shown_time(desk, record)["at"]
    if desk.time(form.at) == was:
        raise Refused("That is the time that it has now. Give the new one.", field="at")
    clock.remember()
    clock.anchor = form.at
    if clock.rule == CUSTOM:
        starting.check_is_coming(desk, form.at, "at")
        clock.tasks[0].due = form.at
    else:
        starting.check_anchor(desk, RULES[clock.rule].anchor, form.at, "at")
        fresh = starting.tasks_of(desk, RULES[clock.rule], form.at)
        for task, moved in zip(clock.tasks, fresh, strict=False):
            task.due = moved.due
    if clock.repeat:
        clock.repeat.first, clock.repeat.at = form.at, form.at.astimezone(desk.zone).time()
    _save(desk, record, f"changed the time from {was} to {desk.time(form.at)}", form.reason)


def _shown_time(desk: Desk, record: Record[Clock]) -> dict[str, Any]:
    clock = record.state
    return {"at": desk.time(clock.tasks[0].due if clock.repeat else clock.anchor)}


def _running(*keys: str) -> When:
    return lambda desk, record: record.state.is_open and record.state.rule in keys


def _counting_from(*anchors: Anchor) -> list[str]:
    return [key for key, rule in RULES.items() if rule.anchor in anchors]


_BUTTONS = dict.fromkeys(duty.done for rule in RULES.values() for duty in rule.duties)
DONE_EARLY = Action(
    "done-early",
    "That one is done too",
    mark_occurrence_done,
    when=lambda desk, record: record.state.is_open and bool(record.state.repeat),
    hidden=True,
)
STEPS = (
    *map(_done_step, _BUTTONS),
    DONE_EARLY,
    Action(
        "last-done",
        "Last one was done",
        mark_last_done,
        when=lambda desk, record: record.state.is_open and bool(record.state.missed),
    ),
    Action(
        "contained",
        "Contained",
        partial(starting.change_209, key="209-final"),
        when=_running("209", "209-nr", "209-weekly"),
    ),
    Action(
        "move",
        "Change the time",
        change_time,
        form=NewTime,
        prefill=_shown_time,
        when=_running(CUSTOM, *_counting_from(Anchor.RELEASE, Anchor.FIRST_MEAL, Anchor.NEEDED)),
        more=True,
    ),
    Action(
        "correct-time",
        "Change the time",
        change_time,
        form=CorrectedTime,
        prefill=_shown_time,
        when=_running(*_counting_from(Anchor.HAPPENED)),
        more=True,
    ),
    Action(
        "weekly",
        "Report weekly",
        partial(starting.change_209, key="209-weekly"),
        when=_running("209", "209-nr"),
        more=True,
    ),
    Action(
        "daily",
        "Report daily",
        partial(starting.change_209, key="209"),
        when=_running("209-weekly"),
        more=True,
    ),
    Action(
        "stop",
        "Stop",
        stop,
        form=Stop,
        title="Stop the clock",
        submit="Stop it",
        when=lambda desk, record: record.state.is_open,
    ),
    Action("undo", "Undo", undo, when=lambda desk, record: bool(record.state.before), hidden=True),
)
