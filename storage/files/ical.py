"""Deadlines and rotation weeks as an iCalendar file (RFC 5545)."""

import uuid
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime

# Every id ever exported derives from this. Changing it would double people's calendars.
_NAMESPACE = uuid.UUID("6f0c1a52-8d3e-4b7a-9c41-2e5d7b90a3f6")
# RFC 5545 requires at least one component. This one shows nothing in a calendar with no entries.
_UTC_ZONE = """BEGIN:VTIMEZONE
TZID:UTC
BEGIN:STANDARD
DTSTART:19700101T000000
TZOFFSETFROM:+0000
TZOFFSETTO:+0000
END:STANDARD
END:VTIMEZONE
"""


@dataclass(frozen=True)
class Event:
    """A calendar entry. `key` never includes the time, so a moved deadline replaces its entry."""

    key: str
    title: str
    starts: datetime | date
    ends: datetime | date | None = None
    details: str = ""
    version: int = 0  # a calendar takes the entry with the higher one


def write_ics(name: str, events: Iterable[Event], now: datetime) -> bytes:
    import icalendar

    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//mobdesk//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", name)
    for event in events:
        entry = icalendar.Event()
        entry.add("uid", f"{uuid.uuid5(_NAMESPACE, event.key)}@mobdesk")
        entry.add("dtstamp", _utc(now))
        entry.add("sequence", event.version)
        entry.add("summary", event.title)
        entry.add("dtstart", _utc(event.starts))
        if event.ends:
            entry.add("dtend", _utc(event.ends))
        if event.details:
            entry.add("description", event.details)
        entry.add("transp", "TRANSPARENT")  # a deadline makes nobody busy
        calendar.add_component(entry)
    if not calendar.subcomponents:
        calendar.add_component(icalendar.Timezone.from_ical(_UTC_ZONE))
    return bytes(calendar.to_ical())


def _utc(when: datetime | date) -> datetime | date:
    return when.astimezone(UTC) if isinstance(when, datetime) else when
