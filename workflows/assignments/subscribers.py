"""How an assignment follows the request that it is on."""

from standards.findings import Refused
from workflows.assignments.actions.release import void
from workflows.assignments.model import Assignment, AssignmentStatus
from workflows.core.context import Context, Subscriber
from workflows.requests.events import RequestVoided


def _void(ctx: Context, event: RequestVoided) -> None:
    """Days that were worked stay on the record, so only a running assignment is voided."""
    state = event.record.state
    if not (isinstance(state, Assignment) and state.status == AssignmentStatus.ASSIGNED):
        return
    if state.left:
        raise Refused(f"{state.name} was reassigned to this request. Undo that on its card first.")
    void(ctx, event.record, f"Its request was voided. {event.reason}")


SUBSCRIBERS = [Subscriber(RequestVoided, _void)]
