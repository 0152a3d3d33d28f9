"""`/mob due`, and the same on Home."""

import math
from typing import Any

from commands.general import queries
from commands.general.due_filter import DueFilter, read_filter
from standards.phrases import counted
from workflows.core import audiences
from workflows.core.common_actions import OPEN, open_menu, several_button
from workflows.core.declarations import Command, HomeSection
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.reminder_rows import next_binding
from workflows.core.ui import cards, incident_lists
from workflows.core.ui.replies import Block, Controls, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold, Text

PAGE_SIZE = 20
MOST_ON_HOME = 8


def _json(ctx: ReadContext, record: Record[Any]) -> dict[str, Any]:
    deadline = cards.next_deadline(ctx, record)
    if not deadline:
        return cards.data(ctx, record)
    return cards.data(ctx, record) | {"due": deadline.due, "what": deadline.what}


def _needed_sooner(ctx: ReadContext, record: Record[Any]) -> Text:
    """Return the end of a record's line, if it is needed before its next deadline."""
    deadlines = record.type.deadlines(ctx, record)
    first = next_binding(deadlines)
    return [
        (" · ", Bold(f"needed {ctx.time(deadline.due)}"))
        for deadline in deadlines
        if deadline.name == "needed" and first and deadline.due < first.due
    ]


def _line(ctx: ReadContext, record: Record[Any]) -> Text:
    return cards.deadline_line(ctx, record), _needed_sooner(ctx, record)


def _line_under_incident(ctx: ReadContext, record: Record[Any]) -> Text:
    deadline = cards.next_deadline(ctx, record)
    if not deadline:
        return _line(ctx, record)
    return incident_lists.item_line(ctx, record, deadline), _needed_sooner(ctx, record)


def due(ctx: ReadContext, text: str) -> Reply:
    wanted, page = read_filter(ctx, text)
    records, total, overdue = queries.due_page(ctx, wanted, PAGE_SIZE, (page - 1) * PAGE_SIZE)
    narrowing = wanted.in_words(ctx)
    if not total:
        return _nothing_due(ctx, narrowing)
    pages = math.ceil(total / PAGE_SIZE)
    if page > pages:
        return due(ctx, f"{wanted.line} page {pages}".removeprefix("due "))
    headline = f"{counted(total, 'clock')} running at {ctx.center}"
    if overdue:
        headline += f", {overdue} overdue"
    if narrowing:
        headline += f" ({narrowing})"
    turns = [("Previous", page - 1), ("Next", page + 1)]
    paging = [
        line_button(label, f"{wanted.line} page {to}") for label, to in turns if 1 <= to <= pages
    ]
    blocks: list[Block] = [
        Para(Bold(headline)),
        *incident_lists.by_incident((one, _line_under_incident(ctx, one)) for one in records),
        Controls([*several_button(ctx, records), open_menu(records), *paging]),
        Small(f"Page {page} of {pages}" if pages > 1 else ""),
    ]
    items = [_json(ctx, record) for record in records]
    return Reply(headline, blocks, {"items": items, "total": total})


def _nothing_due(ctx: ReadContext, narrowing: str) -> Reply:
    data: dict[str, Any] = {"items": [], "total": 0}
    if not narrowing:
        return Reply(f"Nothing is due at {ctx.center}.", data=data)
    message = f"Nothing is due at {ctx.center} ({narrowing})."
    return Reply(message, [Para(message, line_button("See all", "due"))], data)


def _section(ctx: ReadContext, heading: str, shown: list[Record[Any]], total: int) -> list[Block]:
    if not shown:
        return []
    rows = [Para(_line(ctx, record), record.button(OPEN)) for record in shown]
    if total > len(shown):
        rows.append(Para(f"And {total - len(shown):,} more.", line_button("See all", "due")))
    return [Para(Bold(f"{heading} ({total:,})")), *rows]


def _waiting_on_me(ctx: ReadContext) -> list[Block]:
    mine = queries.records_waiting_on(ctx, audiences.user(ctx.actor.id))
    return _section(ctx, "Waiting on you", mine[: MOST_ON_HOME * 2], len(mine))


def _overdue(ctx: ReadContext) -> list[Block]:
    records, total, _ = queries.due_page(ctx, DueFilter(overdue=True), MOST_ON_HOME)
    return _section(ctx, "Overdue", records, total)


def _due_next(ctx: ReadContext) -> list[Block]:
    records, total = queries.coming_due(ctx, MOST_ON_HOME)
    if not records:
        return [Para((Bold("Due next"), "\nNothing is coming due."))]
    return _section(ctx, "Due next", records, total)


COMMAND = Command(
    "due",
    "What is overdue, and what is due next",
    due,
    examples=["due", "due overdue", "due overhead tonight", "due mine", "due page 2"],
    needs_center=True,
    shareable=True,
    menu="What is due",
    order=5,
)
WAITING_ON_ME_SECTION = HomeSection(10, _waiting_on_me)
OVERDUE_SECTION = HomeSection(20, _overdue)
DUE_NEXT_SECTION = HomeSection(30, _due_next)
