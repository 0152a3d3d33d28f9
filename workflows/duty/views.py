"""Who is on duty, in words and as JSON."""

from typing import Any

from standards.phrases import listed
from workflows.core import directory
from workflows.core.duty import WHOLE_CENTER, duty_at
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold, Text, joined
from workflows.duty import queries
from workflows.duty.model import PLACES, Place
from workflows.duty.queries import Turn

_COMING_SHOWN = 4


def until(ctx: ReadContext, turn: Turn) -> str:
    if turn.ends:
        return f"until {ctx.time(turn.ends)}"
    return "until someone takes over"


def _running(ctx: ReadContext, turns: list[Turn], desk: str) -> list[Text]:
    """Return a sentence for each place that is held. One desk leaves out the other desks."""
    lines: list[Text] = []
    duty = duty_at(ctx, desk)
    if not (duty.turn or duty.second_turn):
        names = listed(directory.name_of(ctx, one) for one in duty.coordinators)
        if names:
            lines.append(("Nobody has taken the duty, so it falls to ", Bold(names), "."))
        else:
            lines.append("Nobody has taken the duty, and app.yaml names no coordinator.")
    for place in PLACES:
        turn = place.held_by(turns, ctx.now)
        if turn and (desk == WHOLE_CENTER or turn in (duty.turn, duty.second_turn)):
            name = directory.name_of(ctx, turn.user_id)
            lines.append((Bold(name), f" is {place} {until(ctx, turn)}."))
            if directory.is_unreachable(ctx, turn.user_id):
                lines.append(f"⚠️ I cannot reach {name} in Slack.")
    return lines


def _coming(ctx: ReadContext, turns: list[Turn], desk: str) -> list[Text]:
    coming = [turn for turn in turns if turn.starts > ctx.now]
    if desk != WHOLE_CENTER:
        coming = [turn for turn in coming if turn.desk in (desk, WHOLE_CENTER)]
    if not coming:
        return []
    lines = [
        f"{ctx.time(turn.starts)} · {directory.name_of(ctx, turn.user_id)}, {Place.of(turn)}"
        for turn in coming[:_COMING_SHOWN]
    ]
    return [Bold("Next on the schedule"), *lines]


def _controls(desk: str) -> Controls:
    where = "" if desk == WHOLE_CENTER else f" {desk}"
    return Controls(
        [
            line_button("Take the duty", f"duty take{where}"),
            line_button("Be second on call", f"duty take second{where}"),
            line_button("Hand over", f"duty hand over{where}"),
        ]
    )


def _turn_data(ctx: ReadContext, turn: Turn) -> dict[str, Any]:
    return {
        "person": turn.user_id,
        "name": directory.name_of(ctx, turn.user_id),
        "desk": turn.desk,
        "second": turn.is_second,
        "starts": turn.starts,
        "ends": turn.ends,
    }


def duty_reply(ctx: ReadContext, desk: str) -> Reply:
    turns = queries.unfinished_turns(ctx)
    running = _running(ctx, turns, desk)
    duty = duty_at(ctx, desk)
    blocks: list[Block] = [
        Lines(running),
        Lines(_coming(ctx, turns, desk)),
        _controls(desk),
        Small("Whoever is on duty is messaged before UTF, manifest and approval deadlines."),
    ]
    held = filter(None, (place.held_by(turns, ctx.now) for place in PLACES))
    data = {
        "desk": desk,
        "on_duty": duty.in_order,
        "until": duty.turn.ends if duty.turn else None,
        "coordinators": list(duty.coordinators),
        "turns": [_turn_data(ctx, turn) for turn in held],
    }
    return Reply(joined(running, " "), blocks, data)


def home_section(ctx: ReadContext) -> list[Block]:
    running = _running(ctx, queries.unfinished_turns(ctx), WHOLE_CENTER)
    return [Para(joined(running, "\n"), line_button("Duty", "duty"))]
