"""Decides which center may do a job. If no center has `orders_from`, any center may."""

from standards.areas import find_area
from standards.findings import Refused
from standards.utf import NICC
from workflows.core.read_context import ReadContext
from workflows.core.settings import Center


def national_center(ctx: ReadContext) -> Center:
    """Return the center that does the national jobs for this one."""
    settings = ctx.settings
    top = settings.top(ctx.center)
    if top.orders_from or any(center.orders_from == top.unit for center in settings.centers):
        return top
    # A center that is on no chain is not above those that are.
    on_a_chain = (center for center in settings.centers if center.orders_from)
    return settings.top(next(on_a_chain, top))


def area_center(ctx: ReadContext) -> Center:
    """Return this center's area center, or the nearest thing to one that is in the settings."""
    chain = ctx.settings.chain(ctx.center)
    for center in chain:
        if find_area(center.unit):
            return center
    top = chain[-1]
    top_is_national = top.unit == NICC or (len(chain) > 2 and not top.orders_from)
    if top_is_national and len(chain) > 1:
        return chain[-2]
    return top


def is_national(ctx: ReadContext, unit: str) -> bool:
    return unit == NICC or (ctx.settings.has_chain and unit == national_center(ctx).unit)


def is_above(ctx: ReadContext, unit: str, other: str) -> bool:
    """Return whether a center is higher than another: by `orders_from`, or else by its unit."""
    for there in ctx.at_each([other]):
        if unit in [center.orders_from for center in ctx.settings.chain(there.center)]:
            return True
    if other == NICC:
        return False
    return unit == NICC or bool(find_area(unit) and not find_area(other))


def is_job_of(ctx: ReadContext, center: Center) -> bool:
    """Return whether this center may do a job that belongs to that one."""
    return center.unit == ctx.center.unit or not ctx.settings.has_chain


def require_center(ctx: ReadContext, center: Center, job: str) -> None:
    """Refuse unless the job is this center's. `job` is a phrase such as "Setting the level"."""
    if is_job_of(ctx, center):
        return
    whose = center.unit
    if center.name:
        whose = f"{center.name} ({center.unit})"
    raise Refused(f"{job} is the job of {whose}, not of {ctx.center}. Ask them to do it.")


def require_national(ctx: ReadContext, job: str) -> None:
    require_center(ctx, national_center(ctx), job)
