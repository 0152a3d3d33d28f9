"""Redraws a filled order once its area can no longer get its place back, as its card had said."""

from datetime import datetime, timedelta

from standards import limits
from standards.team_status import keeps_place_until
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.read_context import ReadContext
from workflows.rotation.queries import fills_since

_PLACE_KEPT = limits.PLACE_KEPT_IF_CANCELED_WITHIN.value
_A_MOMENT = timedelta(seconds=1)


def _next_lapse(ctx: ReadContext, after: datetime) -> datetime | None:
    """Return the next moment from which a canceled fill no longer gives an area its place back."""
    fills = fills_since(ctx, after - _PLACE_KEPT - _A_MOMENT)
    lapses = [keeps_place_until(fill.at) + _A_MOMENT for _, fill in fills]
    return min((at for at in lapses if at > after), default=None)


def _redraw_lapsed(ctx: Context, due: datetime) -> None:
    for record, _ in fills_since(ctx, due - _PLACE_KEPT - _A_MOMENT):
        ctx.redraw(record)


PLACE_LAPSES = ScheduledJob("rotation-place-lapses", _next_lapse, _redraw_lapsed)
