"""What can be done to a clock, and when."""

from collections.abc import Callable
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

When = Callable[[Desk, Record[Clock]], bool]


def _save(desk: Desk, record: Record[Clock], action: str, note: str = "") -> None:
    desk.save(record, action, note)
    keep_turning(desk, record.state)


def _done_step(button: str) -> Action:
    def mark_done(desk: Desk, record: Record[Clock]) -> None:
        clock = record.state
        clock.remember()
        task = next(task for task in clock.waiting if task.button == button)
        which = f"{task.what} {desk.time(task.due)}"
        if clock.repeat:
            task.due, clock.missed = clock.repeat.after(max(task.due, desk.now)), None
            _save(desk, record, "marked it done", f"{which}; next {desk.time(task.due)}")
            return
        task.done_by, task.done_at = desk.actor.name, desk.now
        clock.status = Status.RUNNING if clock.waiting else Status.DONE
        _save(desk, record, "marked it done" if button == "Done" else f'marked "{button}"', which)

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
        fresh = starting.tasks_of(desk, RULES[clock.rule], form.at)
        for task, moved in zip(clock.tasks, fresh, strict=False):
            task.due = moved.due
    if clock.repeat:
        clock.repeat.first, clock.repeat.at = form.at, form.at.astimezone(desk.zone).time()
    _save(desk, record, f"changed the time from {was} to {desk.time(form.at)}", form.reason)


def correct_time(desk: Desk, record: Record[Clock], form: CorrectedTime) -> None:
    starting.check_happened(desk, form.at, "at")
    change_time(desk, record, form)


def _shown_time(desk: Desk, record: Record[Clock]) -> dict[str, Any]:
    clock = record.state
    return {"at": desk.time(clock.tasks[0].due if clock.repeat else clock.anchor)}


def _becomes(key: str, action: str) -> Callable[[Desk, Record[Clock]], None]:
    """An ICS-209 goes weekly, daily again, or final."""

    def change(desk: Desk, record: Record[Clock]) -> None:
        old, new = record.state, starting.by_rule(desk, starting.in_force(desk, key))
        old.remember()
        new.about, new.desk, new.before = old.about, old.desk, old.before
        record.state = new
        _save(desk, record, action, f"next {desk.time(new.anchor)}")

    return change


def _running(*keys: str) -> When:
    return lambda desk, record: record.state.is_open and record.state.rule in keys


def _counting_from(*anchors: Anchor) -> list[str]:
    return [key for key, rule in RULES.items() if rule.anchor in anchors]


_BUTTONS = dict.fromkeys(duty.done for rule in RULES.values() for duty in rule.duties)
STEPS = (
    *map(_done_step, _BUTTONS),
    Action(
        "last-done",
        "Last one was done",
        mark_last_done,
        when=lambda desk, record: record.state.is_open and bool(record.state.missed),
    ),
    Action(
        "contained",
        "Contained",
        _becomes("209-final", "said the fire is contained"),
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
        "Correct the time",
        correct_time,
        form=CorrectedTime,
        prefill=_shown_time,
        when=_running(*_counting_from(Anchor.HAPPENED)),
        more=True,
    ),
    Action(
        "weekly",
        "Report weekly",
        _becomes("209-weekly", "made it weekly"),
        when=_running("209", "209-nr"),
        more=True,
    ),
    Action(
        "daily",
        "Report daily",
        _becomes("209", "made it daily"),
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
