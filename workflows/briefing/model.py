"""A briefing stores its own text, since it is the record of what was handed over."""

from datetime import datetime
from enum import StrEnum

from pydantic import BaseModel

from workflows.core.records import State

RECORD_TYPE = "briefing"
MOST_LINES = 12  # in a section


class Status(StrEnum):
    WAITING = "waiting"
    ACKNOWLEDGED = "acknowledged"
    REPLACED = "replaced"


class Section(BaseModel):
    heading: str
    lines: list[str]
    total: int
    if_empty: str = ""  # shown when the section is empty, if that is worth knowing


class Draft(BaseModel):
    at: datetime
    since: datetime
    until: datetime  # the end of the coming shift
    sections: list[Section]


class Note(BaseModel):
    by_id: str
    by: str
    at: datetime
    text: str


class Briefing(State):
    status: str = Status.WAITING
    title: str
    desk: str
    draft: Draft
    takes_over_at: datetime
    notes: list[Note] = []
    off_going: dict[str, str] = {}  # names by user id
    on_coming_id: str = ""
    on_coming: str = ""
    acknowledged_at: datetime | None = None

    @property
    def is_open(self) -> bool:
        return self.status == Status.WAITING
