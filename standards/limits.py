"""The limits that the workflows enforce. Each stands once, with the section that sets it."""

from dataclasses import dataclass
from datetime import time, timedelta
from typing import Generic, TypeVar

from standards.sources import Source, national, northern_rockies

T = TypeVar("T")


@dataclass(frozen=True)
class Limit(Generic[T]):
    value: T
    source: Source


def hours(limit: Limit[timedelta]) -> int:
    return limit.value // timedelta(hours=1)


def minutes(limit: Limit[timedelta]) -> int:
    return limit.value // timedelta(minutes=1)


_UTF = national(10, "Unable to Fill (UTF) Procedure")
UTF_WINDOW = Limit(timedelta(hours=48), _UTF)
NR_CONFIRMATION = Limit(timedelta(minutes=30), northern_rockies("Unable to Fill (UTF) Procedure"))
LOCAL_PART_LENGTH = Limit(6, national(10, "Resource Mobilization"))

_INTERNATIONAL = national(10, "Dispatch Procedures for International Mobilization")
MANIFEST_LEAD = Limit(timedelta(hours=72), _INTERNATIONAL)
MANIFEST_REVIEW = Limit(timedelta(hours=48), _INTERNATIONAL)
FEDERAL_APPROVAL_DAYS = Limit(
    (3, 7), national(10, "Processes for International Mobilization of Federal Resources")
)

_EXTENSION = national(10, "Assignment Extension")
ASSIGNMENT_DAYS = Limit(14, national(10, "Length of Assignment"))
MOST_ADDED_DAYS = Limit(14, _EXTENSION)
LONGEST_ASSIGNMENT_DAYS = Limit(30, _EXTENSION)
MOST_DAYS_WITHOUT_DAYS_OFF = Limit(21, _EXTENSION)
DAYS_OFF_DURING = Limit(2, _EXTENSION)
DAYS_OFF_AFTER = Limit(3, national(10, "Days Off"))

_TEAM_REST = national(20, "NMAC Management of IMTs")
TEAM_REST_DAYS = Limit(7, _TEAM_REST)
TEAM_REST_EARNED_AFTER_DAYS = Limit(7, _TEAM_REST)
CIMT_COORDINATOR_LEVEL = Limit(3, national(10, "Preparedness Level Actions Taken by NICC/NMAC"))
RATIONALE_LEVEL = Limit(4, CIMT_COORDINATOR_LEVEL.source)

CIMT_MINIMUM = Limit(24, national(20, "CIMT Configuration"))
CIMT_MAXIMUM = Limit(75, CIMT_MINIMUM.source)
TYPE3_MINIMUM = Limit(10, national(20, "Type 3 Incident Management Teams"))
TYPE3_MAXIMUM = Limit(35, TYPE3_MINIMUM.source)
ALL_HAZARD_MINIMUM = Limit(8, national(20, "IMT Assignment to All-Hazard Incidents"))
ALL_HAZARD_MAXIMUM = Limit(20, ALL_HAZARD_MINIMUM.source)

_ROTATION = national(20, "CIMT National Rotation Process")
ROTATION_WEEKDAY = Limit(3, _ROTATION)  # Thursday, counting Monday as 0
ROTATION_TIME = Limit(time(0, 1), _ROTATION)
ROTATION_POSTED_BY = Limit((4, 1), _ROTATION)  # month and day
PEAK_MONTHS = Limit(range(5, 10), _ROTATION)
PEAK_AREAS = Limit(6, _ROTATION)
OFF_PEAK_AREAS = Limit(2, _ROTATION)
PLACE_KEPT_IF_CANCELED_WITHIN = Limit(timedelta(hours=72), _ROTATION)
PREPOSITION_COUNTS_AFTER = Limit(timedelta(hours=96), _ROTATION)
PREPOSITION_NMAC_AFTER_DAYS = Limit(7, _ROTATION)
ASSIGNMENTS_A_YEAR = Limit(3, _ROTATION)

BUYING_TEAM_ON_CALL_DAYS = Limit(14, national(20, "BUYTs Rotation Process"))
BUYING_TEAM_MOST_SUBSTITUTES = Limit(2, BUYING_TEAM_ON_CALL_DAYS.source)
