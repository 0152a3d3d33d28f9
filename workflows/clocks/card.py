"""What a clock's card says."""

from typing import Any

from workflows.clocks.model import Clock, Task
from workflows.clocks.starting import echo
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.core.replies import Block, Button, Facts, Para, Small
from workflows.core.text import Bold, Text


def _line(desk: Desk, clock: Clock, task: Task) -> Text:
    due = f"{task.what} {desk.time(task.due)}"
    if task.done_at:
        return f"✅ {due}\n{task.done_by} marked it done, {desk.time(task.done_at)}."
    if not clock.is_open:
        return due
    return "🔴 " if task.due <= desk.now else "", Bold(due), f"\n{task.todo}"


def card(desk: Desk, record: Record[Clock]) -> list[Block]:
    clock = record.state
    # Undo stands here, and not among the steps, to keep it off the reminders.
    undo = Button("Undo", record.press("undo")) if clock.before else None
    latest = max(clock.tasks, key=lambda task: task.done_at.timestamp() if task.done_at else 0)
    missed, last = clock.is_open and clock.missed, clock.last_done
    return [
        *(Para(_line(desk, clock, task), undo if task is latest else None) for task in clock.tasks),
        Para(f"⚠️ The one due {desk.time(missed)} was not marked done." if missed else ""),
        Para(f"✅ {last.done_by} marked the one due {desk.time(last.due)} done." if last else ""),
        Facts([*echo(desk, clock), ("Reason", clock.reason)]),
        Small(clock.source),
    ]


def data(desk: Desk, record: Record[Clock]) -> dict[str, Any]:
    clock = record.state
    return {
        "clock": clock.rule,
        "repeats": str(clock.repeat) if clock.repeat else None,
        "deadlines": [task.model_dump(include={"what", "due", "done_at"}) for task in clock.tasks],
    }
