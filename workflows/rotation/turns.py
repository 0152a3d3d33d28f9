"""What has happened to a week of the national rotation. It is worked out from the orders."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime

from standards.call_order import WeeklyRotation
from standards.rotation import Week
from standards.team_status import keeps_place_until
from storage import rotation
from storage.records import column
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.rotation.areas import Areas
from workflows.teams.order_model import Fill, Placed, Result, TeamOrder, TeamType, orders
from workflows.teams.queries import assignment_of


@dataclass(frozen=True)
class Turn:
    """A call that bears on an area's place."""

    ctx: ReadContext
    order: Record[TeamOrder]
    placed: Placed
    area: str
    given_back: bool

    @property
    def is_taken(self) -> bool:
        return self.placed.takes_turn and not self.given_back

    @property
    def lists_unavailable(self) -> bool:
        unable = self.placed.result is Result.UNABLE and self.placed.call.is_from_rotation
        return unable and not self.placed.relisted


def ended_early(ctx: ReadContext, fill: Fill) -> datetime | None:
    """When it was canceled or released, if that has happened, and soon enough to cost no turn."""
    assignment = assignment_of(ctx, fill)
    ended = assignment.state.released_at if assignment else None
    return ended if ended and ended <= min(ctx.now, keeps_place_until(fill.at)) else None


def turns_in(
    ctx: ReadContext, week: Week, areas: Areas, own: Record[TeamOrder] | None = None
) -> list[Turn]:
    """`own` is an order that has changed and is not saved yet."""
    touched = column.updated_at >= week.starts, column.created_at < week.ends
    found = [(at, one) for at, one in orders(ctx, *touched) if not own or one.id != own.id]
    return [
        Turn(at, order, placed, areas.spelled(placed.area), _given_back(at, order.state, placed))
        for at, order in [*found, *([(ctx, own)] if own else [])]
        if order.state.type is TeamType.CIMT
        for placed in order.state.calls
        if week.starts <= placed.at < week.ends
        and (placed.takes_turn or placed.call.is_from_rotation)
        and placed.result is not Result.SET_ASIDE
    ]


def _given_back(ctx: ReadContext, order: TeamOrder, placed: Placed) -> bool:
    return bool(placed.result is Result.FILLED and order.fill and ended_early(ctx, order.fill))


def rotation_in(ctx: ReadContext, week: Week, areas: Areas, turns: list[Turn]) -> WeeklyRotation:
    return WeeklyRotation(
        [areas.spelled(area) for area in rotation.week(ctx.db, week.thursday)],
        Counter(turn.area for turn in turns if turn.is_taken),
        {turn.area for turn in turns if turn.lists_unavailable},
    )
