"""The weeks of the national CIMT rotation."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, tzinfo

from standards import limits
from standards.findings import Finding, warn
from standards.phrases import counted

WEEK = timedelta(days=7)
SOURCE = limits.ROTATION_TIME.source


@dataclass(frozen=True)
class Week:
    thursday: date
    zone: tzinfo

    @property
    def starts(self) -> datetime:
        wall = datetime.combine(self.thursday, limits.ROTATION_TIME.value, self.zone)
        return wall.astimezone(UTC)

    @property
    def ends(self) -> datetime:
        return self.shifted(1).starts

    def shifted(self, weeks: int) -> "Week":
        return Week(self.thursday + weeks * WEEK, self.zone)

    @property
    def is_peak(self) -> bool:
        """Whether any day of the week falls in the peak months."""
        days = (self.thursday + timedelta(days=n) for n in range(WEEK.days))
        return any(day.month in limits.PEAK_MONTHS.value for day in days)

    @property
    def areas_required(self) -> int:
        if self.is_peak:
            return limits.PEAK_AREAS.value
        return limits.OFF_PEAK_AREAS.value


def week_at(moment: datetime, zone: tzinfo) -> Week:
    day = moment.astimezone(zone).date()
    since = (day.weekday() - limits.ROTATION_WEEKDAY.value) % WEEK.days
    week = Week(day - timedelta(days=since), zone)
    if week.starts <= moment:
        return week
    return week.shifted(-1)


def check_areas(week: Week, areas: Sequence[str]) -> list[Finding]:
    """Warn if a week lists an unusual number of areas. NMAC may change it, so nothing blocks."""
    required = week.areas_required
    if len(areas) == required or (week.is_peak and len(areas) > required):
        return []
    standard = f"at least {required}" if week.is_peak else str(required)
    text = f"This week lists {counted(len(areas), 'area')}, where the standard is {standard}."
    return [warn(f"{text} NMAC may have changed the number.", SOURCE)]
