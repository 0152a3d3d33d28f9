"""Carries out an approved reassignment: at once, or when its day begins."""

from datetime import datetime, time

from standards.findings import Refused
from standards.phrases import listed
from workflows.assignments.api import Assignment, check_move, local_time, move, waiting_to_move
from workflows.assignments.events import AssignmentChanged
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.jobs import plan_job
from workflows.core.notices import announce
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.extension.model import Reassignment
from workflows.extension.withdrawal import withdraw_and_free


def move_or_plan(
    ctx: Context, change: Record[Reassignment], assignment: Record[Assignment]
) -> None:
    """Move the assignment now if possible, or else schedule it. The caller saves `change`."""
    state = change.state
    if state.moves_on <= ctx.today and not _obstacle(ctx, change, assignment):
        _move(ctx, change, assignment)
        return
    state.waits_to_move = True
    assignment.state.asking = change.id
    assignment.state.moves_on = state.moves_on
    action = f"completed the reassignment's approvals, to move on {ctx.date(state.moves_on)}"
    ctx.save(assignment, action)
    ctx.publish(AssignmentChanged(assignment))
    plan_job(ctx, MOVE)


def _obstacle(
    ctx: ReadContext, change: Record[Reassignment], assignment: Record[Assignment]
) -> str:
    assert change.incident
    try:
        check_move(ctx, assignment, change.incident, change.request)
    except Refused as refusal:
        return str(refusal)
    return ""


def _move(ctx: Context, change: Record[Reassignment], assignment: Record[Assignment]) -> None:
    assert change.incident
    state = change.state
    state.waits_to_move = False
    assignment.state.asking = assignment.state.moves_on = None
    note = ""
    if state.chain.steps:
        note = f"agreed to by {listed(str(step) for step in state.chain.steps)}"
    move(ctx, assignment, change.incident, change.request, note, state.mission)


def _next_move(ctx: ReadContext, after: datetime) -> datetime | None:
    days = [record.state.moves_on for record in waiting_to_move(ctx)]
    first = min(filter(None, days), default=None)
    if not first:
        return None
    return local_time(ctx, first, time())


def _move_those_due(ctx: Context, due: datetime) -> None:
    for found in waiting_to_move(ctx):
        assignment = ctx.records.get(found.id)
        moves_on = assignment.state.moves_on
        if not moves_on or moves_on > ctx.today:
            continue
        change = ctx.records.get(assignment.state.asking)
        obstacle = _obstacle(ctx, change, assignment)
        if obstacle:
            withdraw_and_free(ctx, change, obstacle)
            announce(ctx, change, f"⚠️ It did not move, and the request is withdrawn. {obstacle}")
            continue
        _move(ctx, change, assignment)
        ctx.save(change, "moved it on the approved date")
        announce(ctx, assignment, f"It moves here today from {change.state.leaves}, as approved.")


MOVE = ScheduledJob("reassignment-moves", _next_move, _move_those_due)
