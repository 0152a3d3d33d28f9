"""A clock's card and JSON, and the list of the clocks that can be started."""

from dataclasses import replace
from typing import Any

from standards.clocks import RULES, ClockRule
from workflows.clocks.model import CUSTOM, Clock, Task
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Facts,
    Lines,
    Para,
    Reply,
    Small,
    line_button,
)
from workflows.core.ui.text import Bold, Code, Text


def _line(ctx: ReadContext, clock: Clock, task: Task) -> Text:
    due = f"{task.what} {ctx.time(task.due)}"
    if task.done_at:
        return f"✅ {due}\n", f"{task.done_by} marked it done, {ctx.time(task.done_at)}."
    if not clock.is_open:
        return due
    return "🔴 " if task.due <= ctx.now else "", Bold(due), f"\n{task.todo}"


def card(ctx: ReadContext, record: Record[Clock]) -> list[Block]:
    clock = record.state
    # Undo goes here, and not with the other buttons, to keep it off the reminders.
    undo = Button("Undo", record.press("undo")) if clock.before else None
    latest = max(clock.tasks, key=lambda task: task.done_at.timestamp() if task.done_at else 0)
    blocks: list[Block] = [
        Para(_line(ctx, clock, task), undo if task is latest else None) for task in clock.tasks
    ]
    if clock.is_open and clock.missed:
        blocks.append(Para(f"⚠️ The one due {ctx.time(clock.missed)} was not marked done."))
    last = clock.last_done
    if last:
        blocks.append(Para(f"✅ {last.done_by} marked the one due {ctx.time(last.due)} done."))
    facts = Facts([*clock_facts(ctx, clock), ("Reason", clock.reason)])
    return [*blocks, facts, Small(clock.source)]


def data(ctx: ReadContext, record: Record[Clock]) -> dict[str, Any]:
    clock = record.state
    return {
        "clock": clock.rule,
        "repeats": str(clock.repeat) if clock.repeat else None,
        "deadlines": [task.model_dump(include={"what", "due", "done_at"}) for task in clock.tasks],
    }


def clock_facts(ctx: ReadContext, clock: Clock) -> list[tuple[str, str]]:
    facts = []
    if clock.counts_from:
        facts.append((clock.counts_from, ctx.time(clock.anchor)))
    if clock.repeat and clock.is_open:
        zone = " Mountain" if clock.rule != CUSTOM and clock.repeat.days else ""
        facts.append(("Repeats", f"{clock.repeat}{zone}"))
    return facts


def with_urgent_notice(key: str, reply: Reply) -> Reply:
    """Put what must be done at once, if the rule has such a thing, at the top of a reply."""
    if key not in RULES or not RULES[key].first:
        return reply
    first = RULES[key].first
    return replace(reply, text=(first, " ", reply.text), blocks=[Para(Bold(first)), *reply.body])


def _rule_line(rule: ClockRule) -> Text:
    often = {0: "", 1: ", daily", 7: ", Fridays"}[rule.every_days]
    when = ", then ".join(duty.when for duty in rule.duties)
    return Code(rule.phrases[0]), f"  {rule.title}: {when}{often}"


def list_clocks() -> Reply:
    blocks: list[Block] = [
        Para((Bold("Clocks"), "\nStart one with ", Code("/mob clock NAME INCIDENT TIME"), ".")),
        Lines([_rule_line(rule) for rule in RULES.values() if not rule.is_supplement]),
        Para(Bold("Northern Rockies")),
        Lines([_rule_line(rule) for rule in RULES.values() if rule.is_supplement]),
        Para((Bold("Your own"), "\n", Code("/mob clock 1500 call Lolo back"))),
        Small("There is no timer for flight following, which needs a staffed desk."),
        Controls([line_button("Start a clock", "clock"), line_button("What is running", "due")]),
    ]
    return Reply("The clocks that can be started", blocks, {"clocks": list(RULES)})
