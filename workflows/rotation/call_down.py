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
from standards.findings import warn
from standards.phrases import listed
from standards.team_status import DutyStatus, TeamSnapshot
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.rotation import buying_teams
from workflows.rotation.order_centers import waits_for_placing
from workflows.rotation.queries import buying_rotation, pending_orders
from workflows.rotation.turns import rotation_in, turns_in
from workflows.rotation.views.calls import describe_next_call
from workflows.teams.api import (
    CallResult,
    OrderPurpose,
    OrderStatus,
    PlacedCall,
    TeamBoard,
    TeamOrder,
    TeamType,
    lock_team_board,
    week_of,
)

# When one IC declines, these still have other teams to offer.
_ASKED_AGAIN = (CallBasis.OWN_AREA, CallBasis.ANYWHERE)


class CallDown:
    """The calls for one order, as the board and the rotation stand."""

    def __init__(self, ctx: ReadContext, record: Record[TeamOrder]) -> None:
        self.ctx = ctx
        self.record = record
        self.order = record.state
        self.board = TeamBoard(ctx)
        self.teams = self.board.of_type(self.order.type)

    @property
    def need(self) -> TeamNeed:
        order = self.order
        refusals = [placed for placed in order.calls if placed.is_refused]
        by_whole_areas = [
            placed
            for placed in refusals
            if not placed.team
            and (placed.result is CallResult.UNABLE or placed.basis not in _ASKED_AGAIN)
        ]
        refused_teams = {placed.team or placed.answered_for for placed in refusals}
        return TeamNeed(
            self.board.areas.spelled(order.area),
            order.needed.astimezone(self.ctx.zone).date(),
            preposition=order.purpose.is_preposition,
            national_only=order.purpose is OrderPurpose.NICC_PREPOSITION,
            imminent_threat=order.goes_ahead_of_nmac,
            passed_areas={self.board.areas.spelled(placed.area) for placed in by_whole_areas},
            passed_teams=refused_teams | self._called_by_other_orders,
        )

    @cached_property
    def _called_by_other_orders(self) -> set[str]:
        others = [
            record.state for _, record in pending_orders(self.ctx) if record.id != self.record.id
        ]
        return {other.up.team for other in others if other.up}

    @property
    def rotation(self) -> WeeklyRotation:
        week = week_of(self.ctx)
        turns = turns_in(self.ctx, week, self.board.areas, self.record)
        return rotation_in(self.ctx, week, self.board.areas, turns)

    def calls(self) -> list[Call]:
        """Return the calls that are still to be made, without the one that is up."""
        calls = order_of_call(self.need, self.teams, self._national())
        if not self.order.up:
            return calls
        up = self._spelled(self.order.up.call)
        return [call for call in calls if (call.area, call.team) != (up.area, up.team)]

    def able(self, call: Call | None = None) -> list[TeamSnapshot]:
        """Return the teams that can answer a call: the one that is up, unless another is given."""
        if call is None:
            if not self.order.up:
                return []
            call = self.order.up.call
        return candidates(self._spelled(call), self.need, self.teams)

    def working_here(self) -> list[TeamSnapshot]:
        """Return the committed teams that the ordering area could move."""
        area = self.board.areas.spelled(self.order.area)
        out = [
            entry.snapshot
            for entry in self.board.entries
            if entry.is_out and entry.team.type == self.order.type
        ]
        return [
            team
            for team in out
            if team.status is DutyStatus.COMMITTED and team.working_in in (area, "")
        ]

    def _national(self) -> list[Call]:
        if self.order.type is TeamType.CIMT:
            return self.rotation.calls()
        if self.order.type is not TeamType.BUYING:
            return [Call(CallBasis.ANYWHERE)]
        rotation = buying_rotation(self.ctx)
        if not rotation:
            return []
        return [self._spelled(call) for call in rotation.calls()]

    def _spelled(self, call: Call) -> Call:
        return Call(call.basis, self.board.areas.spelled(call.area), call.team)


class LockedCallDown(CallDown):
    """A call-down that may give out a team or a turn. It locks the board before reading it."""

    ctx: Context

    def __init__(self, ctx: Context, record: Record[TeamOrder]) -> None:
        lock_team_board(ctx)
        super().__init__(ctx, record)

    def advance(self) -> None:
        """Put the next call up, if there is one."""
        if self.order.up or self.order.status != OrderStatus.CALLING:
            return
        calls = self.calls()
        self.order.awaits_placing = False
        if calls and waits_for_placing(self.ctx, self.record, calls[0].basis):
            self.order.awaits_placing = True
        elif calls:
            self.place(calls[0], takes_turn=calls[0].is_from_rotation)
        elif self.order.goes_ahead_of_nmac:
            self.order.status = OrderStatus.APPROVAL

    def place(self, call: Call, *, takes_turn: bool, directed: str = "") -> None:
        takes_turn = takes_turn and self.order.type is TeamType.CIMT
        placed = PlacedCall(**vars(call), at=self.ctx.now, takes_turn=takes_turn, directed=directed)
        self.order.calls.append(placed)
        if self.order.type is TeamType.BUYING and call.is_from_rotation:
            buying_teams.record_request(self.ctx, call.area, self.record.title)

    def advance_and_save(self, action: str, note: str = "", on_behalf_of: str = "") -> None:
        """Put the next call up, and save the order with a note that says who is up."""
        self.advance()
        next_call = describe_next_call(self.order)
        note = f"{note.rstrip('.')}. {next_call}" if note else next_call
        self.ctx.save(self.record, action, note, on_behalf_of=on_behalf_of)
        redraw_pending(self.ctx)

    def warn_if_a_team_is_free(self, placed: PlacedCall) -> None:
        if placed.team:
            return
        free = [team.name for team in self.able(placed.call)]
        if free:
            text = f"The board still shows {listed(free[:6])} as free. Update /mob teams."
            self.ctx.warnings.append(warn(text))


@lru_cache(maxsize=4)
def cached_call_down(ctx: ReadContext, record_id: int) -> CallDown:
    """Return one call-down for all of a form's fields. A context lasts only one action."""
    return CallDown(ctx, ctx.records.get(record_id))


def follow_placing(ctx: Context, record: Record[TeamOrder]) -> list[str]:
    """Start the national calls once the top center has the order, and stop them if it leaves."""
    order = record.state
    if not order.is_pending:
        return []
    if order.up and waits_for_placing(ctx, record, order.up.basis):
        order.set_aside(ctx.now, "the top center does not have the order")
        order.awaits_placing = True
    if order.up or not order.awaits_placing:
        return []
    LockedCallDown(ctx, record).advance()
    redraw_pending(ctx)
    if order.awaits_placing:
        return []
    return [describe_next_call(order)]


def redraw_pending(ctx: Context) -> None:
    """Redraw every unfilled order, since its card names the free teams and who comes next."""
    for center, record in pending_orders(ctx):
        ctx.at(center).redraw(record)
