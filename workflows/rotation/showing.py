"""`/mob rotation`: a week, with what has become of each area's place."""

from collections.abc import Sequence
from datetime import time

from standards.call_order import Call, CallBasis, TeamNeed, WeeklyRotation, candidates
from standards.rotation import Week, check_areas
from standards.team_status import DutyStatus
from standards.times import read_time
from storage import rotation
from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.invocation import Invocation
from workflows.core.parsing.lines import first_word
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Lines,
    Menu,
    Para,
    Press,
    Reply,
    Small,
    line_button,
    show_findings,
)
from workflows.core.ui.text import Bold, Code, Text, joined
from workflows.rotation import buying
from workflows.rotation.editing import EDIT_WEEK, RELIST
from workflows.rotation.orders.starting import ORDER, form_from_line
from workflows.rotation.remembering import remembered
from workflows.rotation.teams.board import TeamBoard
from workflows.rotation.teams.words import tally
from workflows.rotation.turns import Turn, rotation_in, turns_in
from workflows.rotation.weeks import week_of
from workflows.teams.order_model import Result, TeamType

LOAD = line_button("Load the table", "import rotation")


def show_week(ctx: ReadContext, week: Week) -> Reply:
    return remembered(
        ctx,
        week,
        lambda: board_for(ctx, week),
        lambda board: describe_week(board, week, "National CIMT rotation"),
    )


def describe_week(board: TeamBoard, week: Week, lead: str, more: Sequence[Block] = ()) -> Reply:
    ctx = board.ctx
    areas = rotation.week(ctx.db, week.thursday)
    turns = turns_in(ctx, week, board.areas)
    table = rotation_in(ctx, week, board.areas, turns)
    span = f"{ctx.time(week.starts)} to {ctx.time(week.ends)}"
    blocks: list[Block] = [Para((Bold(lead), f"\n{span}"))]
    # Who will be free is known for this week, and fairly well for the next.
    near = week in (week_of(ctx), week_of(ctx).shifted(1))
    if areas:
        blocks += [Lines(_lines(table, turns, board if near else None, week == week_of(ctx)))]
        blocks += show_findings(check_areas(week, areas))
    else:
        how = "A coordinator can load NICC's posted table with ", Code("/mob import rotation"), "."
        takes = f"This week takes {'at least ' * week.is_peak}{week.areas_required} areas."
        blocks += [Para(("No table covers this week. ", how), LOAD), Small(takes)]
    blocks += [*(_teams(board) if near else ()), *more, _controls(ctx, week, table)]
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


def board_for(ctx: ReadContext, week: Week) -> TeamBoard:
    return TeamBoard(ctx, week.starts if week == week_of(ctx).shifted(1) else None)


def _lines(
    table: WeeklyRotation, turns: list[Turn], board: TeamBoard | None, is_now: bool
) -> list[Text]:
    calls = table.calls()
    first = calls[0].area if calls and is_now else None
    waiting = {call.area for call in calls if call.basis is CallBasis.ROTATION}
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


def _first_team(board: TeamBoard, area: str) -> str:
    teams = board.of_type(TeamType.CIMT)
    if able := candidates(Call(CallBasis.ROTATION, area), TeamNeed("", board.day), teams):
        return f"would send {able[0].name}"
    return "none of its teams is free" if any(team.area == area for team in teams) else ""


def _teams(board: TeamBoard) -> list[Block]:
    teams = board.of_type(TeamType.CIMT)
    staged = [team for team in teams if team.status is DutyStatus.PREPOSITIONED]
    first = [
        f"{team.name} · first {'nationally' if team.staged_by_nicc else f'in {team.working_in}'}"
        for team in sorted(staged, key=lambda team: not team.staged_by_nicc)
    ]
    return [
        *[Lines([Bold("Prepositioned"), *first])] * bool(first),
        *[Small(f"CIMTs: {tally(teams)}.")] * bool(teams),
    ]


def _controls(ctx: ReadContext, week: Week, table: WeeklyRotation) -> Controls:
    others = [("Week before", week.shifted(-1)), ("Week after", week.shifted(1))]
    relisted = sorted(table.unavailable) if week == week_of(ctx) else []
    more: list[Button] = [
        line_button("Team board", "teams"),
        line_button("Buying teams", "rotation buying"),
        EDIT_WEEK.button(arg=week.thursday.isoformat()),
        LOAD,
        *(RELIST.button(f"{area} is available again", area) for area in relisted),
    ]
    turns = [line_button(label, f"rotation {other.starts.isoformat()}") for label, other in others]
    return Controls([ORDER.button(), *turns, Menu("More…", more)])


def rotation_verb(ctx: Context, text: str) -> Outcome:
    typed = " ".join(text.lower().split())
    word, rest = first_word(text)
    if word == "order":
        return form_from_line(ctx, "" if typed == "order a team" else rest)
    if typed in ("buying", "buying team", "buying teams", "buyt"):
        return buying.show(ctx)
    if word != "edit":
        return show_week(ctx, _week_in(ctx, text))
    thursday = _week_in(ctx, rest).thursday.isoformat()
    return Invocation.aimed_by(ctx, Press(EDIT_WEEK.name, arg=thursday)).begin()


def _week_in(ctx: ReadContext, text: str) -> Week:
    shifts = {"next": 1, "last": -1, "this": 0}
    if (shift := shifts.get(" ".join(text.lower().split()).removesuffix(" week"))) is not None:
        return week_of(ctx).shifted(shift)
    moment = read_time(text or "now", ctx.now, ctx.zone, date_alone=time(12))
    ctx.warnings += moment.warnings
    return week_of(ctx, moment.at)
