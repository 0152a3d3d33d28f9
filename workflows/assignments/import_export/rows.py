"""An assignment as one row of a file: the columns, reading a row, and the export."""

from dataclasses import dataclass, replace
from datetime import UTC, date, datetime
from typing import TypeVar

from standards.assignments import (
    MOST_UNBROKEN_DAYS,
    STANDARD_DAYS,
    AssignmentPeriod,
    Employment,
    Mission,
    ResourceKind,
    check_has_a_limit,
    check_home,
    check_rest,
    team_first_day,
)
from standards.choices import Choice
from standards.findings import Refused, enforce
from standards.identifiers import IncidentNumber, read_position, read_request, read_unit
from workflows.assignments.dates import check_not_far_off, end_of
from workflows.assignments.model import RECORD_TYPE, Assignment, AssignmentStatus, usual_resource
from workflows.assignments.queries import assignments, reassigned_from
from workflows.core.files.cells import INCIDENT, YEAR, incident_number, words
from workflows.core.files.declarations import Exporter, ExportScope
from workflows.core.files.formats import Column, Row, Sheet, Value
from workflows.core.read_context import ReadContext
from workflows.core.records import Record

L = TypeVar("L", bound=Choice)

INCIDENT_NAME = Column("Incident Name", "Incident/Project Name", "Fire Name")
REQUEST = Column("Request Number", "Request ID", "Request")
NAME = Column("Name", "Resource Name", "ResName", "Resource", required=True)
KIND = Column("Kind", "Resource Kind", "Resource Type", "Type")
POSITION = Column("Position", "Position Code", "Filled Catalog Item Code")
HOME_UNIT = Column("Home Unit", "Unit")
EMPLOYMENT, MISSION = Column("Employment"), Column("Mission", "Kind of Incident")
REMOTE, PREPOSITION = Column("Remote", "Virtual"), Column("Preposition", "Prepositioned")
FIRST = Column("First Day", "First Work Day", "FWD", "Day 1", "Start", dated=True)
IC_TRAVEL = Column("IC Travel", "IC Traveled", dated=True)
LAST = Column("Last Work Day", "Last Day", "LWD", dated=True)
APPROVED = Column("Approved Through", dated=True)
OFF_1, OFF_2 = Column("Day Off 1", dated=True), Column("Day Off 2", dated=True)
HOME = Column("Return Travel", "Travel Home", dated=True)
AVAILABLE, REST_BY = Column("Available On", dated=True), Column("Rest Changed By")
NEEDED, RELEASED = Column("Needed", dated=True), Column("Released At", dated=True)
STATUS, NOTE = Column("Status"), Column("Note", "Notes", "Remarks")
REASSIGNED = Column("Reassigned From")

_WRITTEN = (
    *(INCIDENT, YEAR, INCIDENT_NAME, REQUEST, NAME, KIND, POSITION, HOME_UNIT, STATUS),
    *(FIRST, LAST, APPROVED, OFF_1, OFF_2, HOME, AVAILABLE, REST_BY),
    *(EMPLOYMENT, MISSION, REMOTE, PREPOSITION, NEEDED, RELEASED, NOTE, REASSIGNED),
)
COLUMNS = (*_WRITTEN, IC_TRAVEL)
_KEYS = {column: column.name.lower().replace(" ", "_") for column in _WRITTEN}
_KEYS |= {INCIDENT: "incident", YEAR: "year", REQUEST: "request", LAST: "last_day"}
HEADINGS = {key: column.name for column, key in _KEYS.items()}


def _names(of: type[L], **more: L) -> dict[str, L]:
    return {choice.value: choice for choice in of} | {choice.label: choice for choice in of} | more


_KINDS = _names(ResourceKind, overhead=ResourceKind.PERSON, engine=ResourceKind.EQUIPMENT)
_EMPLOYMENTS = _names(Employment, agency=Employment.FEDERAL, state=Employment.STATE_OR_LOCAL)
_EMPLOYMENTS |= {"local": Employment.STATE_OR_LOCAL, "contractor": Employment.CONTRACT}
_MISSIONS = _names(Mission)
_STATUSES = {status.value: status for status in AssignmentStatus} | {
    "at incident": AssignmentStatus.ASSIGNED,
    "extended": AssignmentStatus.ASSIGNED,
    "cancelled": AssignmentStatus.CANCELED,
}


@dataclass(frozen=True)
class AssignmentRow:
    incident: IncidentNumber
    incident_name: str
    request: str | None
    assignment: Assignment
    doubts: tuple[str, ...]


def read_row(ctx: ReadContext, row: Row) -> AssignmentRow:
    number, request = incident_number(row), row.read(REQUEST, read_request)
    ic_travels = row.date(IC_TRAVEL, ctx.today)
    usual = ResourceKind.CIMT if ic_travels else usual_resource(request)
    resource = row.choice(KIND, _KINDS) or usual
    enforce(check_has_a_limit(resource))
    state = Assignment(
        name=" ".join(words(row, NAME, 80).split()),
        resource=resource,
        position=str(row.read(POSITION, read_position) or ""),
        home_unit=row.read(HOME_UNIT, read_unit) or "",
        employment=row.choice(EMPLOYMENT, _EMPLOYMENTS) or Employment.FEDERAL,
        mission=row.choice(MISSION, _MISSIONS) or Mission.FIRE,
        remote=bool(row.yes(REMOTE)),
        preposition=bool(row.yes(PREPOSITION)),
        first_day=_first_day(ctx, row, ic_travels),
        needed=_time(ctx, row, NEEDED),
        reason=words(row, NOTE, 500, lines=True),
    )
    left = words(row, REASSIGNED, 2000)
    if left:
        state.earlier_orders = left.split("; ")
    doubts = [*_read_days(ctx, row, state), *_read_rest(ctx, row, state)]
    return AssignmentRow(number, words(row, INCIDENT_NAME, 60), request, state, tuple(doubts))


