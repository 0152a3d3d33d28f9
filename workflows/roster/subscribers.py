"""What a roster does when its team's assignment ends."""

from standards.findings import note
from workflows.assignments.events import AssignmentCanceled, AssignmentEvent, AssignmentReleased
from workflows.core.context import Context, Subscriber
from workflows.core.forms.fields import ReasonForm
from workflows.roster.actions.close import cancel
from workflows.roster.queries import roster_of


def _follow_assignment(ctx: Context, event: AssignmentEvent) -> None:
    """Cancel the roster of a team that is not coming, so that nobody is chased about it."""
    assignment = event.assignment
    if not isinstance(event, (AssignmentCanceled, AssignmentReleased)):
        return
    roster = roster_of(ctx, assignment.incident, assignment.request)
    if not roster or roster.state.team_id != assignment.state.team_id:
        return
    if isinstance(event, AssignmentCanceled):
        cancel(ctx, roster, ReasonForm(reason="The team's assignment was canceled."))
        ctx.warnings.append(note("Its roster is canceled too."))
    elif roster.state.is_open:
        ctx.warnings.append(note("Its roster is still open. Close or cancel it on its card."))


SUBSCRIBERS = [Subscriber(AssignmentEvent, _follow_assignment)]
