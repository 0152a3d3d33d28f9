"""How an assignment's days are counted, and the rest that follows it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Self

from standards import limits
from standards.choices import Choice
from standards.dates import show_date
from standards.findings import Finding, Refused, block, note, warn
from standards.sources import national

STANDARD_DAYS = limits.ASSIGNMENT_DAYS.value
MOST_UNBROKEN_DAYS = limits.MOST_DAYS_WITHOUT_DAYS_OFF.value
_DAYS_OFF = limits.DAYS_OFF_DURING.value
_EXTENSION = limits.MOST_ADDED_DAYS.source
_USUAL_TRAVEL_DAYS = 5  # this limit and the next are our own, to catch a mistyped date
_MOST_TRAVEL_DAYS = 60
TEAM_DAYS = national(10, "CIMT Length of Assignment and Mandatory Unavailability")


class ResourceKind(Choice):
    PERSON = "person", "Person"
    CREW = "crew", "Crew or module"
    TYPE_2_CREW = "type-2-crew", "Type 2 crew"
    EQUIPMENT = "equipment", "Equipment"
    HELICOPTER_CREW = "helicopter-crew", "Exclusive-use helicopter crew"
    CONTRACT_AIRCRAFT = "contract-aircraft", "Contract aircraft"
    CIMT = "cimt", "CIMT"
    NIMO = "nimo", "NIMO team"
    AREA_COMMAND = "area-command", "Area Command team"
    TYPE_3_TEAM = "type3", "Type 3 IMT"
    BUYING_TEAM = "buying", "Buying team"

    @property
    def is_team(self) -> bool:
        """Whether it is an incident management team, whose days follow its IC's travel."""
        return self in (
            ResourceKind.CIMT,
            ResourceKind.NIMO,
            ResourceKind.AREA_COMMAND,
            ResourceKind.TYPE_3_TEAM,
        )


class Employment(Choice):
    FEDERAL = "federal", "Federal"
    STATE_OR_LOCAL = "state-or-local", "State or local"
    AD = "ad", "AD hire"
    CONTRACT = "contract", "Contract"


class Mission(Choice):
    FIRE = "fire", "Wildland fire"
    ALL_HAZARD = "all-hazard", "All-hazard"
    FEMA = "fema", "All-hazard, under FEMA"


def days(count: int) -> timedelta:
    return timedelta(days=count)


@dataclass(frozen=True)
class AssignmentPeriod:
    """The days from the first full operational period to the last. Travel is outside them."""

    first_day: date
    length: int = STANDARD_DAYS  # days off included
    days_off: tuple[date, ...] = ()

    def day(self, number: int) -> date:
        return self.first_day + days(number - 1)

    def number(self, day: date) -> int:
        return (day - self.first_day).days + 1

    @property
    def last_day(self) -> date:
        return self.day(self.length)

    @property
    def work_days(self) -> int:
        return self.length - len(self.days_off)

    @property
    def added(self) -> int:
        """The work days beyond the standard assignment, over all its extensions."""
        return max(0, self.work_days - STANDARD_DAYS)

    @property
    def can_be_extended(self) -> bool:
        return self.added < limits.MOST_ADDED_DAYS.value

    def extended(self, added: int, off: Sequence[date] = (), today: date | None = None) -> Self:
        """A copy with more work days. `off` sets the days off, and `today` rules out the past."""
        most = limits.MOST_ADDED_DAYS.value
        if self.added + added > most:
            before = f", with the {self.added} already added," if self.added else ""
            left = most - self.added
            fix = f"Add {left} at most." if left else "Release the resource."
            text = f"{added}{before} is more than {most} added days. {fix}"
            raise Refused(block(text, _EXTENSION, "added"))
        length = self.work_days + added
        if length > MOST_UNBROKEN_DAYS or self.days_off:
            length += _DAYS_OFF
        return self._with_length(length, off, today)

    def until(self, last_day: date, off: Sequence[date] = (), today: date | None = None) -> Self:
        """A copy that runs to this last work day, if the limits allow it."""
        longest = limits.LONGEST_ASSIGNMENT_DAYS.value
        length = self.number(last_day)
        if length > longest:
            text = (
                f"{show_date(last_day, today)} would be day {length}, and an assignment lasts "
                f"{longest} days at most. The latest is {show_date(self.day(longest), today)}."
            )
            raise Refused(block(text, _EXTENSION, "last_day"))
        return self._with_length(self.ended(last_day).length, off, today)

    def ended(self, last_day: date) -> Self:
        """A copy that ends on the last day really worked, whatever had been approved."""
        if last_day < self.first_day:
            raise Refused(
                f"{show_date(last_day)} is before day 1, {show_date(self.first_day)}. "
                "Check the last work day.",
                field="last_day",
            )
        taken = tuple(day for day in self.days_off if day <= last_day)
        return replace(self, length=self.number(last_day), days_off=taken)

    def _with_length(self, length: int, off: Sequence[date], today: date | None) -> Self:
        if length <= MOST_UNBROKEN_DAYS:
            if off:
                text = (
                    f"Only an assignment of more than {MOST_UNBROKEN_DAYS} days includes days off."
                )
                raise Refused(f"{text} This one is {length}, so leave them out.", field="days_off")
            return replace(self, length=length, days_off=())
        chosen = tuple(sorted(set(off))) or self.days_off or self._usual_days_off(today)
        if len(chosen) != _DAYS_OFF or not all(
            1 < self.number(d) <= MOST_UNBROKEN_DAYS for d in chosen
        ):
            text = (
                f"Enter {_DAYS_OFF} different days off, after day 1 and "
                f"before day {MOST_UNBROKEN_DAYS + 1}: "
                f"from {show_date(self.day(2), today)} "
                f"to {show_date(self.day(MOST_UNBROKEN_DAYS), today)}."
            )
            raise Refused(block(text, _EXTENSION, "days_off"))
        return replace(self, length=length, days_off=chosen)

    def _usual_days_off(self, today: date | None) -> tuple[date, ...]:
        """Days 15 and 16, or the next two if day 15 has begun and so counts as worked."""
        first = max(STANDARD_DAYS, self.number(today) if today else 0) + 1
        if first + _DAYS_OFF - 1 > MOST_UNBROKEN_DAYS:
            text = (
                f"More than {MOST_UNBROKEN_DAYS} days needs {_DAYS_OFF} days off "
                f"before day {MOST_UNBROKEN_DAYS + 1}, "
                f"{show_date(self.day(MOST_UNBROKEN_DAYS + 1), today)}, and too few days are left. "
                "If they were taken, enter their dates. If not, release the resource."
            )
            raise Refused(block(text, _EXTENSION, "days_off"))
        return tuple(self.day(first + n) for n in range(_DAYS_OFF))


