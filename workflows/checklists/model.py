"""A checklist that a desk has started, with who checked off each item."""

from datetime import datetime
from enum import StrEnum

from pydantic import BaseModel

from workflows.core.records import State


class Status(StrEnum):
    OPEN = "open"
    DONE = "done"
    CLOSED = "closed"


class Item(BaseModel):
    text: str
    by: str = ""
    at: datetime | None = None


class Checklist(State):
    status: str = Status.OPEN
    checklist: str
    title: str
    about: str = ""
    desk: str
    source: str
    items: list[Item]

    @property
    def is_open(self) -> bool:
        return self.status == Status.OPEN

    @property
    def subject(self) -> str:
        return ": ".join(filter(None, [self.title, self.about]))

    def update_status(self) -> None:
        self.status = Status.OPEN
        if all(item.at for item in self.items):
            self.status = Status.DONE
