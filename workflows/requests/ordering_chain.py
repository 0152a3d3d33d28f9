"""Links the centers that hold one request, when each entered it for itself."""

from datetime import datetime
from typing import Any

from standards.findings import Finding, note
from standards.phrases import listed
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident
from workflows.requests import queries
from workflows.requests.model import PENDING, Placement, RequestRecord, RequestStatus
from workflows.requests.notices import center_name, context_at, tell_centers
from workflows.requests.whole_request import WholeRequest


def note_placement(
    ctx: Context, records: list[Record[RequestRecord]], placement: Placement, log_note: str = ""
) -> None:
    """Save a placement on each of the placing center's records, in place of any earlier one."""
    action = f"placed it with {center_name(ctx, placement.center)}"
    for record in records:
        others = [one for one in record.state.placements if one.by != placement.by]
        record.state.placements = [*others, placement.model_copy()]
        context_at(ctx, placement.by).save(record, action, log_note)


def join(ctx: Context, whole: WholeRequest, center: str) -> bool:
    """Link a center to the others of its chain that hold the request, and say whether any do."""
    if any(center in (one.by, one.center) for one in whole.placements):
        return False
    route = _route_to_join(whole, center)
    if not route:
        return False
    why = f"{center_name(ctx, center)} has entered the same request"
    for placement in _placements_joining(whole, route, center, ctx.now):
        note_placement(ctx, whole.at(placement.by), placement, why)
    return True


def join_all(ctx: Context, whole: WholeRequest) -> None:
    """Link the centers that came to hold the request apart, as before `orders_from` was set.

    They stay apart if another has ended it differently, so that this one cannot overrule that.
    """
    if not ctx.settings.has_chain:
        return
    ours = whole.status_at(ctx.center.unit)
    agreeing = [*PENDING] if ours is RequestStatus.UTF else [*PENDING, ours]
    others = [row for unit, row in whole.rows.items() if unit != ctx.center.unit]
    if all(row.status in agreeing for row in others):
        for center in sorted(whole.rows, key=lambda unit: -len(_above(ctx, unit))):
            join(ctx, whole, center)


def join_shared(
    ctx: Context, incident: Incident, number: str, state: type[RequestRecord]
) -> Record[Any] | None:
    """Return the shared record of this class that the chain holds, giving this center its part."""
    whole = WholeRequest(ctx, incident, number)
    here = ctx.center.unit
    whole.check_not_spent(here)
    route = [here] if whole.at(here) else _route_to_join(whole, here)
    for record in (record for unit in route for record in whole.at(unit)):
        if not (isinstance(record.state, state) and record.state.is_shared):
            continue
        if record in whole.at(here):
            return record
        status = whole.status_at(route[0])
        if record.state.request_status and status:
            queries.keep(ctx, [queries.RequestRow(incident.id, number, here, status)])
            why = f"{ctx.center} has entered the same request"
            for placement in _placements_joining(whole, route, here, ctx.now):
                others = [one for one in whole.at(placement.by) if one is not record]
                note_placement(ctx, [record, *others], placement, why)
            ctx.warnings.append(joined_note(ctx, route))
            return record
    return None


def unlink_other_entries(ctx: Context, record: Record[RequestRecord], news: str) -> None:
    """Cut this center's clock loose from those that other centers entered for themselves.

    A mistyped number joins whatever request really has it, and a correction must leave that alone.
    """
    whole = WholeRequest.of(ctx, record)
    if whole.returned_by or any(one.state.is_shared for one in whole.records):
        return
    route = whole.route(ctx.center.unit)
    here = route.index(ctx.center.unit)
    # Each center that entered it, after the first, starts a stretch of the route that is its own.
    starts = [at for at, center in enumerate(route) if at and whole.was_entered_at(center)]
    nearest = [at for at in starts if at <= here][-1:] + [at for at in starts if at > here][:1]
    for start in nearest:
        lower, upper = route[start - 1], route[start]
        for one in whole.at(lower):
            one.state.placements = [kept for kept in one.state.placements if kept.by != lower]
            context_at(ctx, lower).save(one, f"unlinked it from {center_name(ctx, upper)}")
        other = lower if start <= here else upper
        tell_centers(ctx, whole, [other], f"{news} Yours was entered separately, so it stays.")
        ctx.warnings.append(note(f"{center_name(ctx, other)} has its own card, which stays."))


def joined_note(ctx: ReadContext, route: list[str]) -> Finding:
    others = [center_name(ctx, unit) for unit in route if unit != ctx.center.unit]
    return note(f"{listed(others)} already had this request, so I linked your card to theirs.")


def _above(ctx: ReadContext, unit: str) -> list[str]:
    """Return the units above a center, nearest first. The last may be outside the installation."""
    center = ctx.settings.by_unit.get(unit)
    if not center:
        return []
    return [one.orders_from for one in ctx.settings.chain(center) if one.orders_from]


def _route_to_join(whole: WholeRequest, center: str) -> list[str]:
    """Return the route of the nearest center above or below this one that holds the request."""
    ctx = whole.ctx
    below = [unit for unit in whole.rows if center in _above(ctx, unit)]
    below.sort(key=lambda unit: _above(ctx, unit).index(center))
    for unit in [*below, *_above(ctx, center)]:
        if whole.status_at(unit) not in (None, RequestStatus.UTF):
            return whole.route(unit)
    return []


def _placements_joining(
    whole: WholeRequest, route: list[str], center: str, now: datetime
) -> list[Placement]:
    """Return the placements that fit a center into a route, where the ordering chain has it."""
    ctx = whole.ctx
    above = _above(ctx, center)
    if route[0] in above:
        return [Placement(by=center, center=route[0], at=now)]
    for unit in route:
        onward = whole.placed_by(unit)
        if center in _above(ctx, unit) and onward and onward.center in above:
            between = Placement(by=unit, center=center, at=now)
            # The onward one is saved first, so that the request never leaves the upper center.
            return [Placement(by=center, center=onward.center, at=onward.at), between]
    # It is the next center up, or a sending center to which the request has come down again.
    last = [unit for unit in route if unit in ctx.settings.by_unit][-1]
    return [Placement(by=last, center=center, at=now)]
