"""How often a clock repeats. Hours are elapsed hours, and days go by the wall clock."""

import re
from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

from pydantic import BaseModel

from standards.dates import WEEKDAYS
from standards.findings import Refused, quoted
from standards.times import read_duration, show_duration
from workflows.core.reminders.recurrence import next_time

# Anything quicker would be a flight-following timer in all but name.
SHORTEST = timedelta(minutes=30)
LONGEST = timedelta(days=31)
_NAMED = {"hourly": "1h", "hour": "1h", "weekly": "7d", "week": "7d"} | dict.fromkeys(
    ("daily", "nightly", "day", "night", "morning", "evening"), "1d"
)


class Repeat(BaseModel):
    first: datetime
    zone: str
    at: time
    days: int = 0
    span: timedelta = timedelta()

    @classmethod
    def read(cls, text: str, first: datetime, zone: ZoneInfo) -> "Repeat":
        words = re.sub(r"^(?:every|each) ", "", text.lower())
        words = _NAMED.get(words, words)
        try:
            span = read_duration(words)
        except Refused:
            cause = (
                f"I did not understand {quoted(text)}. "
                "Type daily, weekly, every 2h or every 3 days."
            )
            raise Refused(cause, field="repeat") from None
        if not SHORTEST <= span <= LONGEST:
            limits = f"from every {show_duration(SHORTEST)} to every {show_duration(LONGEST)}"
            raise Refused(f"A clock can repeat {limits}.", field="repeat")
        at = first.astimezone(zone).time()
        if re.fullmatch(r"\d+ ?d\w*", words):
            return cls(first=first, zone=zone.key, at=at, days=span.days)
        return cls(first=first, zone=zone.key, at=at, span=span)

    def after(self, moment: datetime) -> datetime:
        if not self.days:
            return self.first + ((moment - self.first) // self.span + 1) * self.span
        zone = ZoneInfo(self.zone)
        while True:
            moment = next_time(moment, self.at, zone)
            apart = moment.astimezone(zone).date() - self.first.astimezone(zone).date()
            if apart.days % self.days == 0:
                return moment

    def __str__(self) -> str:
        if not self.days:
            return f"Every {show_duration(self.span)}"
        weekday = WEEKDAYS[self.first.astimezone(ZoneInfo(self.zone)).weekday()].title()
        days = {1: "Daily", 7: f"{weekday}s"}.get(self.days, f"Every {self.days} days")
        return f"{days} at {self.at:%H%M}"
