"""Where each team is, day by day, from a week back to two weeks ahead. The wall board and the
one-page PDF both draw this."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby

from standards.assignments import STANDARD_DAYS, days
from standards.choices import Choice
from standards.team_status import CODES, DutyStatus
from workflows.assignments.api import Assignment, AssignmentStatus, Phase, unavailable
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.teams.board import BoardEntry, TeamBoard
from workflows.teams.order_model import TeamType
from workflows.teams.status_text import CODE_LABELS

DAYS_BACK = 7
DAYS_AHEAD = 14
_DAYS_FOR_A_NAME = 4  # a shorter stretch has no room for its incident's name


class Activity(Choice):
    COMMITTED = "committed", "Committed"
    EXTENDED = "extended", "Extended"
    PREPOSITIONED = "prepositioned", "Prepositioned"
    TRAVEL = "travel", "Travel"
    RESTING = "resting", "Resting"
    AVAILABLE = "available", "Available"
    UNAVAILABLE = "unavailable", "Unavailable"
    UNKNOWN = "unknown", "No assignment"  # a past day with no assignment: listings have no history


_AT_WORK = Activity.COMMITTED, Activity.EXTENDED, Activity.PREPOSITIONED


@dataclass(frozen=True)
class Stretch:
    """Days in a row on which a resource does one thing."""

    activity: Activity
    label: str = ""
    incident: str = ""
    is_expected: bool = False  # it follows from the rules, and nobody has confirmed it
    days: int = 1


@dataclass(frozen=True)
class OutlookRow:
    name: str
    area: str
    ic: str
    kind: str  # empty for a CIMT, which most teams are
    stretches: list[Stretch]
    is_idle: bool = False  # it has no assignment in these days

    @property
    def is_free(self) -> bool:
        """Whether it is available today, and has no assignment in these days."""
        return self.is_idle and self.stretches[1].activity is Activity.AVAILABLE


def outlook_days(today: date) -> list[date]:
    return [today + days(offset) for offset in range(-DAYS_BACK, DAYS_AHEAD + 1)]


def team_rows(board: TeamBoard) -> list[OutlookRow]:
    """Return a row for every team, in the board's order."""
    return [_team_row(board, entry) for entry in board.all_entries]


def rows_that_fit(rows: Sequence[OutlookRow], most: int) -> list[OutlookRow]:
    """Return this many rows at most, in their order. Idle teams are the first to go."""
    busy_first = sorted(range(len(rows)), key=lambda index: rows[index].is_idle)
    return [rows[index] for index in sorted(busy_first[:most])]


def other_rows(ctx: ReadContext, most: int) -> tuple[list[OutlookRow], int]:
    """Return rows for this center's crews, equipment and people, and how many there are in all.

    Those still working come first, by their last work day.
    """
    team_types = {team_type.value for team_type in TeamType}
    found = [record for record in unavailable(ctx) if record.state.resource not in team_types]
    found.sort(key=lambda record: (not record.state.is_open, record.state.last_day))
    free = Stretch(Activity.AVAILABLE, Activity.AVAILABLE.label)
    rows = []
    for record in found[:most]:
        stretches = _stretches([_by_day(record, ctx.today)], [free] * (DAYS_AHEAD + 1), ctx.today)
        kind = record.state.position or record.request or ""
        rows.append(OutlookRow(record.state.name, "", "", kind, stretches))
    return rows, len(found)


def _team_row(board: TeamBoard, entry: BoardEntry) -> OutlookRow:
    today = board.day
    assignments = [_by_day(record, today) for record in board.assignments_of(entry)]
    as_listed = [_as_listed(entry, today + days(offset)) for offset in range(DAYS_AHEAD + 1)]
    kind = ""
    if entry.team.type != TeamType.CIMT:
        kind = TeamType(entry.team.type).label
    is_idle = not any(assignments)
    stretches = _stretches(assignments, as_listed, today)
    return OutlookRow(entry.team.name, entry.snapshot.area, entry.team.ic, kind, stretches, is_idle)


