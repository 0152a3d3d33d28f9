"""The team board, and one team's entry on it."""

import hashlib
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from statistics import median
from typing import Any

from standards.findings import Refused
from standards.phrases import counted
from workflows.assignments.api import Assignment, AssignmentStatus
from workflows.core.actions import Action
from workflows.core.common_actions import OPEN
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Facts,
    Lines,
    Menu,
    Para,
    Reply,
    Small,
    line_button,
)
from workflows.core.ui.text import Bold, Text
from workflows.teams.actions import ADD, EDIT, OWN_ORDER, REMOVE, SET_STATUS
from workflows.teams.board import BoardEntry, TeamBoard
from workflows.teams.documents import SEND_OUTLOOK
from workflows.teams.order_form import ORDER_BUTTON
from workflows.teams.order_model import TeamType
from workflows.teams.short_rosters import short_roster_note, short_rosters
from workflows.teams.status_text import (
    AIM,
    FIGURES_NOTE,
    MARKS,
    count_by_status,
    describe_status,
    team_line,
)

_LOAD = line_button("Load from a file", "import teams")


def show_empty_board() -> Reply:
    text = "No teams are listed yet. A coordinator can load a status sheet, or add them."
    return Reply(text, [Para(text), Controls([_LOAD, ADD.button()])], {"teams": []})


def show_board(ctx: ReadContext, entries: Sequence[BoardEntry]) -> Reply:
    heading = f"{counted(len(entries), 'team')}, {ctx.date(ctx.today)}"
    counts = count_by_status(entry.snapshot for entry in entries)
    legend = f"Each area's teams are in this week's order. {FIGURES_NOTE}"
    cimts = [entry.snapshot.assignments for entry in entries if entry.team.type == TeamType.CIMT]
    if cimts:
        legend += f" The median for these CIMTs is {median(cimts):g}."
    blocks: list[Block] = [Para((Bold(heading), f"\n{counts}")), Small(legend)]
    short = short_rosters(ctx)
    for area, own in groupby(entries, lambda entry: entry.snapshot.area):
        lines = [(_line(ctx, entry), short_roster_note(short.get(entry.team.id))) for entry in own]
        blocks.append(Lines([Bold(area or "Not on the list"), *lines]))
    by_name = sorted(entries, key=lambda entry: (entry.snapshot.area, entry.team.name))
    one_team = Menu(
        "One team…", [SHOW_TEAM.button(entry.team.name, _tag(entry)) for entry in by_name]
    )
    more = Menu("More…", [ADD.button(), _LOAD, line_button("This week's rotation", "rotation")])
    buttons = [ORDER_BUTTON, SEND_OUTLOOK.button(), *_own_order_buttons(entries)]
    blocks.append(Controls([*buttons, one_team, more]))
    data = {"teams": [_data(entry, short) for entry in entries]}
    return Reply(f"{heading}: {counts}.", blocks, data)


def _line(ctx: ReadContext, entry: BoardEntry) -> Text:
    if entry.team.type == TeamType.CIMT:
        return team_line(ctx, entry.snapshot)
    return team_line(ctx, entry.snapshot, TeamType(entry.team.type).label)


def _own_order_buttons(entries: Sequence[BoardEntry]) -> list[Button]:
    """Return a button for each type with several teams, if the entries are all of one area."""
    area = entries[0].snapshot.area
    if not area or any(entry.snapshot.area != area for entry in entries):
        return []
    counts = Counter(TeamType(entry.team.type) for entry in entries)
    return [
        OWN_ORDER.button(f"Set the {team_type.label} order", f"{team_type} {area}")
        for team_type, count in counts.items()
        if count > 1
    ]


def _tag(entry: BoardEntry) -> str:
    """Return a short id for a team, since a menu's value is too short for its name."""
    return hashlib.sha256(entry.team.key.encode()).hexdigest()[:12]


def _show_tagged(ctx: ReadContext, tag: str) -> Reply:
    for entry in TeamBoard(ctx).all_entries:
        if _tag(entry) == tag:
            return show_team(ctx, entry)
    raise Refused("That team is no longer on the board. Type /mob teams.")


def show_team(ctx: ReadContext, entry: BoardEntry) -> Reply:
    team = entry.team
    assignments = [assignment for assignment in entry.this_year if assignment is not entry.current]
    if entry.current:
        assignments.append(entry.current)
    buttons = [ADD.button(arg=team.name)]
    if team.area:
        buttons = [action.button(arg=team.name) for action in (SET_STATUS, EDIT, REMOVE)]
        buttons.append(line_button("Its area", f"teams {entry.snapshot.area}"))
    short = short_rosters(ctx)
    status = f" is {describe_status(ctx, entry.snapshot)}."
    blocks: list[Block] = [
        Para((f"{MARKS[entry.snapshot.status]} ", Bold(team.name), status)),
        _facts(entry, short.get(team.id, "")),
        *(_assignment_line(ctx, assignment.record) for assignment in assignments),
        Controls(buttons),
    ]
    return Reply(team.name + status, blocks, {"teams": [_data(entry, short)]})


def _facts(entry: BoardEntry, roster_lacks: str) -> Facts:
    area = entry.snapshot.area
    if entry.place:
        area += f", place {entry.place} this week"
    this_year = f"{entry.snapshot.assignments} of {AIM}"
    earlier = entry.snapshot.assignments - len(entry.this_year)
    if earlier:
        this_year += f" ({earlier} not tracked here)"
    code = entry.as_listed.code if entry.team.area else "Not on the list, so never called"
    facts = [
        ("Area", area),
        ("Type", TeamType(entry.team.type).label),
        ("IC", entry.team.ic),
        ("Listed as", code),
        ("This year", this_year),
        ("⚠️ Master roster is short", roster_lacks),
    ]
    return Facts(facts)


def _assignment_line(ctx: ReadContext, record: Record[Assignment]) -> Para:
    days = f"{ctx.date(record.state.first_day)} to {ctx.date(record.state.last_day)}"
    text = f"{record.incident} · {days}"
    if record.state.status == AssignmentStatus.CANCELED:
        text = f"{record.incident} · a preposition that was canceled after it began to count"
    if record.state.earlier_orders:
        earlier = f"\nReassigned from {'; '.join(record.state.earlier_orders)}"
        return Para((text, earlier), record.button(OPEN))
    return Para(text, record.button(OPEN))


def _data(entry: BoardEntry, short: Mapping[int, str]) -> dict[str, Any]:
    snapshot = entry.snapshot
    return {
        "id": entry.team.id,
        "name": snapshot.name,
        "area": snapshot.area,
        "type": entry.team.type,
        "status": snapshot.status,
        "reach": snapshot.reach,
        "day": snapshot.day,
        "last_day": snapshot.last_day,
        "available_on": snapshot.available_on,
        "assignments": snapshot.assignments,
        "short_roster": short.get(entry.team.id),
        "incident": snapshot.incident or None,
        "assignment": entry.current.record.id if entry.current else None,
    }


SHOW_TEAM = Action(
    "teams.one", "One team", _show_tagged, takes_arg=True, role=Role.MEMBER, writes=False
)
