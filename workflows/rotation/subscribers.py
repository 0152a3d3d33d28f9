"""How orders follow their teams' assignments, the board and the preparedness level."""

from typing import Any

from workflows.assignments.api import AssignmentStatus
from workflows.assignments.events import (
    AssignmentChanged,
    AssignmentEvent,
    AssignmentExtended,
    ReassignmentUndone,
)
from workflows.core.context import Context, Subscriber
from workflows.core.jobs import plan_job
from workflows.core.records import Record
from workflows.preparedness.events import PreparednessChanged
from workflows.rotation.actions.undo_fill import reopen_call
from workflows.rotation.approvals import APPROVALS, follow_the_level, reclaim_number
from workflows.rotation.call_down import redraw_pending
from workflows.rotation.place_lapses import PLACE_LAPSES
from workflows.rotation.queries import orders_filled_by
from workflows.rotation.turns import ended_early
from workflows.teams.api import OrderStatus, TeamOrder, lock_team_board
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
    if isinstance(event, ReassignmentUndone) and _was_filled_by_the_move(record, event):
        reopen_call(ctx, record, event.reason)
        return
    if order.fill.team_id != assignment.team_id:
        action = f"corrected the team from {order.fill.team} to {assignment.name}"
        order.fill.team_id = assignment.team_id
        order.fill.team = order.calls[-1].answered_for = assignment.name
        ctx.save(record, action)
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
        reclaim_number(ctx, record)
    if isinstance(event, (AssignmentExtended, AssignmentChanged)) and order.status == old_status:
        ctx.redraw(record)
        return
    last = order.calls[-1]
    note = ""
    if last.takes_turn and ended_early(ctx, order.fill):
        note = f"{last.area} has its place in that week's rotation back."
    action = f"recorded the assignment of {assignment.name} as {event.what}"
    is_reopened = old_status == OrderStatus.CANCELED and order.status != old_status
    if is_reopened and order.chain and order.chain.withdrawn:
        APPROVALS.reinstate(ctx, record, action, note)
    else:
        ctx.save(record, action, note)


def _was_filled_by_the_move(record: Record[TeamOrder], event: ReassignmentUndone) -> bool:
    is_that_order = (record.incident, record.request) == (event.incident, event.request)
    return is_that_order and event.was_never_there


def _follow_preparedness(ctx: Context, event: PreparednessChanged) -> None:
    locked = [ctx.records.get(seen.id) for seen in ctx.records.open(TeamOrder)]
    event.effects.extend([record.title for record in locked if follow_the_level(ctx, record)])


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(AssignmentEvent, _follow_assignment),
    Subscriber(PreparednessChanged, _follow_preparedness),
    Subscriber(TeamBoardChanged, lambda ctx, event: redraw_pending(ctx)),
    Subscriber(TeamOrderFilled, lambda ctx, event: redraw_pending(ctx)),
    Subscriber(TeamOrderFilled, lambda ctx, event: plan_job(ctx, PLACE_LAPSES)),
]
