"""Canceling a roster, by hand or with its team's assignment, and reopening one."""

from standards.findings import Refused, note
from standards.text_folding import fold
from workflows.assignments.events import AssignmentCanceled, AssignmentEvent, AssignmentReleased
from workflows.core.actions import RecordFormAction
from workflows.core.context import Context, Subscriber
from workflows.core.forms.fields import ReasonForm
from workflows.core.ui.replies import Small
from workflows.roster.model import RosterRecord, Status
from workflows.roster.saving import save
from workflows.roster.starting import roster_key, roster_of


def cancel(ctx: Context, roster: RosterRecord, form: ReasonForm) -> None:
    """It gives up its order's number, since another team may fill that order."""
    roster.state.canceled, roster.key = form.reason, None
    if roster.state.chain:
        roster.state.chain.withdraw("was canceled")
    save(ctx, roster, "canceled the roster", form.reason)


def reopen(ctx: Context, roster: RosterRecord, form: ReasonForm) -> None:
    state = roster.state
    assert roster.incident and roster.request
    if state.canceled and roster_of(ctx, roster.incident, roster.request):
        raise Refused(f"{roster.request} has another roster now. Cancel that one first.")
    state.closed, state.canceled = None, ""
    roster.key = roster_key(roster.incident, roster.request)
    if state.chain and state.is_agreed:
        state.chain.withdrawn, state.chain.since = "", ctx.now
    save(ctx, roster, "reopened the roster", form.reason)


def _follow(ctx: Context, event: AssignmentEvent) -> None:
    """Nobody should be chased about the roster of a team that is not coming."""
    assignment = event.assignment
    if not isinstance(event, (AssignmentCanceled, AssignmentReleased)):
        return
    roster = roster_of(ctx, assignment.incident, assignment.request)
    if not roster or fold(roster.state.team) != fold(assignment.state.name):
        return
    if isinstance(event, AssignmentCanceled):
        cancel(ctx, roster, ReasonForm(reason="The team's assignment was canceled."))
        ctx.warnings.append(note("Its roster is canceled too."))
    elif roster.state.is_open:
        ctx.warnings.append(note("Its roster is still open. Close or cancel it on its card."))


FOLLOWER = Subscriber(AssignmentEvent, _follow)
STEPS = (
    RecordFormAction(
        "reopen",
        "Reopen",
        reopen,
        form=ReasonForm,
        when=lambda ctx, roster: not roster.state.is_open,
        more=True,
    ),
    RecordFormAction(
        "cancel",
        "Cancel roster",
        cancel,
        form=ReasonForm,
        submit="Cancel it",
        intro=lambda ctx, roster: [Small("The order can then have a new roster.")],
        when=lambda ctx, roster: roster.state.status != Status.CANCELED,
        more=True,
    ),
)
