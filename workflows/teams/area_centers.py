"""Which center keeps each area's teams and its own order."""

from standards.areas import area_key
from standards.utf import NICC
from workflows.core.authority import area_center, national_center, require_center
from workflows.core.read_context import ReadContext
from workflows.core.settings import Center
from workflows.teams.settings import RotationOptions


def center_of_area(ctx: ReadContext, area: str) -> Center | None:
    """Return an area's center, if it or a center in that area is in the settings."""
    key = area_key(area)
    for center in ctx.settings.centers:
        if area_key(center.unit) == key:
            return center
    for there in ctx.everywhere:
        marks = there.center.orders_from, there.options(RotationOptions).area
        if there.center.unit != NICC and key in [area_key(mark) for mark in marks if mark]:
            return area_center(there)
    return None


def require_area_center(ctx: ReadContext, area: str, job: str) -> None:
    """Refuse unless this center keeps the area's teams. The top one keeps those of any other."""
    if ctx.settings.has_chain:
        require_center(ctx, center_of_area(ctx, area) or national_center(ctx), job)
