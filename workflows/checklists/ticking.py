"""A checklist's card, and its ticks."""

from datetime import datetime

from pydantic import BaseModel

from standards.findings import Refused
from workflows.core.desk import Desk
from workflows.core.parts import Action
from workflows.core.records import Record, State
from workflows.core.replies import Block, Lines, Para, Small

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


def tick(desk: Desk, record: Record[Ticks], number: str) -> None:
    item = _item(record, number)
    if item.at:
        raise Refused(f"{item.by} ticked that already, {desk.time(item.at)}.")
    item.by, item.at = desk.actor.name, desk.now
    record.state.settle()
    desk.save(record, "ticked an item" if record.state.is_open else "completed it", item.text)


def untick(desk: Desk, record: Record[Ticks], number: str) -> None:
    item = _item(record, number)
    if not item.at:
        raise Refused("That item is not ticked.")
    item.by, item.at = "", None
    record.state.settle()
    desk.save(record, "unticked an item", item.text)


def close(desk: Desk, record: Record[Ticks]) -> None:
    record.state.status = CLOSED
    desk.save(record, "closed it")


def reopen(desk: Desk, record: Record[Ticks]) -> None:
    record.state.settle()
    desk.save(record, "reopened it")


def _is_tickable(desk: Desk, record: Record[Ticks]) -> bool:
    return record.state.status != CLOSED


TICK = Action(
    "tick", "Tick", tick, when=_is_tickable, takes_arg=True, hidden=True, any_version=True
)
UNTICK = Action(
    "untick", "Undo", untick, when=_is_tickable, takes_arg=True, hidden=True, any_version=True
)
STEPS = (
    TICK,
    UNTICK,
    Action("close", "Close", close, when=lambda desk, record: record.state.is_open),
    Action("reopen", "Reopen", reopen, when=lambda desk, record: record.state.status == CLOSED),
)


def card(desk: Desk, record: Record[Ticks]) -> list[Block]:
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
