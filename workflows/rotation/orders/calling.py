"""Who is up for an order, given the teams, the week and every other order under way."""

from functools import cached_property, lru_cache

from standards.call_order import (
    Call,
    CallBasis,
    TeamNeed,
    WeeklyRotation,
    candidates,
    order_of_call,
)
from standards.team_status import TeamSnapshot
from storage import teams
from storage.records import column
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.rotation import buying
from workflows.rotation.teams.board import TeamBoard
from workflows.rotation.turns import rotation_in, turns_in
from workflows.rotation.weeks import week_of
from workflows.teams.order_model import (
    OrderPurpose,
    OrderStatus,
    Placed,
    Result,
    TeamOrder,
    TeamType,
    orders,
)

PENDING = column.status.in_([OrderStatus.APPROVAL, OrderStatus.CALLING])
# When one IC declines, these still have other teams to offer.
_ASKED_AGAIN = (CallBasis.OWN_AREA, CallBasis.ANYWHERE)


class CallDown:
    def __init__(self, ctx: ReadContext, record: Record[TeamOrder]) -> None:
        self.ctx, self.record, self.order = ctx, record, record.state
        self.board = TeamBoard(ctx)
        self.teams = self.board.of_type(self.order.type)

    @classmethod
    def held(cls, ctx: ReadContext, record: Record[TeamOrder]) -> "CallDown":
        """For an action that gives out a team or a turn."""
        teams.lock_team_board(ctx.db)
        return cls(ctx, record)

    @property
    def need(self) -> TeamNeed:
        order, spelled = self.order, self.board.areas.spelled
        refused = [one for one in order.calls if one.result in (Result.UNABLE, Result.DECLINED)]
        whole = [
            one
            for one in refused
            if not one.team and (one.result is Result.UNABLE or one.basis not in _ASKED_AGAIN)
        ]
        return TeamNeed(
            spelled(order.area),
            order.needed.astimezone(self.ctx.zone).date(),
            preposition=order.purpose.is_preposition,
            national_only=order.purpose is OrderPurpose.NICC_PREPOSITION,
            imminent_threat=order.goes_ahead_of_nmac,
            passed_areas={spelled(one.area) for one in whole},
            passed_teams={one.team or one.answered_for for one in refused} | self._spoken_for,
        )

    @cached_property
    def _spoken_for(self) -> set[str]:
        others = [one.state for _, one in orders(self.ctx, PENDING) if one.id != self.record.id]
        return {other.up.team for other in others if other.up}

    @property
    def rotation(self) -> WeeklyRotation:
        ctx, week, areas = self.ctx, week_of(self.ctx), self.board.areas
        return rotation_in(ctx, week, areas, turns_in(ctx, week, areas, self.record))

    def calls(self) -> list[Call]:
        """Those still to be made, with the one that is up left out."""
        calls = order_of_call(self.need, self.teams, self._national())
        up = self._spelled(self.order.up.call) if self.order.up else None
        return [call for call in calls if not up or (call.area, call.team) != (up.area, up.team)]

    def _national(self) -> list[Call]:
        if self.order.type is TeamType.CIMT:
            return self.rotation.calls()
        if self.order.type is not TeamType.BUYING:
            return [Call(CallBasis.ANYWHERE)]
        rotation = buying.current(self.ctx)
        return [self._spelled(call) for call in rotation.calls()] if rotation else []

    def _spelled(self, call: Call) -> Call:
        return Call(call.basis, self.board.areas.spelled(call.area), call.team)

    def able(self, call: Call | None = None) -> list[TeamSnapshot]:
        """The teams that can answer a call: the one that is up, unless another is given."""
        call = call or (self.order.up.call if self.order.up else None)
        return candidates(self._spelled(call), self.need, self.teams) if call else []

    def advance(self) -> None:
        """Put the next call up, if there is one."""
        order = self.order
        if order.up or order.status != OrderStatus.CALLING:
            return
        if calls := self.calls():
            self.place(calls[0], takes_turn=calls[0].is_from_rotation)
        elif order.goes_ahead_of_nmac:
            order.status = OrderStatus.APPROVAL

    def place(self, call: Call, *, takes_turn: bool, directed: str = "") -> None:
        ctx, order = self.ctx, self.order
        order.calls.append(
            Placed(
                **vars(call),
                at=ctx.now,
                takes_turn=takes_turn and order.type is TeamType.CIMT,
                directed=directed,
            )
        )
        if order.type is TeamType.BUYING and call.is_from_rotation:
            buying.requested(ctx, call.area, self.record.title)


@lru_cache(maxsize=4)
def for_a_form(ctx: ReadContext, record_id: int) -> CallDown:
    """One look serves all of a form's fields. A desk lasts one action, so it cannot go stale."""
    return CallDown(ctx, ctx.records.get(record_id))


def redraw_pending(ctx: Context) -> None:
    """Their cards name the teams that are free, and who comes next."""
    for center, record in orders(ctx, PENDING):
        center.redraw(record)
