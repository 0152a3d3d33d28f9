"""Which card leads a team's mobilization: its order's, its roster's or its assignment's."""

from typing import Any

from workflows.assignments.api import Assignment, AssignmentStatus
from workflows.core.approvals import Progress
from workflows.core.context import Context, RecordsSaved, Subscriber
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.card_groups import CardGroup
from workflows.roster.model import MobilizationRoster
from workflows.roster.queries import records_on
from workflows.teams.api import TeamOrder

_STATES = (TeamOrder, MobilizationRoster, Assignment)


def _is_of_a_team(record: Record[Any]) -> bool:
    if isinstance(record.state, Assignment):
        return record.state.resource.is_team
    return isinstance(record.state, _STATES)


def _members(ctx: ReadContext, record: Record[Any]) -> list[Record[Any]]:
    """Return the records of the team that fills this request, with the leading one first."""
    if not (_is_of_a_team(record) and record.incident and record.request):
        return []
    order = roster = assignment = None
    for one in records_on(ctx, record.incident, record.request):
        if ctx.center.unit not in one.centers or not _is_of_a_team(one):
            continue
        if isinstance(one.state, TeamOrder) and one.state.fill:
            order = one
        elif isinstance(one.state, MobilizationRoster) and not one.state.canceled:
            roster = one
        elif isinstance(one.state, Assignment) and one.state.status != AssignmentStatus.CANCELED:
            assignment = one
    if not assignment:
        return []

    if order and _awaits_nmac(order.state):
        ranked = [order, roster, assignment]
    elif assignment.state.asking or assignment.state.status != AssignmentStatus.ASSIGNED:
        ranked = [assignment, roster, order]
    elif roster and roster.state.is_open:
        ranked = [roster, assignment, order]
    elif roster or assignment.state.extensions:
        ranked = [assignment, roster, order]
    else:
        ranked = [order, assignment]  # the next action, starting the roster, is on the order
    return [one for one in ranked if one]


def _awaits_nmac(order: TeamOrder) -> bool:
    """Return whether the team went ahead of an approval that is still open, or was denied."""
    if not order.chain:
        return False
    return order.chain.is_open or order.chain.progress is Progress.DENIED


def _redraw_the_others(ctx: Context, event: RecordsSaved) -> None:
    """Redraw the other cards on a saved record's request, and on the one that it has left."""
    for record, before in event.saved:
        if not _is_of_a_team(record):
            continue
        places = [(record.incident, record.request)]
        if before and (before.incident, before.request) not in places:
            places.append((before.incident, before.request))
        for incident, request in places:
            if not (incident and request):
                continue
            for other in records_on(ctx, incident, request):
                if other.id != record.id and _is_of_a_team(other):
                    ctx.redraw(other)


CARDS = CardGroup(_STATES, _members)
REDRAW = Subscriber(RecordsSaved, _redraw_the_others)
