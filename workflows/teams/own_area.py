"""Which geographic area a center is in."""

from standards.areas import find_area
from workflows.core.read_context import ReadContext
from workflows.teams.settings import RotationOptions


def own_area(ctx: ReadContext) -> str:
    """Return the center's area as its settings give or imply it, or "" if they do not."""
    area = ctx.options(RotationOptions).area
    if area:
        return area
    for center in ctx.settings.chain(ctx.center):
        for clue in (center.unit, center.orders_from, center.supplement):
            found = find_area(clue or "")
            if found:
                return found.name
    return ""
