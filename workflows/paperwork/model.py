"""What is stored of a paper form that was filled in."""

from enum import StrEnum

from pydantic import BaseModel

from workflows.core.records import State


class Status(StrEnum):
    OPEN = "open"
    DONE = "done"
    VOID = "void"


class Marked(BaseModel):
    by: str
    when: str


class Filing(State):
    status: str = Status.OPEN
    about: str
    facts: list[tuple[str, str]]
    warnings: list[str]
    values: dict[str, str | bool]
    revision: int = 1
    marked: dict[str, Marked] = {}

    @property
    def is_open(self) -> bool:
        return self.status == Status.OPEN

    @property
    def subject(self) -> str:
        return self.about


class ManualOrder(Filing):
    """A manual resource order."""


class FlightRequest(Filing):
    """An aircraft flight request."""


class DemobWorksheet(Filing):
    """A demobilization travel worksheet."""
