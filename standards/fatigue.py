"""Work and rest, the driving limits, and being home by 2200."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, tzinfo
from math import ceil

from standards import figures
from standards.findings import Finding, block, warn
from standards.limits import hours
from standards.times import show_duration

_DAY = timedelta(days=1)


def rest_earned(worked: timedelta) -> timedelta:
    """The rest that a shift earns, rounded up to the minute so that it is never short."""
    minute = timedelta(minutes=1)
    return ceil(worked / minute / figures.WORK_HOURS_PER_REST_HOUR.value) * minute


def check_shift(worked: timedelta, rested: timedelta | None = None) -> Iterator[Finding]:
    ratio = figures.WORK_HOURS_PER_REST_HOUR
    if rested is not None and rested < rest_earned(worked):
        short = show_duration(rest_earned(worked) - rested)
        yield warn(
            f"The rest is {short} short of {ratio.value}:1. Get back to it as soon as possible. "
            "Days in a row below it need the IC's or agency administrator's justification.",
            ratio.source,
        )
    if worked > figures.LONGEST_SHIFT.value:
        yield warn(
            f"A shift of {show_duration(worked)} is over {hours(figures.LONGEST_SHIFT)} hours. "
            "The IC or agency administrator must justify it in the daily records, with what was "
            "done about fatigue.",
            figures.LONGEST_SHIFT.source,
        )


@dataclass(frozen=True)
class Drive:
    """A trip made in one duty day, with the driving shared evenly."""

    length: timedelta
    zone: tzinfo
    destination_zone: tzinfo
    drivers: int = 1
    leaves: datetime | None = None
    worked: timedelta = timedelta()  # on duty before leaving
    rested: timedelta | None = None  # off duty before this shift
    homeward: bool | None = None  # None when it was not said
    northern_rockies: bool = False
    stops: timedelta = timedelta()  # on duty, but not at the wheel

    @property
    def on_the_road(self) -> timedelta:
        """The time from leaving to arriving."""
        return self.length + self.stops

    @property
    def arrives(self) -> datetime | None:
        if self.leaves:
            return self.leaves + self.on_the_road
        return None

    @property
    def longest_day(self) -> timedelta:
        """The longest drive that these drivers can make in a fresh duty day."""
        return min(figures.MOST_DRIVING.value * self.drivers, figures.LONGEST_SHIFT.value)

    @property
    def days(self) -> int:
        return ceil(self.length / self.longest_day)


def home_by(leaves: datetime, zone: tzinfo) -> datetime:
    """The time to be home by: 2200 there, on the day that the travel starts."""
    day = leaves.astimezone(zone).date()
    return datetime.combine(day, figures.HOME_BY.value, zone).astimezone(UTC)


def is_home_late(leaves: datetime, arrives: datetime, zone: tzinfo) -> bool:
    return arrives > home_by(leaves, zone)


def check_drive(drive: Drive) -> list[Finding]:
    found = [*_check_drivers(drive), *check_shift(drive.worked + drive.on_the_road)]
    if drive.leaves and drive.arrives:
        late = is_home_late(drive.leaves, drive.arrives, drive.destination_zone)
        if late and drive.homeward is not False:
            found.append(late_home(drive.northern_rockies, sure=bool(drive.homeward)))
        if drive.northern_rockies:
            found += _check_night(drive, drive.leaves)
    return found


def late_home(northern_rockies: bool, *, sure: bool = True) -> Finding:
    """The finding for getting home late. Only the Northern Rockies supplement forbids it."""
    limit = figures.NR_HOME_BY if northern_rockies else figures.HOME_BY
    who = "They get" if sure else "If this is the trip home, they get"
    advice = "Leave earlier, stop overnight, or release them the next day."
    text = f"{who} in after {limit.value:%H%M} local. {advice}"
    if northern_rockies and sure:
        return block(text, limit.source)
    return warn(text, limit.source)


def _check_drivers(drive: Drive) -> Iterator[Finding]:
    most, rest = figures.MOST_DRIVING, figures.REST_BEFORE_DRIVING
    if drive.length > most.value * drive.drivers:
        yield block(
            f"That is {show_duration(drive.length / drive.drivers)} at the wheel, and a driver's "
            f"limit is {hours(most)} hours in a duty day.",
            most.source,
        )
    if drive.rested is not None and drive.rested < rest.value:
        yield block(
            f"A driver needs {hours(rest)} hours in a row off duty before the shift, and has had "
            f"{show_duration(drive.rested)}. The only exception is an immediate and critical "
            "suppression or safety need.",
            rest.source,
        )


def _check_night(drive: Drive, leaves: datetime) -> Iterator[Finding]:
    night, stint = figures.NR_NIGHT_DRIVING, figures.NR_NIGHT_STINT
    local = leaves.astimezone(drive.zone)
    dusk, dawn = figures.NR_NIGHT_MOBILIZATION.value
    if not drive.homeward and not dawn <= local.time() < dusk:
        text = f"The Northern Rockies does not normally mobilize from {dusk:%H%M} to {dawn:%H%M}."
        yield warn(text, figures.NR_NIGHT_MOBILIZATION.source)
    dark = _night_begins(local, night.value)
    if leaves + drive.on_the_road <= dark:
        return
    night_hours = "From {:%H%M} to {:%H%M}".format(*night.value)
    if leaves + drive.on_the_road - max(dark, leaves) <= stint.value:
        text = f"the destination is within {hours(stint)} hours, so a fit driver may go on."
        yield warn(f"Some of it is at night. {night_hours} {text}", night.source)
        return
    finding = warn if drive.drivers > 1 else block
    yield finding(
        f"{night_hours}, with over {hours(stint)} hours to go, drivers must change every "
        f"{hours(stint)} hours and have had {hours(figures.NR_REST_BEFORE_NIGHT_DRIVING)} hours "
        "off duty.",
        night.source,
    )


def _night_begins(local: datetime, night: tuple[time, time]) -> datetime:
    """The start of the night that is under way, or else of the next."""
    day = local.date() - _DAY if local.time() < night[1] else local.date()
    return datetime.combine(day, night[0], local.tzinfo).astimezone(UTC)
