"""The weeks of the national CIMT rotation."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, tzinfo

from standards import limits
from standards.findings import Finding, warn
from standards.spelling import counted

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
        """Any day in the peak months makes it a peak week."""
        days = (self.thursday + timedelta(days=n) for n in range(WEEK.days))
        return any(day.month in limits.PEAK_MONTHS.value for day in days)

    @property
    def areas_required(self) -> int:
        return (limits.PEAK_AREAS if self.is_peak else limits.OFF_PEAK_AREAS).value


def week_at(moment: datetime, zone: tzinfo) -> Week:
    day = moment.astimezone(zone).date()
    since = (day.weekday() - limits.ROTATION_WEEKDAY.value) % WEEK.days
    week = Week(day - timedelta(days=since), zone)
    return week if week.starts <= moment else week.shifted(-1)


def check_areas(week: Week, areas: Sequence[str]) -> list[Finding]:
    """NMAC may change the number, so a mismatch only warns."""
    required = week.areas_required
    if len(areas) == required or (week.is_peak and len(areas) > required):
        return []
    text = (
        f"This week lists {counted(len(areas), 'area')}, where the standard is "
        f"{'at least ' * week.is_peak}{required}. NMAC may have changed the number."
    )
    return [warn(text, SOURCE)]
