"""`/mob due`, and the same on Home."""

import re
from collections.abc import Sequence
from typing import Any

from standards.findings import Refused, quoted
from standards.phrases import counted
from storage import reminders
from storage.records import Predicate, column
from workflows.core import audiences
from workflows.core.common_actions import OPEN, open_menu
from workflows.core.declarations import Command, HomeSection
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.reminder_rows import next_binding
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold, Text

PAGE = 20
ON_HOME = 8
_RUNNING = column.due_at.is_not(None)


def soonest(ctx: ReadContext, test: Predicate, most: int, skip: int = 0) -> list[Record[Any]]:
    return list(ctx.records.where(test, order=(column.due_at, column.id), most=most, skip=skip))


def _item(ctx: ReadContext, record: Record[Any]) -> dict[str, Any]:
    deadline = cards.next_deadline(ctx, record)
    return cards.data(ctx, record) | (
        {"due": deadline.due, "what": deadline.what} if deadline else {}
    )


def _line(ctx: ReadContext, record: Record[Any]) -> Text:
    """A request that is needed before its deadline must not look as if it could wait for that."""
    deadlines = record.type.deadlines(ctx, record)
    first = next_binding(deadlines)
    sooner = [
        one.due for one in deadlines if one.name == "needed" and first and one.due < first.due
    ]
    needed = [(" · ", Bold(f"needed {ctx.time(at)}")) for at in sooner]
    return cards.deadline_line(ctx, record, first), *needed


def due(ctx: ReadContext, text: str) -> Reply:
    if not (asked := re.fullmatch(r"(?i)(?:(?:page\s*)?([1-9][0-9]{0,5}))?", text)):
        raise Refused(f"{quoted(text)} is not a page. Type /mob due, or /mob due page 2.")
    total = ctx.records.count(_RUNNING)
    if not total:
        return Reply(f"Nothing is due at {ctx.center}.", data={"items": [], "total": 0})
    pages = -(-total // PAGE)
    page = min(int(asked[1] or 1), pages)
    shown = soonest(ctx, _RUNNING, PAGE, (page - 1) * PAGE)
    overdue = ctx.records.count(column.due_at <= ctx.now)
    lead = f"{counted(total, 'clock')} running at {ctx.center}" + f", {overdue} overdue" * bool(
        overdue
    )
    turns = [("Previous", page - 1), ("Next", page + 1)]
    paging = [line_button(label, f"due page {to}") for label, to in turns if 1 <= to <= pages]
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([_line(ctx, record) for record in shown]),
        Controls([open_menu(shown), *paging]),
        Small(f"Page {page} of {pages}" if pages > 1 else ""),
    ]
    return Reply(lead, blocks, {"items": [_item(ctx, one) for one in shown], "total": total})


def _section(
    ctx: ReadContext, heading: str, shown: Sequence[Record[Any]], total: int
) -> list[Block]:
    if not shown:
        return []
    rows = [Para(_line(ctx, record), record.button(OPEN)) for record in shown]
    more = [Para(f"And {total - len(shown):,} more.", line_button("See all", "due"))] * (
        total > len(shown)
    )
    return [Para(Bold(f"{heading} ({total:,})")), *rows, *more]


def _waiting_on_me(ctx: ReadContext) -> list[Block]:
    rows = reminders.for_audience(ctx.db, audiences.user(ctx.actor.id))
    mine = list(ctx.records.where(column.id.in_([row.record_id for row in rows])))
    return _section(ctx, "Waiting on you", mine[: ON_HOME * 2], len(mine))


def _overdue(ctx: ReadContext) -> list[Block]:
    test = column.due_at <= ctx.now
    return _section(ctx, "Overdue", soonest(ctx, test, ON_HOME), ctx.records.count(test))


def _due_next(ctx: ReadContext) -> list[Block]:
    test = column.due_at > ctx.now
    shown = _section(ctx, "Due next", soonest(ctx, test, ON_HOME), ctx.records.count(test))
    return shown or [Para((Bold("Due next"), "\nNothing is coming due."))]


VERB = Command(
    "due",
    "What is overdue, and what is due next",
    due,
    examples=["due", "due page 2"],
    needs_center=True,
    shareable=True,
    menu="What is due",
    order=5,
)
WAITING_ON_ME_SECTION = HomeSection(10, _waiting_on_me)
OVERDUE_SECTION = HomeSection(20, _overdue)
DUE_NEXT_SECTION = HomeSection(30, _due_next)
