"""A clock stores its own deadlines and wording, so a new edition moves none that is running."""

from datetime import datetime
from enum import StrEnum

from pydantic import BaseModel

from workflows.clocks.repeats import Repeat
from workflows.core.records import State

CUSTOM = "custom"
INFRARED = "infrared"


class Status(StrEnum):
    RUNNING = "running"
    DONE = "done"
    STOPPED = "stopped"


class Task(BaseModel):
    what: str
    due: datetime
    todo: str
    button: str = "Done"
    escalates: bool = True
    done_by: str = ""
    done_at: datetime | None = None


class Clock(State):
    status: str = Status.RUNNING
    rule: str = CUSTOM
    title: str
    about: str = ""
    desk: str
    source: str = ""
    counts_from: str = ""
    anchor: datetime
    tasks: list[Task]  # of a recurring clock, just the occurrence that is up now
    repeat: Repeat | None = None
    missed: datetime | None = None  # the occurrence before this one, if nobody marked it done
    last_done: Task | None = None  # that occurrence, if somebody did
    reason: str = ""
    notifies: str = ""  # the member ID of someone who asked to be reminded personally
    before: "Clock | None" = None  # what Undo goes back to

    @property
    def is_open(self) -> bool:
        return self.status == Status.RUNNING

    @property
    def subject(self) -> str:
        return ": ".join(filter(None, [self.title, self.about]))

    @property
    def waiting(self) -> list[Task]:
        return [task for task in self.tasks if self.is_open and not task.done_at]

    def keep_for_undo(self) -> None:
        self.before = self.model_copy(update={"before": None}, deep=True)
