"""One roster for all the centers that have a part in its team's assignment."""

from workflows.assignments.api import HOST, running_on_order, with_host
from workflows.assignments.events import AssignmentShared
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.incidents.api import Incident
from workflows.roster.model import RosterRecord
from workflows.roster.queries import roster_anywhere, roster_of


def take_assignments_centers(ctx: ReadContext, roster: RosterRecord) -> None:
    assert roster.incident and roster.request
    for assignment in running_on_order(ctx, roster.incident, roster.request):
        roster.state.centers = roster.state.centers | assignment.state.centers


def follow_centers(ctx: Context, event: AssignmentShared) -> None:
    assignment = event.assignment
    if not (assignment.incident and assignment.request):
        return
    roster = roster_anywhere(ctx, assignment.incident, assignment.request)
    if roster:
        roster.state.centers = roster.state.centers | assignment.state.centers
        ctx.save(roster, "shared it along with its assignment")


def find_or_join(ctx: Context, incident: Incident, request: str) -> RosterRecord | None:
    """Return an order's roster. If another center started it, this one is given a part."""
    roster = roster_of(ctx, incident, request) or roster_anywhere(ctx, incident, request)
    if roster and ctx.center.unit not in roster.centers:
        centers = roster.state.centers or {roster.center: HOST}
        roster.state.centers = with_host(ctx, centers, ctx.center.unit)
        ctx.save(roster, "joined it")
    return roster
