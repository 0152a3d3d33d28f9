"""`/mob due`, and the same on Home."""

import re
from collections.abc import Sequence
from typing import Any

from standards.findings import Refused, quoted
from standards.spelling import counted
from storage import reminders
from storage.records import Test, column
from workflows.core import audiences, cards
from workflows.core.common_steps import OPEN, open_menu
from workflows.core.desk import Desk
from workflows.core.parts import HomeSection, Verb
from workflows.core.records import Record
from workflows.core.reminding import next_binding
from workflows.core.replies import Block, Controls, Lines, Para, Reply, Small, runs
from workflows.core.text import Bold, Text

PAGE = 20
ON_HOME = 8
_RUNNING = column.due_at.is_not(None)


def soonest(desk: Desk, test: Test, most: int, skip: int = 0) -> list[Record[Any]]:
    return list(desk.records.where(test, order=(column.due_at, column.id), most=most, skip=skip))


def _item(desk: Desk, record: Record[Any]) -> dict[str, Any]:
    deadline = cards.next_deadline(desk, record)
    return cards.data(desk, record) | (
        {"due": deadline.due, "what": deadline.what} if deadline else {}
    )


def _line(desk: Desk, record: Record[Any]) -> Text:
    """A request that is needed before its deadline must not look as if it could wait for that."""
    deadlines = record.kind.deadlines(desk, record)
    first = next_binding(deadlines)
    sooner = [
        one.due for one in deadlines if one.name == "needed" and first and one.due < first.due
    ]
    needed = [(" · ", Bold(f"needed {desk.time(at)}")) for at in sooner]
    return cards.deadline_line(desk, record, first), *needed


def due(desk: Desk, text: str) -> Reply:
    if not (asked := re.fullmatch(r"(?i)(?:(?:page\s*)?([1-9][0-9]{0,5}))?", text)):
        raise Refused(f"{quoted(text)} is not a page. Type /mob due, or /mob due page 2.")
    total = desk.records.count(_RUNNING)
    if not total:
        return Reply(f"Nothing is due at {desk.center}.", data={"items": [], "total": 0})
    pages = -(-total // PAGE)
    page = min(int(asked[1] or 1), pages)
    shown = soonest(desk, _RUNNING, PAGE, (page - 1) * PAGE)
    overdue = desk.records.count(column.due_at <= desk.now)
    lead = f"{counted(total, 'clock')} running at {desk.center}" + f", {overdue} overdue" * bool(
        overdue
    )
    turns = [("Previous", page - 1), ("Next", page + 1)]
    paging = [runs(label, f"due page {to}") for label, to in turns if 1 <= to <= pages]
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([_line(desk, record) for record in shown]),
        Controls([open_menu(shown), *paging]),
        Small(f"Page {page} of {pages}" if pages > 1 else ""),
    ]
    return Reply(lead, blocks, {"items": [_item(desk, one) for one in shown], "total": total})


def _section(desk: Desk, heading: str, shown: Sequence[Record[Any]], total: int) -> list[Block]:
    if not shown:
        return []
    rows = [Para(_line(desk, record), record.button(OPEN)) for record in shown]
    more = [Para(f"And {total - len(shown):,} more.", runs("See all", "due"))] * (
        total > len(shown)
    )
    return [Para(Bold(f"{heading} ({total:,})")), *rows, *more]


def _waiting_on_me(desk: Desk) -> list[Block]:
    rows = reminders.for_audience(desk.db, audiences.user(desk.actor.id))
    mine = list(desk.records.where(column.id.in_([row.record_id for row in rows])))
    return _section(desk, "Waiting on you", mine[: ON_HOME * 2], len(mine))


def _overdue(desk: Desk) -> list[Block]:
    test = column.due_at <= desk.now
    return _section(desk, "Overdue", soonest(desk, test, ON_HOME), desk.records.count(test))


def _due_next(desk: Desk) -> list[Block]:
    test = column.due_at > desk.now
    shown = _section(desk, "Due next", soonest(desk, test, ON_HOME), desk.records.count(test))
    return shown or [Para((Bold("Due next"), "\nNothing is coming due."))]


VERB = Verb(
    "due",
    "What is overdue, and what is due next",
    due,
    examples=["due", "due page 2"],
    needs_center=True,
    shareable=True,
    menu="What is due",
    order=5,
)
PARTS = (
    VERB,
    HomeSection(10, _waiting_on_me),
    HomeSection(20, _overdue),
    HomeSection(30, _due_next),
)