def _time(ctx: ReadContext, row: Row, column: Column) -> datetime | None:
    moment = row.time(column, ctx.now, ctx.zone)
    if moment:
        return moment.at.astimezone(UTC)
    return None


def _first_day(ctx: ReadContext, row: Row, ic_travels: date | None) -> date:
    given = row.date(FIRST, ctx.today)
    first_day = team_first_day(ic_travels) if ic_travels else given
    if not first_day:
        raise row.refuse(FIRST, "there is no first work day. Enter it, or a team's IC Travel.")
    if given not in (None, first_day):
        raise row.refuse(FIRST, "a team's day 1 is the day after its IC travels. Fix one of them.")
    check_not_far_off(ctx, first_day, "first_day")
    return first_day


def _read_days(ctx: ReadContext, row: Row, state: Assignment) -> list[str]:
    """Set its days and status, and return any doubts. An early end or a return is a release."""
    last, through, home, *off = (
        row.date(column, state.first_day) for column in (LAST, APPROVED, HOME, OFF_1, OFF_2)
    )
    standard = AssignmentPeriod(state.first_day)
    given_off = [day for day in off if day]
    try:
        tour = standard.until(max(standard.last_day, through or last or date.min), given_off)
    except Refused as refusal:
        if given_off:
            raise row.refuse(OFF_1, refusal) from None
        raise row.refuse(APPROVED if through else LAST, refusal) from None
    state.length, state.days_off = tour.length, tour.days_off
    last = last or tour.last_day
    doubts = []
    if tour.days_off and not given_off:
        doubts.append(
            f"No days off are given for over {MOST_UNBROKEN_DAYS} days, so the usual two were used"
        )
    status = row.choice(STATUS, _STATUSES)
    says_released = status in (AssignmentStatus.RELEASED, AssignmentStatus.RETURNED)
    if status is AssignmentStatus.CANCELED:
        state.status = status
        state.released_at = _time(ctx, row, RELEASED)
    elif says_released or home or last != tour.last_day:
        worked = tour.ended(last)
        state.released_at = _time(ctx, row, RELEASED) or end_of(ctx, last)
        set_release(state, last, home)
        if state.home:
            enforce(check_home(worked, state.home))
        if not says_released:
            doubts.append(f"Loaded as released (under {STANDARD_DAYS} days, or with return travel)")
    return doubts


def set_release(state: Assignment, last_day: date | None, home: date | None) -> None:
    """Set the release that a file reports. Remote work has no return travel to wait for."""
    state.released_on = last_day
    state.home = last_day if state.remote else home
    state.status = AssignmentStatus.RETURNED if state.home else AssignmentStatus.RELEASED


def _read_rest(ctx: ReadContext, row: Row, state: Assignment) -> list[str]:
    day, usual = row.date(AVAILABLE, state.first_day), state.usually_available_on
    who = words(row, REST_BY, 80)
    if not (day and usual and state.home and who and state.resource.is_team):
        if day in (None, usual):
            return []
        return ["mobdesk calculates Available On, and its date differs from the file's"]
    if day <= state.home:
        raise row.refuse(AVAILABLE, "it must be after the return travel.")
    check_not_far_off(ctx, day, "available_on")
    enforce(check_rest(state.resource, usual, day, by_nmac="NMAC" in who.upper(), begun=False))
    state.rest_until = day
    state.rest_changed_by = who
    return []


def _export_row(ctx: ReadContext, record: Record[Assignment]) -> dict[str, Value]:
    state = record.state
    incident = record.incident
    assert incident
    off_1, off_2 = state.days_off or (None, None)
    cells: dict[Column, Value] = {
        INCIDENT: str(incident.number),
        YEAR: incident.number.year,
        INCIDENT_NAME: incident.name,
        REQUEST: record.request,
        NAME: state.name,
        KIND: state.resource.value,
        POSITION: state.position,
        HOME_UNIT: state.home_unit,
        STATUS: str(state.status),
        FIRST: state.first_day,
        LAST: state.last_day,
        APPROVED: state.approved.last_day,
        OFF_1: off_1,
        OFF_2: off_2,
        HOME: state.home,
        AVAILABLE: state.available_on,
        REST_BY: state.rest_changed_by,
        EMPLOYMENT: state.employment.value,
        MISSION: state.mission.value,
        REMOTE: state.remote,
        PREPOSITION: state.preposition,
        NEEDED: state.needed and state.needed.astimezone(ctx.zone),
        RELEASED: state.released_at and state.released_at.astimezone(ctx.zone),
        NOTE: state.reason,
        REASSIGNED: "; ".join(state.earlier_orders),
    }
    return {_KEYS[column]: value for column, value in cells.items()}


def _sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
    found = assignments(ctx, *scope.tests)
    if scope.incident:
        found += reassigned_from(ctx, scope.incident, *replace(scope, incident=None).tests)
    rows = (_export_row(ctx, record) for record in found)
    return Sheet("Assignments", HEADINGS, rows)


EXPORTER = Exporter(
    "assignments", "Assignments", sheet=_sheet, kinds=[RECORD_TYPE], narrows=True, order=20
)
