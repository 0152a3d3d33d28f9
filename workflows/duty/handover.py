"""What follows when the duty changes hands, whether by a command or by the schedule."""

from datetime import datetime

from standards.phrases import counted
from workflows.core import audiences, directory
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.duty import WHOLE_CENTER
from workflows.core.read_context import ReadContext
from workflows.core.reminders import ladder
from workflows.core.settings import DESKS
from workflows.core.ui.replies import Controls, Para, Reply, line_button
from workflows.duty import queries, views
from workflows.duty.model import PLACES, Place
from workflows.duty.queries import Turn


def follow_turns(ctx: Context, *, by_hand: bool = False) -> None:
    """Tell whoever gained or lost a place, and let the acknowledgments at those desks lapse.

    A change by hand is already in the log. Any other is logged here.
    """
    turns = queries.unfinished_turns(ctx)
    before = queries.announced(ctx)
    after = {}
    for place in PLACES:
        turn = place.held_by(turns, ctx.now)
        if turn:
            after[place.key] = turn.user_id
            if turn.ends:  # one with no end lasts only until another starts
                _end_open_turns(ctx, place, turns)
        if after.get(place.key) == before.get(place.key):
            continue
        _tell(ctx, place, turn, before.get(place.key))
        if not by_hand:
            _log(ctx, place, turn, before.get(place.key))
    if after != before:
        queries.keep_announced(ctx, after)
        changed = [desk for desk in DESKS if _first(before, desk) != _first(after, desk)]
        ladder.start_over(ctx, changed)


def _end_open_turns(ctx: Context, place: Place, turns: list[Turn]) -> None:
    for turn in turns:
        if Place.of(turn) == place and turn.ends is None:
            queries.end_turn(ctx, turn)


def _first(holders: dict[str, str], desk: str) -> str | None:
    """Return who is called first for a desk, given the holder of each place."""
    places = Place(desk), Place(WHOLE_CENTER), Place(desk, True), Place(WHOLE_CENTER, True)
    return next((holders[place.key] for place in places if place.key in holders), None)


def _tell(ctx: Context, place: Place, turn: Turn | None, earlier: str | None) -> None:
    if turn and turn.user_id != ctx.actor.id:
        text = f"You are {place} at {ctx.center} {views.until(ctx, turn)}."
        if not turn.is_scheduled:
            text += f" {ctx.actor.name} assigned you."
        overdue = queries.count_overdue(ctx)
        if overdue:
            text += f" The center has {counted(overdue, 'overdue item')}."
        buttons = [line_button("What is due", "due"), line_button("Duty", "duty")]
        ctx.tell(audiences.user(turn.user_id), Reply(text, [Para(text), Controls(buttons)]))
    if earlier and earlier != ctx.actor.id:
        text = f"You are no longer {place} at {ctx.center}."
        if turn:
            text += f" {directory.name_of(ctx, turn.user_id)} has taken over."
        ctx.tell(audiences.user(earlier), Reply(text))


def _log(ctx: Context, place: Place, turn: Turn | None, earlier: str | None) -> None:
    if turn:
        name = directory.name_of(ctx, turn.user_id)
        ctx.log(None, f"put {name} {place} {views.until(ctx, turn)}", "By the schedule")
    elif earlier:
        ctx.log(None, f"ended {directory.name_of(ctx, earlier)}'s turn {place}", "It expired")


def _next_change(ctx: ReadContext, after: datetime) -> datetime | None:
    times = [at for turn in queries.unfinished_turns(ctx) for at in (turn.starts, turn.ends) if at]
    return min((at for at in times if at > after), default=None)


JOB = ScheduledJob("duty-change", _next_change, lambda ctx, due: follow_turns(ctx))
