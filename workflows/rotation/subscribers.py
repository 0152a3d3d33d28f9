"""How orders follow their teams' assignments, the board and the preparedness level."""

from typing import Any

from workflows.assignments.api import AssignmentStatus
from workflows.assignments.events import AssignmentChanged, AssignmentEvent, AssignmentExtended
from workflows.core.context import Context, Subscriber
from workflows.core.records import Record
from workflows.preparedness.events import PreparednessChanged
from workflows.rotation.approvals import follow_the_level
from workflows.rotation.call_down import redraw_pending
from workflows.rotation.queries import orders_filled_by
from workflows.rotation.turns import ended_early
from workflows.teams.api import OrderStatus, TeamOrder, key_of, lock_team_board
from workflows.teams.events import TeamBoardChanged, TeamOrderFilled


def _follow_assignment(ctx: Context, event: AssignmentEvent) -> None:
    if event.assignment.state.desk != "teams":
        return
    lock_team_board(ctx)
    for center, order in orders_filled_by(ctx, event.assignment):
        keeper = ctx.at(center)
        _update_order(keeper, keeper.records.get(order.id), event)
    redraw_pending(ctx)


def _update_order(ctx: Context, record: Record[TeamOrder], event: AssignmentEvent) -> None:
    order = record.state
    assignment = event.assignment.state
    old_status = order.status
    assert order.fill and record.incident and record.request
    order.status = OrderStatus.FILLED
    staged = assignment.preposition and assignment.status == AssignmentStatus.ASSIGNED
    if staged and order.purpose.is_preposition:
        order.status = OrderStatus.PREPOSITIONED
    if assignment.status == AssignmentStatus.CANCELED:
        order.status = OrderStatus.CANCELED
        order.reason = assignment.reason
        record.key = None
        if order.chain:
            order.chain.withdraw()
    elif old_status == OrderStatus.CANCELED:
        order.reason = ""
        key = key_of(record.incident, record.request)
        # The request may have been ordered again in the meantime.
        record.key = None if ctx.records.keyed(key) else key
    if isinstance(event, (AssignmentExtended, AssignmentChanged)) and order.status == old_status:
        ctx.redraw(record)
        return
    last = order.calls[-1]
    note = ""
    if last.takes_turn and ended_early(ctx, order.fill):
        note = f"{last.area} has its place in that week's rotation back."
    ctx.save(record, f"recorded the assignment of {assignment.name} as {event.what}", note)


def _follow_preparedness(ctx: Context, event: PreparednessChanged) -> None:
    locked = [ctx.records.get(seen.id) for seen in ctx.records.open(TeamOrder)]
    event.effects.extend([record.title for record in locked if follow_the_level(ctx, record)])


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(AssignmentEvent, _follow_assignment),
    Subscriber(PreparednessChanged, _follow_preparedness),
    Subscriber(TeamBoardChanged, lambda ctx, event: redraw_pending(ctx)),
    Subscriber(TeamOrderFilled, lambda ctx, event: redraw_pending(ctx)),
]
