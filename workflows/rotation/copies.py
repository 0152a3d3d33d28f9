"""An older store may hold one order at several centers. Filling one of them ends the copies."""

from standards.findings import Refused
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.requests.api import void_copy
from workflows.rotation.queries import orders_numbered
from workflows.teams.api import TeamOrder


def void_copies(ctx: Context, record: Record[TeamOrder]) -> list[str]:
    """Void the order's unfilled copies, and return their centers. Refuse if one was filled."""
    assert record.incident and record.request
    centers = []
    for seen in orders_numbered(ctx, record.incident, record.request):
        if seen.id == record.id:
            continue
        if seen.state.fill:
            raise Refused(
                f"{seen.center} has already filled {record.request} with {seen.state.fill.team}. "
                "Void this copy of the order."
            )
        if seen.state.is_pending:
            copy = ctx.at(ctx.settings.by_unit[seen.center]).records.get(seen.id)
            ctx.tell_others(copy, f"{ctx.center} filled the same order, so this copy is void.")
            void_copy(ctx, copy, f"{ctx.center} filled the same order.")
            centers.append(seen.center)
    return centers
