"""Which center does what on a team order: an area calls its own teams, and the top the rest."""

from standards.call_order import CallBasis
from workflows.assignments.api import (
    HOST,
    NATIONAL,
    SENDING,
    Assignment,
    part_above_host,
    share,
    with_host,
)
from workflows.core.authority import area_center, is_national, national_center
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.settings import Center
from workflows.teams.api import TeamOrder, TeamType, center_of_area

_WITHIN_AREA = (
    CallBasis.STAGED_HERE_BY_NICC,
    CallBasis.STAGED_HERE,
    CallBasis.OWN_AREA,
    CallBasis.REASSIGNMENT,
)


def route(ctx: ReadContext, record: Record[TeamOrder]) -> list[Center]:
    """Return the centers here that hold the order, from the one that ordered it to the last."""
    order = record.state
    units = [order.first_center if order.placements else record.center]
    onward = order.placed_with(units[-1])
    while onward and onward not in units:
        units.append(onward)
        onward = order.placed_with(onward)
    return [there.center for there in ctx.at_each(units)] or [ctx.center]


def holder(ctx: ReadContext, record: Record[TeamOrder]) -> Center:
    """Return the center that has the order now."""
    return route(ctx, record)[-1]


def is_holder(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    """Return whether the order is with this center. With no chain, it is with all that see it."""
    return holder(ctx, record).unit == ctx.center.unit or not ctx.settings.has_chain


def callers(ctx: ReadContext, record: Record[TeamOrder], basis: CallBasis) -> list[str]:
    """Return the units that may make such a call: none, until the order is placed high enough."""
    if not ctx.settings.has_chain:
        return record.centers
    held_by = [center.unit for center in route(ctx, record)]
    ordering = ctx.at(route(ctx, record)[0])
    allowed = [national_center(ordering).unit]
    if basis in _WITHIN_AREA:
        allowed.append(area_center(ordering).unit)
        if record.state.type is TeamType.TYPE_3:  # a local center has these teams of its own
            allowed = held_by
    return [unit for unit in held_by if unit in allowed]


def may_call(ctx: ReadContext, record: Record[TeamOrder], basis: CallBasis) -> bool:
    return ctx.center.unit in callers(ctx, record, basis)


def made_last_call(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    """Return whether the latest call is this center's to answer, or to correct."""
    calls = record.state.calls
    return bool(calls) and may_call(ctx, record, calls[-1].basis)


def waits_for_placing(ctx: ReadContext, record: Record[TeamOrder], basis: CallBasis) -> bool:
    """Return whether a call is national, and the order has not yet reached the top center."""
    return basis not in _WITHIN_AREA and not callers(ctx, record, basis)


def needs_placing(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    """Return whether no center that holds the order can make its next call."""
    order = record.state
    if order.up:
        return not callers(ctx, record, order.up.basis)
    return order.awaits_placing


def place_next(ctx: ReadContext, record: Record[TeamOrder]) -> str:
    """Return a sentence that says how the order gets to a center that can make its next call."""
    there = ctx.at(holder(ctx, record))
    if any(placement.returned for placement in record.state.placements):
        return f"It came back UTF. {there.center} must find a team or return it UTF too."
    above = ctx.settings.above(there.center) or national_center(there)
    return f"{there.center} must place it with {above}, which makes the next call."


def share_assignment(
    ctx: Context, record: Record[TeamOrder], assignment: Record[Assignment], area: str
) -> None:
    """Give the order's centers, and that of the team's area, their parts in the assignment."""
    if not (ctx.settings.has_chain or record.state.parts or assignment.state.parts):
        return
    host, *above = [center.unit for center in route(ctx, record)]
    centers = {host: HOST} | {unit: part_above_host(ctx, unit) for unit in above}
    for unit in record.state.also_entered_at:
        centers = with_host(ctx, centers, unit)
    sender = center_of_area(ctx, area)
    if sender and centers.get(sender.unit) != HOST:
        centers[sender.unit] = SENDING
    if len(centers) > 1 and host == assignment.center and is_national(ctx, host):
        centers[host] = NATIONAL  # as the keeper, it still does the host's work until one joins
    share(ctx, assignment, centers)
