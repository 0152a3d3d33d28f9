"""A checklist's card, and its ticks."""

from datetime import datetime

from pydantic import BaseModel

from standards.findings import Refused
from workflows.core.actions import RecordAction
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, State
from workflows.core.ui.replies import Block, Lines, Para, Small

KIND = "checklist"
OPEN, DONE, CLOSED = "open", "done", "closed"


class Item(BaseModel):
    text: str
    by: str = ""
    at: datetime | None = None


class Ticks(State):
    status: str = OPEN
    checklist: str
    title: str
    about: str = ""
    desk: str
    source: str
    items: list[Item]

    @property
    def is_open(self) -> bool:
        return self.status == OPEN

    @property
    def subject(self) -> str:
        return f"{self.title}: {self.about}" if self.about else self.title

    @property
    def standing(self) -> str:
        count = f"{sum(bool(item.at) for item in self.items)} of {len(self.items)} ticked"
        return {OPEN: count, DONE: "Complete", CLOSED: f"Closed with {count}"}[self.status]

    def settle(self) -> None:
        self.status = DONE if all(item.at for item in self.items) else OPEN


def _item(record: Record[Ticks], number: str) -> Item:
    numbered = {str(n): item for n, item in enumerate(record.state.items)}
    if number not in numbered:
        raise Refused("That item is not on this checklist.")
    return numbered[number]


def tick(ctx: Context, record: Record[Ticks], number: str) -> None:
    item = _item(record, number)
    if item.at:
        raise Refused(f"{item.by} ticked that already, {ctx.time(item.at)}.")
    item.by, item.at = ctx.actor.name, ctx.now
    record.state.settle()
    ctx.save(record, "ticked an item" if record.state.is_open else "completed it", item.text)


def untick(ctx: Context, record: Record[Ticks], number: str) -> None:
    item = _item(record, number)
    if not item.at:
        raise Refused("That item is not ticked.")
    item.by, item.at = "", None
    record.state.settle()
    ctx.save(record, "unticked an item", item.text)


def close(ctx: Context, record: Record[Ticks]) -> None:
    record.state.status = CLOSED
    ctx.save(record, "closed it")


def reopen(ctx: Context, record: Record[Ticks]) -> None:
    record.state.settle()
    ctx.save(record, "reopened it")


def _is_tickable(ctx: ReadContext, record: Record[Ticks]) -> bool:
    return record.state.status != CLOSED


TICK = RecordAction(
    "tick", "Tick", tick, when=_is_tickable, takes_arg=True, hidden=True, any_version=True
)
UNTICK = RecordAction(
    "untick", "Undo", untick, when=_is_tickable, takes_arg=True, hidden=True, any_version=True
)
STEPS = (
    TICK,
    UNTICK,
    RecordAction("close", "Close", close, when=lambda ctx, record: record.state.is_open),
    RecordAction(
        "reopen", "Reopen", reopen, when=lambda ctx, record: record.state.status == CLOSED
    ),
)


def card(ctx: ReadContext, record: Record[Ticks]) -> list[Block]:
    """A ticked item keeps its place, so that the next one stays under the thumb."""
    ticks = record.state
    lines = [
        f"✅ {item.text} ({item.by})" if item.at else f"⬜ {item.text}" for item in ticks.items
    ]
    if ticks.status == CLOSED:
        return [Lines(lines), Small(ticks.source)]
    rows = [
        Para(line, record.button(UNTICK if item.at else TICK, arg=str(n)))
        for n, (item, line) in enumerate(zip(ticks.items, lines, strict=True))
    ]
    return [*rows, Small(ticks.source)]