def _as_listed(entry: BoardEntry, day: date) -> Stretch:
    """Return what a team's area lists it as, for a day on which it has no assignment."""
    team = entry.as_listed
    code = team.code
    has_lapsed = team.available_on and team.available_on <= day
    if has_lapsed or (code == "C" and entry.current):
        code = "AN"
    if code == "AN" and not entry.snapshot.goes_nationally and team.substitutes:
        code = "AG"
    if code == "AN":
        return Stretch(Activity.AVAILABLE, Activity.AVAILABLE.label)
    status, _ = CODES[code]
    by_status = {DutyStatus.AVAILABLE: Activity.AVAILABLE, DutyStatus.COMMITTED: Activity.COMMITTED}
    return Stretch(by_status.get(status, Activity.UNAVAILABLE), CODE_LABELS[code])


def _by_day(record: Record[Assignment], today: date) -> dict[date, Stretch]:
    """Return what the resource does on each day of the outlook that this assignment takes."""
    state = record.state
    if state.status == AssignmentStatus.CANCELED:
        return {}
    incident = ""
    if record.incident:
        incident = record.incident.name or str(record.incident.number)
    ended = _with_expected_return(state, today)
    leaves = min(state.first_day - days(1), today)
    by_day = {}
    for day in outlook_days(today):
        phase = ended.phase(day)
        if day < leaves or phase is Phase.FREE:
            continue
        if phase is Phase.WORKING:
            by_day[day] = Stretch(_work_on(state, day), _progress(state, today), incident)
        elif phase is Phase.RESTING:
            by_day[day] = Stretch(Activity.RESTING, "Resting", incident, not state.home)
        else:
            is_expected = phase is Phase.RETURNING and not state.home
            by_day[day] = Stretch(Activity.TRAVEL, "", incident, is_expected)
    return by_day


def _with_expected_return(state: Assignment, today: date) -> Assignment:
    """Return the assignment as it will be if it goes home the day after its last work day.

    Nobody counts as back until a person says so, so that is never before today.
    """
    if state.home:
        return state
    last_day = state.last_day
    if state.status == AssignmentStatus.ASSIGNED:
        last_day = max(last_day, today)
    home = max(last_day + days(1), today)
    ended = {"status": AssignmentStatus.RETURNED, "released_on": last_day, "home": home}
    return state.model_copy(update=ended)


def _work_on(state: Assignment, day: date) -> Activity:
    if STANDARD_DAYS < state.approved.number(day) <= state.length:
        return Activity.EXTENDED
    if state.preposition:
        return Activity.PREPOSITIONED
    return Activity.COMMITTED


def _progress(state: Assignment, today: date) -> str:
    """Return words such as `day 9 of 14`, while the assignment is being worked."""
    if today > state.last_day and state.status == AssignmentStatus.ASSIGNED:
        return "not released"
    if state.first_day <= today <= state.last_day:
        return f"day {state.tour.number(today)} of {state.tour.length}"
    return ""


def _stretches(
    assignments: Sequence[dict[date, Stretch]], as_listed: Sequence[Stretch], today: date
) -> list[Stretch]:
    """Lay the assignments, oldest first, over the listing, which runs from today on."""
    each_day: list[Stretch] = []
    under = [Stretch(Activity.UNKNOWN)] * DAYS_BACK + list(as_listed)
    for day, listed in zip(outlook_days(today), under, strict=True):
        taken = [by_day[day] for by_day in assignments if day in by_day]
        at_work = [one for one in taken if one.activity in _AT_WORK]
        if taken:
            each_day.append((at_work or taken)[-1])
        else:
            follows_a_guess = bool(each_day) and each_day[-1].is_expected
            each_day.append(replace(listed, is_expected=follows_a_guess))
    joined = [replace(same, days=len(list(run))) for same, run in groupby(each_day)]
    return [replace(one, label=_label(one, joined)) for one in joined]


def _label(stretch: Stretch, row: Sequence[Stretch]) -> str:
    """Return a stretch's words. Each incident is named once, where there is the most room."""
    if not stretch.incident or stretch.activity is Activity.TRAVEL:
        return stretch.label
    work = [one for one in row if one.incident == stretch.incident and one.activity in _AT_WORK]
    longest = max(work, key=lambda one: one.days, default=None)
    if stretch.activity is Activity.RESTING:
        if stretch.days < _DAYS_FOR_A_NAME:
            return "Rest"
        if longest and longest.days >= _DAYS_FOR_A_NAME:
            return stretch.label
        return f"Resting after {stretch.incident}"
    words = []
    if stretch.activity is not Activity.COMMITTED:
        words.append(stretch.activity.label)
    if stretch is longest:
        words += [stretch.incident, stretch.label]
    return " · ".join(filter(None, words))
