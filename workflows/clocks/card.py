"""What a clock's card says."""

from typing import Any

from workflows.clocks.model import Clock, Task
from workflows.clocks.starting import echo
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Button, Facts, Para, Small
from workflows.core.ui.text import Bold, Text


def _line(ctx: ReadContext, clock: Clock, task: Task) -> Text:
    due = f"{task.what} {ctx.time(task.due)}"
    if task.done_at:
        return f"✅ {due}\n{task.done_by} marked it done, {ctx.time(task.done_at)}."
    if not clock.is_open:
        return due
    return "🔴 " if task.due <= ctx.now else "", Bold(due), f"\n{task.todo}"


def card(ctx: ReadContext, record: Record[Clock]) -> list[Block]:
    clock = record.state
    # Undo stands here, and not among the steps, to keep it off the reminders.
    undo = Button("Undo", record.press("undo")) if clock.before else None
    latest = max(clock.tasks, key=lambda task: task.done_at.timestamp() if task.done_at else 0)
    missed, last = clock.is_open and clock.missed, clock.last_done
    return [
        *(Para(_line(ctx, clock, task), undo if task is latest else None) for task in clock.tasks),
        Para(f"⚠️ The one due {ctx.time(missed)} was not marked done." if missed else ""),
        Para(f"✅ {last.done_by} marked the one due {ctx.time(last.due)} done." if last else ""),
        Facts([*echo(ctx, clock), ("Reason", clock.reason)]),
        Small(clock.source),
    ]


def data(ctx: ReadContext, record: Record[Clock]) -> dict[str, Any]:
    clock = record.state
    return {
        "clock": clock.rule,
        "repeats": str(clock.repeat) if clock.repeat else None,
        "deadlines": [task.model_dump(include={"what", "due", "done_at"}) for task in clock.tasks],
    }
