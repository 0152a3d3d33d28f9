"""How an assignment follows its request and its incidents, and tells its other centers."""

from typing import Any

from standards.findings import Refused
from workflows.assignments.actions.release import void
from workflows.assignments.events import AssignmentEvent
from workflows.assignments.model import Assignment, AssignmentStatus
from workflows.assignments.queries import ever_moved
from workflows.assignments.sharing import tell_other_centers
from workflows.assignments.team_link import check_one_incident
from workflows.core.context import Context, Subscriber
from workflows.incidents.events import IncidentsMerged
from workflows.requests.events import RequestRenumbered, RequestVoided


def _void(ctx: Context, event: RequestVoided) -> None:
    """Days that were worked stay on the record, so only a running assignment is voided."""
    state = event.record.state
    if not (isinstance(state, Assignment) and state.status == AssignmentStatus.ASSIGNED):
        return
    if state.left:
        raise Refused(f"{state.name} was reassigned to this request. Undo that on its card first.")
    void(ctx, event.record, f"Its request was voided. {event.reason}")


def _check_new_incident(ctx: Context, event: RequestRenumbered) -> None:
    record = event.record
    if isinstance(record.state, Assignment) and record.incident:
        check_one_incident(ctx, record.state, record.incident.number, record.id)


def _follow_merge(ctx: Context, event: IncidentsMerged) -> None:
    """Correct the orders that an assignment was reassigned from."""
    for record in ever_moved(ctx):
        state = record.state
        keys = [event.rekeyed(key) for key in state.earlier_keys]
        if keys == state.earlier_keys:
            continue
        for n, key in enumerate(keys):
            if key != state.earlier_keys[n]:
                request, dot, _ = state.earlier_orders[n].rpartition(" · ")
                state.earlier_orders[n] = f"{request}{dot}{event.survivor}"
        state.earlier_keys = keys
        ctx.save(record, f"merged its earlier incident into {event.survivor}")


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(RequestVoided, _void),
    Subscriber(RequestRenumbered, _check_new_incident),
    Subscriber(IncidentsMerged, _follow_merge),
    Subscriber(AssignmentEvent, tell_other_centers),
]
