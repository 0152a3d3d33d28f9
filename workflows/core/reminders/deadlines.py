"""Deadlines, and the times at which each is raised."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Annotated

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict

from standards.findings import Refused
from standards.times import read_duration
from workflows.core.ui.text import Text


def _read_span(value: object) -> object:
    try:
        return value if isinstance(value, timedelta) else read_duration(str(value))
    except Refused as refusal:
        raise ValueError(str(refusal)) from None


def _check_positive(span: timedelta) -> timedelta:
    if span <= timedelta():
        raise ValueError("it must be longer than zero")
    return span


Duration = Annotated[timedelta, BeforeValidator(_read_span), AfterValidator(_check_positive)]


class ReminderOffsets(BaseModel):
    """When to remind, around a deadline. There is always a reminder at the deadline itself."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    before: tuple[Duration, ...] = ()
    after: tuple[Duration, ...] = ()
    every: Duration | None = None  # from the last of `after` on

    def next_after(self, moment: datetime, due: datetime) -> datetime | None:
        """Return the first reminder time after `moment`, or None if there are no more."""
        fixed = [*(due - span for span in self.before), due, *(due + span for span in self.after)]
        coming = [at for at in fixed if at > moment]
        if coming:
            return min(coming)
        if not self.every:
            return None
        return max(fixed) + ((moment - max(fixed)) // self.every + 1) * self.every


@dataclass(frozen=True)
class ReminderSchedule:
    """Default offsets, under the name by which app.yaml can change them."""

    name: str
    steps: ReminderOffsets


def schedule(
    name: str, before: str = "", after: str = "", every: str | None = None
) -> ReminderSchedule:
    """Make a schedule, as in `schedule("utf", before="24h 4h 1h", after="1h", every="4h")`."""
    offsets = {"before": before.split(), "after": after.split(), "every": every}
    return ReminderSchedule(name, ReminderOffsets.model_validate(offsets))


@dataclass(slots=True)  # not frozen, which is slow to make by the 100,000
class Deadline:
    """Something that must happen by a time. A record's deadlines follow from its state."""

    name: str  # unique within its record
    what: str  # "UTF deadline"
    due: datetime
    schedule: ReminderSchedule
    todo: Text  # what to do, said before the deadline
    missed: Text | None = None  # said from the deadline on; `todo` if there is nothing to add
    audience: str | None = None  # the record's desk, unless given
    # A binding deadline is on the due list, notifies the coordinators when it is missed, and is
    # raised at once if it starts overdue. One that is not binding only nudges.
    binding: bool = True
    escalates: bool = True  # false keeps a binding deadline from notifying the coordinators
    # A few words that must show even on a line of a digest, once the deadline is missed.
    consequence: str = ""
    is_milestone: bool = False  # nothing is owed by then, so it is never shown as overdue
    notifies: str = ""  # the member ID of someone whom each of its reminders mentions
