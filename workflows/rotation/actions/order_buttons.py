"""The actions on an order, in the order of their buttons, and when each is offered."""

from standards import limits
from standards.call_order import CallBasis
from workflows.core.actions import ActionOn, RecordAction, RecordFormAction
from workflows.core.forms.fields import ReasonForm
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Small
from workflows.rotation.actions import answer, correct, direct, end
from workflows.rotation.actions.fill import FILL
from workflows.rotation.actions.undo_fill import CORRECT_TEAM, UNDO_FILL
from workflows.rotation.approvals import APPROVALS
from workflows.rotation.call_down import CallDown
from workflows.rotation.forms.calls import DeclineForm, OverrideForm, ReassignForm, first_able_team
from workflows.rotation.forms.order import CorrectionForm, LongerStayForm, ThreatForm, TimesForm
from workflows.rotation.order_centers import is_holder, made_last_call, may_call, needs_placing
from workflows.rotation.views.calls import next_call_intro
from workflows.teams.api import OrderStatus, TeamOrder, TeamType

_NMAC_AFTER_DAYS = limits.PREPOSITION_NMAC_AFTER_DAYS.value


def _calling(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return record.state.status == OrderStatus.CALLING


def _one_is_up(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return record.state.awaits_answer and made_last_call(ctx, record)


def _nobody_is_up(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return _calling(ctx, record) and record.state.up is None and is_holder(ctx, record)


def _may_return_utf(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    """Whether this center has the order and nobody to call. It is placed up the chain first."""
    if not (_calling(ctx, record) and needs_placing(ctx, record)):
        return _nobody_is_up(ctx, record)
    came_back = any(placement.returned for placement in record.state.placements)
    return came_back and is_holder(ctx, record)


def _may_undo_answer(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    refusal = record.state.last_refusal
    if not (refusal and _calling(ctx, record) and _is_an_imt(record)):
        return False
    return is_holder(ctx, record) and may_call(ctx, record, refusal.basis)


def _cleared(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return _calling(ctx, record) and record.state.is_approved


def _pending(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return record.state.is_pending


def _is_an_imt(record: Record[TeamOrder]) -> bool:
    """Whether it is an IMT. A buying team has no IC, and its rotation never turns back."""
    return record.state.type is not TeamType.BUYING


def _may_be_a_threat(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    order = record.state
    if not may_call(ctx, record, CallBasis.OWN_AREA):
        return False
    return order.status == OrderStatus.APPROVAL and not (
        order.threat or order.purpose.is_preposition
    )


def _may_look_again(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    up = record.state.up
    return _one_is_up(ctx, record) and _is_an_imt(record) and not (up and up.directed)


def _may_reassign(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    if not may_call(ctx, record, CallBasis.REASSIGNMENT):
        return False
    staging = record.state.purpose.is_preposition
    return _cleared(ctx, record) and not staging and bool(CallDown(ctx, record).working_here())


def _may_stay_longer(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return any(due.name == "nmac" for due in record.type.deadlines(ctx, record))


ORDER_ACTIONS: list[ActionOn[TeamOrder]] = [
    *APPROVALS.record_actions,
    RecordFormAction(
        "threat",
        "Imminent threat",
        direct.declare_threat,
        form=ThreatForm,
        submit="Go ahead",
        intro=lambda ctx, record: [
            Small("The area may send its own team at once. Notify both now. NMAC still decides.")
        ],
        when=_may_be_a_threat,
        style="danger",
    ),
    FILL,
    RecordFormAction(
        "unable",
        "Unable",
        answer.unable,
        form=ReasonForm,
        title="Unable to fill",
        submit="Call the next",
        prefill=answer.why_unable,
        intro=answer.what_unable_means,
        when=_one_is_up,
    ),
    RecordFormAction(
        "declined",
        "IC declined",
        answer.decline,
        form=DeclineForm,
        title="Team is underprepared",
        submit="Call the next",
        prefill=first_able_team,
        intro=next_call_intro,
        when=lambda ctx, record: _one_is_up(ctx, record) and _is_an_imt(record),
    ),
    RecordAction("look", "Look again", answer.look_again, when=_nobody_is_up),
    RecordFormAction(
        "override",
        "NMAC override",
        direct.override,
        form=OverrideForm,
        submit="Record it",
        intro=next_call_intro,
        when=lambda ctx, record: (
            _cleared(ctx, record) and may_call(ctx, record, CallBasis.OVERRIDE)
        ),
        role=Role.COORDINATOR,
    ),
    RecordFormAction(
        "utf",
        "UTF",
        end.return_unfilled,
        form=ReasonForm,
        title="Return UTF",
        submit="Return UTF",
        intro=lambda ctx, record: [
            Small("Return it in IROC too. Its number cannot be used again.")
        ],
        when=_may_return_utf,
        style="danger",
    ),
    RecordAction("end", "Canceled or released", end.end_assignment, when=end.may_end_assignment),
    RecordFormAction(
        "coordinated",
        "Longer stay",
        end.record_coordination,
        form=LongerStayForm,
        intro=lambda ctx, record: [
            Small(f"A stay of over {_NMAC_AFTER_DAYS} days must be coordinated with NMAC.")
        ],
        when=_may_stay_longer,
    ),
    RecordFormAction(
        "reassign",
        "Reassign a team",
        direct.reassign,
        form=ReassignForm,
        intro=lambda ctx, record: [
            Small("It keeps its day 1, and both incidents count as one assignment.")
        ],
        when=_may_reassign,
        more=True,
    ),
    RecordAction("recheck", "Look again", answer.look_again, when=_may_look_again, more=True),
    RecordFormAction(
        "undo",
        "Undo last answer",
        answer.undo_answer,
        form=ReasonForm,
        when=_may_undo_answer,
        more=True,
    ),
    RecordFormAction(
        "undo-utf",
        "Undo",
        end.undo_utf,
        form=ReasonForm,
        submit="Reopen it",
        intro=lambda ctx, record: [
            Small("Use this only for a mistake here. If it is UTF in IROC, use a new number.")
        ],
        when=lambda ctx, record: record.state.status == OrderStatus.UTF and is_holder(ctx, record),
    ),
    RecordFormAction(
        "correct",
        "Correct details",
        correct.correct_details,
        form=CorrectionForm,
        prefill=correct.current_details,
        when=_pending,
        more=True,
    ),
    RecordFormAction(
        "times",
        "Correct a time",
        correct.correct_times,
        form=TimesForm,
        prefill=correct.current_times,
        when=lambda ctx, record: record.state.fill is not None and made_last_call(ctx, record),
        more=True,
    ),
    CORRECT_TEAM,
    UNDO_FILL,
    RecordFormAction(
        "cancel",
        "Cancel the order",
        end.cancel,
        form=ReasonForm,
        submit="Cancel it",
        when=_pending,
        more=True,
    ),
]
