"""What has happened to a week of the national rotation. It is worked out from the orders."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime

from standards.call_order import WeeklyRotation
from standards.rotation import Week
from standards.team_status import keeps_place_until
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.settings import Center
from workflows.rotation.queries import CenterOrder, orders_active_in, posted_week
from workflows.teams.api import (
    Areas,
    CallResult,
    Fill,
    PlacedCall,
    TeamOrder,
    TeamType,
    assignment_of,
)


@dataclass(frozen=True)
class Turn:
    """A call that bears on an area's place."""

    center: Center
    order: Record[TeamOrder]
    placed: PlacedCall
    area: str
    given_back: bool

    @property
    def is_taken(self) -> bool:
        return self.placed.takes_turn and not self.given_back

    @property
    def lists_unavailable(self) -> bool:
        unable = self.placed.result is CallResult.UNABLE and self.placed.call.is_from_rotation
        return unable and not self.placed.relisted


def ended_early(ctx: ReadContext, fill: Fill) -> datetime | None:
    """Return when the team was canceled or released, if that was soon enough to cost no turn."""
    assignment = assignment_of(ctx, fill)
    if not assignment:
        return None
    ended = assignment.state.released_at
    if ended and ended <= min(ctx.now, keeps_place_until(fill.at)):
        return ended
    return None


def turns_in(
    ctx: ReadContext, week: Week, areas: Areas, unsaved: Record[TeamOrder] | None = None
) -> list[Turn]:
    """Return the week's turns. `unsaved` is a changed order, to be read in place of its row."""
    orders = orders_active_in(ctx, week)
    if unsaved:
        orders = [order for order in orders if order.record.id != unsaved.id]
        orders.append(CenterOrder(ctx.center, unsaved))
    return [
        Turn(
            center, order, placed, areas.spelled(placed.area), _given_back(ctx, order.state, placed)
        )
        for center, order in orders
        if order.state.type is TeamType.CIMT
        for placed in order.state.calls
        if week.starts <= placed.at < week.ends
        and (placed.takes_turn or placed.call.is_from_rotation)
        and placed.result is not CallResult.SET_ASIDE
    ]


def _given_back(ctx: ReadContext, order: TeamOrder, placed: PlacedCall) -> bool:
    return bool(placed.result is CallResult.FILLED and order.fill and ended_early(ctx, order.fill))


def rotation_in(ctx: ReadContext, week: Week, areas: Areas, turns: list[Turn]) -> WeeklyRotation:
    return WeeklyRotation(
        [areas.spelled(area) for area in posted_week(ctx, week.thursday)],
        Counter(turn.area for turn in turns if turn.is_taken),
        {turn.area for turn in turns if turn.lists_unavailable},
    )
