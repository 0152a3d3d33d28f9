"""A week of the national rotation, with what has become of each area's place."""

from collections.abc import Sequence
from dataclasses import dataclass

from standards.call_order import Call, CallBasis, TeamNeed, WeeklyRotation, candidates
from standards.rotation import Week, check_areas
from standards.team_status import DutyStatus
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Lines,
    Menu,
    Para,
    Reply,
    Small,
    line_button,
    show_findings,
)
from workflows.core.ui.text import Bold, Code, Text, joined
from workflows.rotation.actions.edit_week import EDIT_WEEK, RELIST, areas_required
from workflows.rotation.queries import posted_week
from workflows.rotation.turns import Turn, rotation_in, turns_in
from workflows.teams.api import (
    ORDER_BUTTON,
    CallResult,
    TeamBoard,
    TeamType,
    count_by_status,
    week_of,
)

LOAD_TABLE = line_button("Load the table", "import rotation")


@dataclass(frozen=True)
class RotationPlace:
    number: int
    area: str
    is_next: bool = False
    news: tuple[str, ...] = ()  # what came of each call to it, and whom it would send


def show_week(ctx: ReadContext, week: Week) -> Reply:
    return describe_week(board_for(ctx, week), week, "National CIMT rotation")


def describe_week(board: TeamBoard, week: Week, heading: str, more: Sequence[Block] = ()) -> Reply:
    ctx = board.ctx
    areas = posted_week(ctx, week.thursday)
    turns = turns_in(ctx, week, board.areas)
    table = rotation_in(ctx, week, board.areas, turns)
    span = f"{ctx.time(week.starts)} to {ctx.time(week.ends)}"
    blocks: list[Block] = [Para((Bold(heading), f"\n{span}"))]
    # Who will be free is known for this week, and fairly well for the next.
    near = week in (week_of(ctx), week_of(ctx).shifted(1))
    if areas:
        places = _places(table, turns, board if near else None, week == week_of(ctx))
        blocks += [Lines([_line(place) for place in places])]
        blocks += show_findings(check_areas(week, areas))
    else:
        how = "A coordinator can load NICC's posted table with ", Code("/mob import rotation"), "."
        takes = f"This week needs {areas_required(week)} areas."
        blocks += [Para(("No table covers this week. ", how), LOAD_TABLE), Small(takes)]
    if near:
        blocks += _teams(board)
    blocks += [*more, _controls(ctx, week, table)]
    order = ", ".join(areas) or "no table covers this week; load one with /mob import rotation"
    data = {
        "starts": week.starts,
        "ends": week.ends,
        "areas_required": week.areas_required,
        "areas": areas,
        "order_of_call": [call.area for call in table.calls()],
        "unavailable": sorted(table.unavailable),
    }
    return Reply(f"{heading}, {span}: {order}.", blocks, data)


def board_for(ctx: ReadContext, week: Week) -> TeamBoard:
    """Return the board as it will be when the coming week starts, or for any other week, now."""
    if week == week_of(ctx).shifted(1):
        return TeamBoard(ctx, week.starts)
    return TeamBoard(ctx)


def places_this_week(board: TeamBoard) -> list[RotationPlace]:
    week = week_of(board.ctx)
    turns = turns_in(board.ctx, week, board.areas)
    return _places(rotation_in(board.ctx, week, board.areas, turns), turns, board, is_now=True)


def _places(
    table: WeeklyRotation, turns: list[Turn], board: TeamBoard | None, is_now: bool
) -> list[RotationPlace]:
    calls = table.calls()
    first = calls[0].area if calls and is_now else None
    waiting = {call.area for call in calls if call.basis is CallBasis.ROTATION}
    places = []
    for index, area in enumerate(table.areas):
        if area in table.areas[:index]:
            places.append(RotationPlace(index + 1, f"{area}, again"))
            continue
        news = [_happened(turn) for turn in turns if turn.area == area]
        if board and (area == first or area in waiting):
            news.append(_first_team(board, area))
        places.append(RotationPlace(index + 1, area, area == first, tuple(filter(None, news))))
    return places


def _line(place: RotationPlace) -> Text:
    name = Bold(f"{place.area} is next") if place.is_next else place.area
    return joined([(f"{place.number}. ", name), *place.news])


def _happened(turn: Turn) -> str:
    placed = turn.placed
    match placed.result:
        case CallResult.FILLED:
            if turn.given_back:
                return f"has its place back, since {placed.answered_for} was released early"
            return f"✅ sent {placed.answered_for}"
        case CallResult.UNABLE:
            return "⛔ unavailable" if turn.lists_unavailable else "available again"
        case CallResult.DECLINED:
            action = "gave up" if turn.is_taken else "kept"
            return f"{action} its place when {placed.answered_for} declined"
    return f"📞 being called for {turn.order.request}"


def _first_team(board: TeamBoard, area: str) -> str:
    teams = board.of_type(TeamType.CIMT)
    able = candidates(Call(CallBasis.ROTATION, area), TeamNeed("", board.day), teams)
    if able:
        return f"would send {able[0].name}"
    if any(team.area == area for team in teams):
        return "none of its teams is free"
    return ""


def _teams(board: TeamBoard) -> list[Block]:
    teams = board.of_type(TeamType.CIMT)
    staged = [team for team in teams if team.status is DutyStatus.PREPOSITIONED]
    first = [
        f"{team.name} · first {'nationally' if team.staged_by_nicc else f'in {team.working_in}'}"
        for team in sorted(staged, key=lambda team: not team.staged_by_nicc)
    ]
    blocks: list[Block] = []
    if first:
        blocks.append(Lines([Bold("Prepositioned"), *first]))
    if teams:
        blocks.append(Small(f"CIMTs: {count_by_status(teams)}."))
    return blocks


def _controls(ctx: ReadContext, week: Week, table: WeeklyRotation) -> Controls:
    others = [("Week before", week.shifted(-1)), ("Week after", week.shifted(1))]
    relisted = sorted(table.unavailable) if week == week_of(ctx) else []
    more: list[Button] = [
        line_button("Team board", "teams"),
        line_button("Buying teams", "rotation buying"),
        EDIT_WEEK.button(arg=week.thursday.isoformat()),
        LOAD_TABLE,
        *(RELIST.button(f"{area} is available again", area) for area in relisted),
    ]
    turns = [line_button(label, f"rotation {other.starts.isoformat()}") for label, other in others]
    return Controls([ORDER_BUTTON, *turns, Menu("More…", more)])