def team_first_day(ic_travels: date) -> date:
    """The day after the IC travels on the original order. A reassignment does not reset it."""
    return ic_travels + days(1)


def command_passes_by(tour: AssignmentPeriod) -> date:
    """The morning after a standard assignment, or the last work day of any other."""
    if tour.length == STANDARD_DAYS:
        return tour.last_day + days(1)
    return tour.last_day


def days_off_after(tour: AssignmentPeriod, home: date) -> list[date]:
    """The days off earned after `home`: the day of return travel, or of the last remote shift."""
    if tour.length < STANDARD_DAYS:
        return []
    return [home + days(n + 1) for n in range(limits.DAYS_OFF_AFTER.value)]


def team_available_on(tour: AssignmentPeriod, ic_home: date) -> date:
    if tour.length < limits.TEAM_REST_EARNED_AFTER_DAYS.value:
        return ic_home + days(1)
    return ic_home + days(limits.TEAM_REST_DAYS.value + 1)


def check_has_a_limit(resource: ResourceKind) -> list[Finding]:
    if resource is not ResourceKind.CONTRACT_AIRCRAFT:
        return []
    text = (
        "Contract aircraft have no length limit, so there are no days to count. For a Forest "
        "Service exclusive-use helicopter, the limit applies to the crew, so track the crew."
    )
    return [block(text, limits.ASSIGNMENT_DAYS.source, "resource")]


def check_home(tour: AssignmentPeriod, home: date, *, team: bool = False) -> list[Finding]:
    if home < tour.last_day:
        text = (
            f"Return travel on {show_date(home)} is before the last work day, "
            f"{show_date(tour.last_day)}. If the assignment ended early, enter that day too."
        )
        return [block(text, field="home")]
    gap = (home - tour.last_day).days
    text = f"Return travel is {gap} days after the last work day."
    if gap > _MOST_TRAVEL_DAYS:
        return [block(f"{text} Check the date.", field="home")]
    if team and gap > 1:
        start = f"The team must have started home by day {tour.length + 1}."
        return [warn(f"{text} {start}", TEAM_DAYS)]
    if gap > _USUAL_TRAVEL_DAYS:
        return [warn(f"{text} Check the date.")]
    return []


def about_days_off(employment: Employment) -> list[Finding]:
    source = limits.DAYS_OFF_AFTER.source
    if employment is Employment.STATE_OR_LOCAL:
        return [
            note("These days are federal policy. A state or local agency's may differ.", source)
        ]
    if employment is Employment.FEDERAL:
        return []
    who = "An AD hire" if employment is Employment.AD else "A contract resource"
    return [note(f"{who} is not paid for the days off after release.", source)]


def check_rest(
    resource: ResourceKind, usual: date, asked: date, *, by_nmac: bool, begun: bool
) -> list[Finding]:
    """Check a change to the day on which a team is available again."""
    source = limits.TEAM_REST_DAYS.source
    if asked >= usual:
        return []
    if resource is ResourceKind.TYPE_3_TEAM:
        text = f"Areas are encouraged to give a Type 3 team {limits.TEAM_REST_DAYS.value} days."
        return [warn(text, national(20, "Type 3 Incident Management Teams"))]
    if not by_nmac:
        text = f"Only NMAC can make a team available before {show_date(usual)}."
        return [block(f"{text} An area can only lengthen its rest.", source, "available_on")]
    late = "The rest has begun. NMAC should normally be asked before it starts."
    if begun:
        return [warn(late, TEAM_DAYS)]
    return []
