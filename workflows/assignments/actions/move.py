"""Moves an assignment to another order, or back after a mistake. Its dates do not change."""

from standards import extensions
from standards.assignments import Mission
from standards.findings import Refused
from workflows.assignments.events import AssignmentMoving, AssignmentReassigned, ReassignmentUndone
from workflows.assignments.model import (
    HOST,
    Assignment,
    AssignmentStatus,
    BeforeMove,
    assignment_key,
)
from workflows.assignments.team_link import check_one_incident
from workflows.core.actions import RecordFormAction
from workflows.core.context import Context
from workflows.core.forms.fields import ReasonForm
from workflows.core.notices import announce, undo_notice
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Para
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident
from workflows.requests.api import request_title

# The only approvers who stay the same from one incident to the next.
_KEPT_APPROVERS = (extensions.RESOURCE.key, extensions.SUPERVISOR.key)


def rekey(ctx: ReadContext, record: Record[Assignment]) -> None:
    assert record.incident
    record.key = _free_key(ctx, record, record.incident, record.request)


def _free_key(
    ctx: ReadContext, record: Record[Assignment], incident: Incident, request: str | None
) -> str:
    key = assignment_key(incident.number, request, record.state)
    other = ctx.records.keyed(key)
    if other and other.id != record.id:
        raise Refused(f"{other.title} is already tracked from that day. Cancel one of the two.")
    return key


def check_move(
    ctx: ReadContext, record: Record[Assignment], to: Incident, request: str | None
) -> None:
    # A team may be staged and then put to work under one incident number.
    if record.incident and to.id == record.incident.id and not record.state.preposition:
        raise Refused(
            f"It is already on {to}. Enter the incident that it is moving to.", field="incident"
        )
    _free_key(ctx, record, to, request)
    check_one_incident(ctx, record.state, to.number, record.id)


def move(
    ctx: Context,
    record: Record[Assignment],
    to: Incident,
    request: str | None,
    note: str = "",
    mission: Mission | None = None,
) -> None:
    state = record.state
    old_incident = record.incident
    old_title = record.title
    ctx.publish(AssignmentMoving(record, f"the resource is being reassigned to {to}"))
    before = BeforeMove(
        mission=state.mission,
        signed_by=state.signed_by,
        preposition=state.preposition,
        counted=state.preposition and state.counts(ctx.now),
        interrupted=state.interrupted,
        centers=state.centers,
    )
    state.before_moves.append(before)
    state.interrupted = None
    state.mission = mission or state.mission
    state.earlier_orders.append(request_title(record))
    state.earlier_keys.append(record.key or "")
    state.signed_by = {key: who for key, who in state.signed_by.items() if key in _KEPT_APPROVERS}
    state.preposition = False
    record.incident = to
    record.request = request
    rekey(ctx, record)
    ctx.log(old_incident, f"reassigned {old_title} to {to}", note)
    ctx.save(record, f"reassigned it from {state.earlier_orders[-1]}", note)
    ctx.publish(AssignmentReassigned(record))


def move_back(
    ctx: Context, record: Record[Assignment], reason: str, *, reopens: int | None = None
) -> None:
    """Undo the last reassignment. With `reopens`, the assignment waits on that request again."""
    state = record.state
    assert record.incident
    undone = ReassignmentUndone(record, record.incident, record.request, reason)
    wrong_order = request_title(record)
    number, request = state.left[-1]
    check_one_incident(ctx, state, number, record.id)
    ctx.publish(AssignmentMoving(record, "the reassignment was undone"))
    state.earlier_keys.pop()
    state.earlier_orders.pop()
    state.interrupted = None
    if state.before_moves:
        before = state.before_moves.pop()
        state.mission = before.mission
        state.signed_by = before.signed_by
        state.preposition = before.preposition
        state.interrupted = before.interrupted
        state.centers = before.centers
    state.asking = reopens
    record.incident = incidents.enter(ctx, number)
    record.request = request
    rekey(ctx, record)
    ctx.log(undone.incident, f"undid the reassignment of {state.name} to this incident", reason)
    ctx.save(record, f"undid its reassignment to {wrong_order}", reason)
    ctx.publish(undone)


def undo_reassignment(ctx: Context, record: Record[Assignment], form: ReasonForm) -> None:
    action = f"undid the reassignment to {request_title(record)}"
    move_back(ctx, record, form.reason)
    effect = f"It is back on {record.incident}. If IROC has the move, correct it there too."
    announce(ctx, record, undo_notice(ctx, action, form.reason, effect))


MOVE_BACK = RecordFormAction(
    "undo-reassign",
    "Undo reassignment",
    undo_reassignment,
    form=ReasonForm,
    submit="Move it back",
    intro=lambda ctx, record: [
        Para(f"Use this to fix a mistake. It goes back to {record.state.earlier_orders[-1]}.")
    ],
    when=lambda ctx, record: (
        record.state.status == AssignmentStatus.ASSIGNED and bool(record.state.earlier_keys)
    ),
    more=True,
    parts=[HOST],
)
