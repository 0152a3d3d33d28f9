"""`/mob rotation`: a week, with what has become of each area's place."""

from collections.abc import Sequence
from datetime import time

from standards.call_order import Basis, Call, Need, Rotation, candidates
from standards.rotation import Week, check_areas
from standards.team_status import Status
from standards.times import read_time
from storage import rotation
from workflows.core.acting import Act
from workflows.core.desk import Desk
from workflows.core.lines import first_word
from workflows.core.parts import Outcome
from workflows.core.replies import (
    Block,
    Button,
    Controls,
    Lines,
    Menu,
    Para,
    Press,
    Reply,
    Small,
    runs,
    show_findings,
)
from workflows.core.text import Bold, Code, Text, joined
from workflows.rotation import buying
from workflows.rotation.editing import EDIT_WEEK, RELIST
from workflows.rotation.orders.model import Result, TeamType
from workflows.rotation.orders.starting import ORDER, form_from_line
from workflows.rotation.remembering import remembered
from workflows.rotation.teams.board import Board
from workflows.rotation.teams.words import tally
from workflows.rotation.turns import Turn, rotation_in, turns_in
from workflows.rotation.weeks import week_of

LOAD = runs("Load the table", "import rotation")


def show_week(desk: Desk, week: Week) -> Reply:
    return remembered(
        desk,
        week,
        lambda: board_for(desk, week),
        lambda board: describe_week(board, week, "National CIMT rotation"),
    )


def describe_week(board: Board, week: Week, lead: str, more: Sequence[Block] = ()) -> Reply:
    desk = board.desk
    areas = rotation.week(desk.db, week.thursday)
    turns = turns_in(desk, week, board.areas)
    table = rotation_in(desk, week, board.areas, turns)
    span = f"{desk.time(week.starts)} to {desk.time(week.ends)}"
    blocks: list[Block] = [Para((Bold(lead), f"\n{span}"))]
    # Who will be free is known for this week, and fairly well for the next.
    near = week in (week_of(desk), week_of(desk).shifted(1))
    if areas:
        blocks += [Lines(_lines(table, turns, board if near else None, week == week_of(desk)))]
        blocks += show_findings(check_areas(week, areas))
    else:
        how = "A coordinator can load NICC's posted table with ", Code("/mob import rotation"), "."
        takes = f"This week takes {'at least ' * week.is_peak}{week.areas_required} areas."
        blocks += [Para(("No table covers this week. ", how), LOAD), Small(takes)]
    blocks += [*(_teams(board) if near else ()), *more, _controls(desk, week, table)]
    order = ", ".join(areas) or "no table covers this week; load one with /mob import rotation"
    data = {
        "starts": week.starts,
        "ends": week.ends,
        "areas_required": week.areas_required,
        "areas": areas,
        "order_of_call": [call.area for call in table.calls()],
        "unavailable": sorted(table.unavailable),
    }
    return Reply(f"{lead}, {span}: {order}.", blocks, data)


def board_for(desk: Desk, week: Week) -> Board:
    return Board(desk, week.starts if week == week_of(desk).shifted(1) else None)


def _lines(table: Rotation, turns: list[Turn], board: Board | None, is_now: bool) -> list[Text]:
    calls = table.calls()
    first = calls[0].area if calls and is_now else None
    waiting = {call.area for call in calls if call.basis is Basis.ROTATION}
    lines: list[Text] = []
    for place, area in enumerate(table.areas):
        if area in table.areas[:place]:
            lines.append(f"{place + 1}. {area}, again")
            continue
        happened = [_happened(turn) for turn in turns if turn.area == area]
        still_to_call = area == first or area in waiting
        free = _first_team(board, area) if board and still_to_call else ""
        name = Bold(f"{area} is next") if area == first else area
        lines.append(joined([(f"{place + 1}. ", name), *happened, free]))
    return lines


def _happened(turn: Turn) -> str:
    placed, request = turn.placed, turn.order.request
    match placed.result:
        case Result.FILLED:
            if turn.given_back:
                return f"has its place back, as {placed.answered_for} was let go early"
            return f"✅ sent {placed.answered_for}"
        case Result.UNABLE:
            return "⛔ unavailable" if turn.lists_unavailable else "available again"
        case Result.DECLINED:
            did = "gave up" if turn.is_taken else "kept"
            return f"{did} its place when {placed.answered_for} declined"
    return f"📞 being called for {request}"


def _first_team(board: Board, area: str) -> str:
    teams = board.of_type(TeamType.CIMT)
    if able := candidates(Call(Basis.ROTATION, area), Need("", board.day), teams):
        return f"would send {able[0].name}"
    return "none of its teams is free" if any(team.area == area for team in teams) else ""


def _teams(board: Board) -> list[Block]:
    teams = board.of_type(TeamType.CIMT)
    staged = [team for team in teams if team.status is Status.PREPOSITIONED]
    first = [
        f"{team.name} · first {'nationally' if team.staged_by_nicc else f'in {team.working_in}'}"
        for team in sorted(staged, key=lambda team: not team.staged_by_nicc)
    ]
    return [
        *[Lines([Bold("Prepositioned"), *first])] * bool(first),
        *[Small(f"CIMTs: {tally(teams)}.")] * bool(teams),
    ]


def _controls(desk: Desk, week: Week, table: Rotation) -> Controls:
    others = [("Week before", week.shifted(-1)), ("Week after", week.shifted(1))]
    relisted = sorted(table.unavailable) if week == week_of(desk) else []
    more: list[Button] = [
        runs("Team board", "teams"),
        runs("Buying teams", "rotation buying"),
        EDIT_WEEK.button(arg=week.thursday.isoformat()),
        LOAD,
        *(RELIST.button(f"{area} is available again", area) for area in relisted),
    ]
    turns = [runs(label, f"rotation {other.starts.isoformat()}") for label, other in others]
    return Controls([ORDER.button(), *turns, Menu("More…", more)])


def rotation_verb(desk: Desk, text: str) -> Outcome:
    typed = " ".join(text.lower().split())
    word, rest = first_word(text)
    if word == "order":
        return form_from_line(desk, "" if typed == "order a team" else rest)
    if typed in ("buying", "buying team", "buying teams", "buyt"):
        return buying.show(desk)
    if word != "edit":
        return show_week(desk, _week_in(desk, text))
    thursday = _week_in(desk, rest).thursday.isoformat()
    return Act.aimed_by(desk, Press(EDIT_WEEK.name, arg=thursday)).begin()


def _week_in(desk: Desk, text: str) -> Week:
    shifts = {"next": 1, "last": -1, "this": 0}
    if (shift := shifts.get(" ".join(text.lower().split()).removesuffix(" week"))) is not None:
        return week_of(desk).shifted(shift)
    moment = read_time(text or "now", desk.now, desk.zone, date_alone=time(12))
    desk.warnings += moment.warnings
    return week_of(desk, moment.at)
