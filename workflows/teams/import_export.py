"""A status sheet of teams, in and out."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from standards.areas import area_key, find_area
from standards.dates import DateBias
from standards.phrases import did_you_mean
from standards.team_status import CODES, DutyStatus
from standards.text_folding import fold
from workflows.core.context import Context
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Row, Sheet, Value
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.teams.actions import describe_changes
from workflows.teams.area_centers import require_area_center
from workflows.teams.areas import read_name
from workflows.teams.board import BoardEntry, TeamBoard
from workflows.teams.events import TeamBoardChanged
from workflows.teams.forms import MOST_ASSIGNMENTS_A_YEAR
from workflows.teams.order_model import TeamType
from workflows.teams.own_area import own_area
from workflows.teams.queries import Team, lock_team_board, save_teams, set_own_order
from workflows.teams.settings import week_of
from workflows.teams.status_text import CODE_LABELS, describe_status

MOST_TEAMS = 500
_NO_AREA = (
    "{} has no area, and this center's is not known. Add an Area column, or set "
    "rotation: {{area: …}} in app.yaml."
)
_TYPES = {
    word: team_type for team_type in TeamType for word in (team_type.label, team_type.value)
} | {
    **dict.fromkeys(["Complex", "CIM", "Complex IMT"], TeamType.CIMT),
    **dict.fromkeys(["3", "III", "T3", "IMT3", "Type 3", "Type III", "T3 IMT"], TeamType.TYPE_3),
    "BUYT": TeamType.BUYING,
}


def _area_in(heading: str) -> str:
    """Return a section heading that names an area."""
    return heading if find_area(heading) else ""


def _type_in(heading: str) -> str:
    """Return the type in a section heading, such as `Type 3 Teams` or `CIMTs`."""
    named = fold(heading).removesuffix("s")
    for word in _TYPES:
        if len(word) > 1 and named in (fold(word), f"{fold(word)} team"):
            return word
    return ""


NAME = Column("Team", "Team Name", "Name", "IMT", "Resource Name", required=True)
AREA = Column("Area", "Geographic Area", "GA", "GACC", "Home Area", section=_area_in)
HOME = Column("Home Unit", "Home", "Home Dispatch", "Dispatch Center")
TYPE = Column("Type", "Team Type", "Kind", section=_type_in)
IC = Column("IC", "Incident Commander", "IC Name", "Leader", "Team Leader")
STATUS = Column("Status", "Availability", "Status Code", "Code")
AVAILABLE = Column("Available On", "Available Again", "Available From", dated=True)
ASSIGNMENTS = Column("Assignments", "Assignments This Year", "Number of Assignments")
PLACE = Column("Place", "Order", "Rotation Order", "Up")
SUBSTITUTES = Column("Substitutes", "Subs")
COLUMNS = (NAME, AREA, TYPE, IC, STATUS, AVAILABLE, ASSIGNMENTS, PLACE, SUBSTITUTES)
_CODES = {code: code for code in CODES} | {
    label: code for code, label in reversed(CODE_LABELS.items())
}
_CODES |= {"Available": "AN", "Assigned": "C", "Prepositioned": "C", "Resting": "U"}


@dataclass(frozen=True)
class TeamRow:
    """One row. What is None was left blank, and so stays as it is."""

    name: str
    area: str  # "" if the file has no such column
    home: str
    type: str | None
    ic: str | None
    code: str | None
    available_on: date | None
    assignments: int | None
    place: int | None
    substitutes: int | None


def read(ctx: ReadContext, row: Row) -> TeamRow:
    code = row.choice(STATUS, _CODES)
    available_on = row.date(AVAILABLE, ctx.today, DateBias.NEAREST)
    if available_on and available_on > ctx.today and CODES[code or "AN"][0] is DutyStatus.AVAILABLE:
        cause = "a team that is not available yet needs the status C, O-R, U or UE."
        raise row.refuse(AVAILABLE, cause)
    if available_on and available_on <= ctx.today:
        available_on = None
        if code and CODES[code][0] is not DutyStatus.AVAILABLE:
            code = "AN"
    team_type = row.choice(TYPE, _TYPES)
    return TeamRow(
        row.need(NAME, read_name),
        row.need(AREA, read_name) if AREA in row.places else row.text(AREA),
        row.text(HOME),
        team_type.value if team_type else None,
        row.read(IC, read_name),
        code,
        available_on,
        _number(row, ASSIGNMENTS, range(MOST_ASSIGNMENTS_A_YEAR + 1)),
        _number(row, PLACE, range(1, MOST_TEAMS + 1)),
        _number(row, SUBSTITUTES, range(21)),
    )


def _number(row: Row, column: Column, within: range) -> int | None:
    number = row.whole(column)
    if number is not None and number not in within:
        raise row.refuse(column, f"{number} is not from {within[0]} to {within[-1]}.")
    return number


def _sheet_status(entry: BoardEntry) -> tuple[str, date | None]:
    """Return a team's code and the day that it lapses. Its assignment overrules its listing."""
    if not entry.current:
        return entry.as_listed.code, entry.as_listed.available_on
    if entry.snapshot.status is DutyStatus.RESTING:
        return "U", entry.snapshot.available_on
    return "C", entry.snapshot.available_on


