"""Canceling a roster, by hand or with its team's assignment, and reopening one."""

from standards.findings import Refused, note
from storage.sql import fold
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.parts import Action
from workflows.core.records import Record
from workflows.core.replies import Small
from workflows.extension.model import Assignment
from workflows.extension.whereabouts import Event, FollowsAssignments
from workflows.roster.model import Roster, Status
from workflows.roster.saving import save
from workflows.roster.starting import roster_key, roster_of


def cancel(desk: Desk, roster: Roster, form: Reason) -> None:
    """It gives up its order's number, since another team may fill that order."""
    roster.state.canceled, roster.key = form.reason, None
    if roster.state.chain:
        roster.state.chain.withdraw("was canceled")
    save(desk, roster, "canceled the roster", form.reason)


def reopen(desk: Desk, roster: Roster, form: Reason) -> None:
    state = roster.state
    assert roster.incident and roster.request
    if state.canceled and roster_of(desk, roster.incident, roster.request):
        raise Refused(f"{roster.request} has another roster now. Cancel that one first.")
    state.closed, state.canceled = None, ""
    roster.key = roster_key(roster.incident, roster.request)
    if state.chain and state.is_agreed:
        state.chain.withdrawn, state.chain.since = "", desk.now
    save(desk, roster, "reopened the roster", form.reason)


def _follow(desk: Desk, assignment: Record[Assignment], event: Event) -> None:
    """Nobody should be chased about the roster of a team that is not coming."""
    if event not in (Event.CANCELED, Event.RELEASED):
        return
    roster = roster_of(desk, assignment.incident, assignment.request)
    if not roster or fold(roster.state.team) != fold(assignment.state.name):
        return
    if event is Event.CANCELED:
        cancel(desk, roster, Reason(reason="The team's assignment was canceled."))
        desk.warnings.append(note("Its roster is canceled too."))
    elif roster.state.is_open:
        desk.warnings.append(note("Its roster is still open. Close or cancel it on its card."))


FOLLOWER = FollowsAssignments(_follow)
STEPS = (
    Action(
        "reopen",
        "Reopen",
        reopen,
        form=Reason,
        when=lambda desk, roster: not roster.state.is_open,
        more=True,
    ),
    Action(
        "cancel",
        "Cancel roster",
        cancel,
        form=Reason,
        submit="Cancel it",
        intro=lambda desk, roster: [Small("The order can then have a new roster.")],
        when=lambda desk, roster: roster.state.status != Status.CANCELED,
        more=True,
    ),
)
