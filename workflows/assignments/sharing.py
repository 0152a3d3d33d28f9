"""One assignment for every center that has a part in it: the host acts, and the rest are told."""

from collections.abc import Mapping

from workflows.assignments.events import (
    AssignmentCanceled,
    AssignmentEvent,
    AssignmentExtended,
    AssignmentReassigned,
    AssignmentReleased,
    AssignmentShared,
)
from workflows.assignments.model import AREA, HOST, NATIONAL, SENDING, Assignment
from workflows.core.authority import is_above, is_national
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record


def part_above_host(ctx: ReadContext, unit: str) -> str:
    """Return the part of a center that an order passed through."""
    return NATIONAL if is_national(ctx, unit) else AREA


def with_host(ctx: ReadContext, centers: Mapping[str, str], unit: str) -> dict[str, str]:
    """Return each center's part, once this one has said that it has the resource.

    The lowest center hosts. Two that are level both do, so that neither loses its reminders.
    """
    hosts = [one for one, part in centers.items() if part == HOST]
    if any(is_above(ctx, unit, host) for host in hosts):
        return {**centers, unit: centers.get(unit) or part_above_host(ctx, unit)}
    above = {host: part_above_host(ctx, host) for host in hosts if is_above(ctx, host, unit)}
    return {**centers, **above, unit: HOST}


def join(ctx: Context, record: Record[Assignment]) -> None:
    """Give this center its part in an assignment that another center tracks."""
    centers = record.state.centers or {record.center: HOST}
    if centers.get(ctx.center.unit) != SENDING:
        share(ctx, record, with_host(ctx, centers, ctx.center.unit))


def share(ctx: Context, record: Record[Assignment], centers: Mapping[str, str]) -> None:
    """Save the centers' parts, if they have changed."""
    centers = {**centers, record.center: centers.get(record.center, "former host")}
    if centers == (record.state.centers or {record.center: HOST}):
        return
    record.state.centers = centers
    ctx.save(record, "shared it", ", ".join(f"{unit} {part}" for unit, part in centers.items()))
    for keeper in ctx.at_each([record.center]):
        keeper.publish(AssignmentShared(record))


def tell_other_centers(ctx: Context, event: AssignmentEvent) -> None:
    record = event.assignment
    state = record.state
    last_day = f"The last work day is {ctx.date(state.last_day)}."
    if isinstance(event, AssignmentExtended):
        news = f"It was extended. {last_day}"
    elif isinstance(event, AssignmentReleased):
        news = f"{ctx.center} released it. {last_day}"
        if state.home:
            news += f" Return travel is {ctx.date(state.home)}."
    elif isinstance(event, AssignmentCanceled):
        news = f"{ctx.center} canceled it: {state.reason}"
    elif isinstance(event, AssignmentReassigned):
        news = f"It was reassigned from {state.earlier_orders[-1]}."
    else:
        return
    ctx.tell_others(record, news)
