"""What a roster does when its team's assignment ends, or that is undone."""

from typing import Any

from standards.findings import note, warn
from workflows.assignments.api import is_on_board
from workflows.assignments.events import (
    AssignmentCanceled,
    AssignmentReleased,
    AssignmentReopened,
    AssignmentShared,
    DetailsCorrected,
    ReassignmentUndone,
)
from workflows.core.context import Context, Subscriber
from workflows.core.forms.fields import ReasonForm
from workflows.core.notices import announce
from workflows.incidents.api import Incident
from workflows.requests.events import RequestVoided
from workflows.roster.actions.close import cancel
from workflows.roster.approvals import APPROVALS
from workflows.roster.messages import send_card
from workflows.roster.model import MobilizationRoster, RosterRecord
from workflows.roster.queries import last_roster_on, roster_key, roster_of
from workflows.roster.rounds import Side
from workflows.roster.sharing import follow_centers

_CANCELED_WITH_IT = "The team's assignment was canceled."
_WRONG_TEAM = "The team was put on this order by mistake."


def _roster_of_team(
    ctx: Context, incident: Incident | None, request: str | None, team_id: int | None
) -> RosterRecord | None:
    roster = roster_of(ctx, incident, request)
    if roster and roster.state.team_id == team_id:
        return roster
    return None


def _cancel(ctx: Context, roster: RosterRecord | None, reason: str) -> None:
    """Cancel the roster of a team that is not coming, so that nobody is chased about it."""
    if not roster:
        return
    cancel(ctx, roster, ReasonForm(reason=reason))
    ctx.warnings.append(note("Its roster is canceled too."))
    if reason == _WRONG_TEAM:
        sides = [roster.state.account(side) for side in Side]
        announce(ctx, roster, f"The roster is canceled. {reason}", sides)


def _follow_cancellation(ctx: Context, event: AssignmentCanceled) -> None:
    record = event.assignment
    roster = _roster_of_team(ctx, record.incident, record.request, record.state.team_id)
    _cancel(ctx, roster, _WRONG_TEAM if record.state.is_void else _CANCELED_WITH_IT)


def _follow_move_back(ctx: Context, event: ReassignmentUndone) -> None:
    if event.was_never_there:
        team_id = event.assignment.state.team_id
        _cancel(ctx, _roster_of_team(ctx, event.incident, event.request, team_id), _WRONG_TEAM)


def _follow_correction(ctx: Context, event: DetailsCorrected) -> None:
    record = event.assignment
    if event.old_team_id == record.state.team_id:
        return
    roster = _roster_of_team(ctx, record.incident, record.request, event.old_team_id)
    if not roster:
        return
    if is_on_board(ctx, event.old_team_id):
        _cancel(ctx, roster, _WRONG_TEAM)
        return
    action = f"corrected the team's name from {roster.state.team} to {record.state.name}"
    roster.state.team = record.state.name
    ctx.save(roster, action)


def _follow_release(ctx: Context, event: AssignmentReleased) -> None:
    record = event.assignment
    roster = _roster_of_team(ctx, record.incident, record.request, record.state.team_id)
    if roster and roster.state.is_open:
        ctx.warnings.append(note("Its roster is still open. Close or cancel it on its card."))


def _restore(ctx: Context, event: AssignmentReopened) -> None:
    """Bring back, as it stood, the roster that was canceled along with the assignment."""
    record = event.assignment
    if not (record.incident and record.request and record.state.team_id):
        return
    roster = last_roster_on(ctx, record.incident, record.request, record.state.team_id)
    if not roster or roster.state.canceled != _CANCELED_WITH_IT:
        return
    if roster_of(ctx, record.incident, record.request):
        ctx.warnings.append(
            warn(f"{record.request} has another roster, so this one stays canceled.")
        )
        return
    state = roster.state
    state.canceled = ""
    roster.key = roster_key(record.incident, record.request)
    action, why = "reopened the roster", "the assignment's cancellation was undone"
    if state.chain and state.chain.withdrawn == "was canceled":
        APPROVALS.reinstate(ctx, roster, action, why)
    else:
        ctx.save(roster, action, why)
    send_card(ctx, roster, state.turn)
    ctx.warnings.append(note("Its roster is restored too."))


def _follow_void(ctx: Context, event: RequestVoided) -> None:
    if isinstance(event.record.state, MobilizationRoster) and not event.record.state.canceled:
        _cancel(ctx, event.record, f"Its request was voided. {event.reason}")


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(RequestVoided, _follow_void),
    Subscriber(AssignmentCanceled, _follow_cancellation),
    Subscriber(AssignmentReleased, _follow_release),
    Subscriber(AssignmentReopened, _restore),
    Subscriber(ReassignmentUndone, _follow_move_back),
    Subscriber(AssignmentShared, follow_centers),
    Subscriber(DetailsCorrected, _follow_correction),
]