def compare(ctx: Context, rows: Mapping[int, TeamRow], plan: ImportPlan) -> None:
    if ctx.writes:
        lock_team_board(ctx)
    board = TeamBoard(ctx)
    known = {entry.team.key: entry for entry in board.all_entries}
    if len(known.keys() | {fold(row.name) for row in rows.values()}) > MOST_TEAMS:
        plan.refuse(
            max(rows), f"the board holds {MOST_TEAMS} teams at most. Is this the right file?"
        )
        return
    rows = _with_areas(ctx, rows, known, plan)
    merged = {n: _merge(board, known.get(fold(row.name)), row, plan) for n, row in rows.items()}
    places = _order_areas(ctx, rows, merged, plan)
    changed = []
    for team in merged.values():
        entry = known.get(team.key)
        if not entry or not entry.team.area:
            plan.add(team.name)
        else:
            change = _describe_change(ctx, entry, team, places.get(team.key))
            if not change:
                plan.keep()
                continue
            plan.change(team.name, change)
        changed.append(team)
        for area in {team.area, entry.team.area if entry else ""} - {""}:
            require_area_center(ctx, area, f"Listing {team.name} of {area}")
    posted = board.areas.posted
    for area in dict.fromkeys(team.area for team in merged.values()):
        if posted and area_key(area) not in posted:
            hint = did_you_mean(area, posted.values())
            plan.remark("Areas that the rotation table does not name", f"{area}.{hint}")
    if changed:
        plan.then(partial(save_teams, ctx, changed))
        plan.then(partial(ctx.publish, TeamBoardChanged()))


def _with_areas(
    ctx: ReadContext, rows: Mapping[int, TeamRow], known: Mapping[str, BoardEntry], plan: ImportPlan
) -> dict[int, TeamRow]:
    """Fill in a missing area: the team's own so far, else the center's, else its home unit's."""
    filled = {}
    for number, row in rows.items():
        entry = known.get(fold(row.name))
        area = row.area or (entry.team.area if entry else "")
        if not area:
            home = find_area(row.home)
            area = own_area(ctx) or (home.name if home else "")
            if not area:
                plan.refuse(number, _NO_AREA.format(row.name))
                continue
            plan.assume(f"Teams that have no area were put in {area}.")
            if home and area_key(home.name) != area_key(area):
                plan.remark("Its home unit is in another area", f"{row.name}: {row.home}")
        filled[number] = replace(row, area=area)
    return filled


def _describe_change(ctx: ReadContext, entry: BoardEntry, team: Team, place: int | None) -> str:
    moved = f"place {place} in its area" if place and place != entry.place else ""
    return "; ".join(filter(None, [describe_changes(ctx, entry.as_listed, team), moved]))


def _merge(board: TeamBoard, entry: BoardEntry | None, row: TeamRow, plan: ImportPlan) -> Team:
    ctx = board.ctx
    team = entry.as_listed if entry else Team(name=row.name, area="")
    given = {"type": row.type, "ic": row.ic, "substitutes": row.substitutes}
    if area_key(row.area) != area_key(team.area):
        given["area"] = board.areas.spelled(row.area)
    team = team.model_copy(
        update={name: value for name, value in given.items() if value is not None}
    )
    if row.code and not (entry and (row.code, row.available_on) == _sheet_status(entry)):
        if entry and entry.current:
            text = f"{team.name} is {describe_status(ctx, entry.snapshot)}."
            plan.remark("An assignment tracked here comes before the file's status", text)
        if not (entry and entry.current and row.code == "C"):
            team = team.listed_as(row.code, row.available_on, ctx.today)
    if row.assignments is not None:
        here = len(entry.this_year) if entry else 0
        if row.assignments < here:
            plan.remark(
                "More assignments are tracked here than the file says", f"{team.name}: {here}"
            )
        team = team.counting(ctx.today.year, max(row.assignments - here, 0))
    return team


def _order_areas(
    ctx: Context, rows: Mapping[int, TeamRow], merged: Mapping[int, Team], plan: ImportPlan
) -> dict[str, int]:
    """Plan each area's own order for this week, and give every team's place in it."""
    wanted: dict[tuple[str, str], dict[int, Team]] = defaultdict(dict)
    for number, team in merged.items():
        place = rows[number].place
        if place:
            own = wanted[area_key(team.area), team.type]
            if own.setdefault(place, team) is not team:
                plan.refuse(number, f"{own[place].name} has place {place} in {team.area} too.")
    orders = [[own[place] for place in sorted(own)] for own in wanted.values()]
    for order in orders:
        plan.then(partial(set_own_order, ctx, week_of(ctx).thursday, order))
    return {team.key: place for order in orders for place, team in enumerate(order, 1)}


def _row(entry: BoardEntry) -> dict[str, Value]:
    team = entry.team
    code, available_on = _sheet_status(entry)
    return {
        "team": team.name,
        "area": entry.snapshot.area,
        "type": TeamType(team.type).label,
        "ic": team.ic,
        "status": code,
        "available_on": available_on,
        "assignments": entry.snapshot.assignments,
        "place": entry.place,
        "substitutes": team.substitutes,
    }


def sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
    headings = {column.name.lower().replace(" ", "_"): column.name for column in COLUMNS}
    return Sheet("Teams", headings, [_row(entry) for entry in TeamBoard(ctx).entries])


IMPORTER = Importer(
    "teams",
    "Teams, with their areas and their status",
    (*COLUMNS, HOME),
    read,
    compare,
    key=lambda row: fold(row.name),
    role=Role.COORDINATOR,
    desk="teams",
    next_line="teams",
    rows_stand_alone=True,
)
EXPORTER = Exporter("teams", "The team board, as a status sheet", sheet=sheet)
