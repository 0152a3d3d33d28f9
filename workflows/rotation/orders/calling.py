"""Who is up for an order, given the teams, the week and every other order under way."""

from functools import cached_property, lru_cache

from standards.call_order import Basis, Call, Need, Rotation, candidates, order_of_call
from standards.team_status import Standing
from storage import teams
from storage.records import column
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.rotation import buying
from workflows.rotation.orders.model import Order, Placed, Purpose, Result, Status, TeamType, orders
from workflows.rotation.teams.board import Board
from workflows.rotation.turns import rotation_in, turns_in
from workflows.rotation.weeks import week_of

PENDING = column.status.in_([Status.APPROVAL, Status.CALLING])
# When one IC declines, these still have other teams to offer.
_ASKED_AGAIN = (Basis.OWN_AREA, Basis.ANYWHERE)


class CallDown:
    def __init__(self, desk: Desk, record: Record[Order]) -> None:
        self.desk, self.record, self.order = desk, record, record.state
        self.board = Board(desk)
        self.teams = self.board.of_type(self.order.type)

    @classmethod
    def held(cls, desk: Desk, record: Record[Order]) -> "CallDown":
        """For an action that gives out a team or a turn."""
        teams.hold(desk.db)
        return cls(desk, record)

    @property
    def need(self) -> Need:
        order, spelled = self.order, self.board.areas.spelled
        refused = [one for one in order.calls if one.result in (Result.UNABLE, Result.DECLINED)]
        whole = [
            one
            for one in refused
            if not one.team and (one.result is Result.UNABLE or one.basis not in _ASKED_AGAIN)
        ]
        return Need(
            spelled(order.area),
            order.needed.astimezone(self.desk.zone).date(),
            preposition=order.purpose.is_preposition,
            national_only=order.purpose is Purpose.NICC_PREPOSITION,
            imminent_threat=order.goes_ahead_of_nmac,
            passed_areas={spelled(one.area) for one in whole},
            passed_teams={one.team or one.answered_for for one in refused} | self._spoken_for,
        )

    @cached_property
    def _spoken_for(self) -> set[str]:
        others = [one.state for _, one in orders(self.desk, PENDING) if one.id != self.record.id]
        return {other.up.team for other in others if other.up}

    @property
    def rotation(self) -> Rotation:
        desk, week, areas = self.desk, week_of(self.desk), self.board.areas
        return rotation_in(desk, week, areas, turns_in(desk, week, areas, self.record))

    def calls(self) -> list[Call]:
        """Those still to be made, with the one that is up left out."""
        calls = order_of_call(self.need, self.teams, self._national())
        up = self._spelled(self.order.up.call) if self.order.up else None
        return [call for call in calls if not up or (call.area, call.team) != (up.area, up.team)]

    def _national(self) -> list[Call]:
        if self.order.type is TeamType.CIMT:
            return self.rotation.calls()
        if self.order.type is not TeamType.BUYING:
            return [Call(Basis.ANYWHERE)]
        rotation = buying.current(self.desk)
        return [self._spelled(call) for call in rotation.calls()] if rotation else []

    def _spelled(self, call: Call) -> Call:
        return Call(call.basis, self.board.areas.spelled(call.area), call.team)

    def able(self, call: Call | None = None) -> list[Standing]:
        """The teams that can answer a call: the one that is up, unless another is given."""
        call = call or (self.order.up.call if self.order.up else None)
        return candidates(self._spelled(call), self.need, self.teams) if call else []

    def advance(self) -> None:
        """Put the next call up, if there is one."""
        order = self.order
        if order.up or order.status != Status.CALLING:
            return
        if calls := self.calls():
            self.place(calls[0], takes_turn=calls[0].is_from_rotation)
        elif order.goes_ahead_of_nmac:
            order.status = Status.APPROVAL

    def place(self, call: Call, *, takes_turn: bool, directed: str = "") -> None:
        desk, order = self.desk, self.order
        order.calls.append(
            Placed(
                **vars(call),
                at=desk.now,
                takes_turn=takes_turn and order.type is TeamType.CIMT,
                directed=directed,
            )
        )
        if order.type is TeamType.BUYING and call.is_from_rotation:
            buying.requested(desk, call.area, self.record.title)


@lru_cache(maxsize=4)
def for_a_form(desk: Desk, record_id: int) -> CallDown:
    """One look serves all of a form's fields. A desk lasts one action, so it cannot go stale."""
    return CallDown(desk, desk.records.get(record_id))


def redraw_pending(desk: Desk) -> None:
    """Their cards name the teams that are free, and who comes next."""
    for center, record in orders(desk, PENDING):
        center.redraw(record)
