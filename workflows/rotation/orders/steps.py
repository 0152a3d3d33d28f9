"""What can be done to an order, and when."""

from standards import limits
from workflows.core.actions import RecordAction, RecordFormAction
from workflows.core.forms.fields import ReasonForm
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Para, Small
from workflows.rotation.orders import (
    answers,
    correcting,
    directing,
    filling,
    following,
    forms,
)
from workflows.rotation.orders.approval import APPROVALS, declare_threat
from workflows.rotation.orders.calling import CallDown
from workflows.rotation.orders.words import up_next
from workflows.teams.order_model import OrderStatus, TeamOrder, TeamType
from workflows.teams.queries import is_still_here


def _who_is_up(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    return [Para(up_next(record.state))]


def _what_unable_means(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    order = record.state
    until = "its slot comes round" if order.type is TeamType.BUYING else "the rotation turns"
    listed = order.up is not None and order.up.call.is_from_rotation
    return [
        *_who_is_up(ctx, record),
        *[Small(f"It is listed unavailable until {until}.")] * listed,
    ]


def _calling(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return record.state.status == OrderStatus.CALLING


def _one_is_up(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return _calling(ctx, record) and record.state.up is not None


def _nobody_is_up(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return _calling(ctx, record) and record.state.up is None


def _cleared(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return _calling(ctx, record) and record.state.is_approved


def _pending(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return record.state.is_pending


def _is_an_imt(record: Record[TeamOrder]) -> bool:
    """A buying team has no IC, and its rotation moves on for good at each call."""
    return record.state.type is not TeamType.BUYING


def _may_be_a_threat(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    order = record.state
    return order.status == OrderStatus.APPROVAL and not (
        order.threat or order.purpose.is_preposition
    )


def _may_look_again(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    up = record.state.up
    return _one_is_up(ctx, record) and _is_an_imt(record) and not (up and up.directed)


def _may_reassign(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    staging = record.state.purpose.is_preposition
    return (
        _cleared(ctx, record)
        and not staging
        and bool(directing.working_here(CallDown(ctx, record)))
    )


def _may_stay_longer(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    return any(due.name == "nmac" for due in record.type.deadlines(ctx, record))


STEPS = (
    *APPROVALS.record_actions,
    RecordFormAction(
        "threat",
        "Imminent threat",
        declare_threat,
        form=forms.ImminentThreat,
        submit="Go ahead",
        intro=lambda ctx, record: [
            Small("The area may send its own team at once. Notify both now. NMAC still decides.")
        ],
        when=_may_be_a_threat,
        style="danger",
    ),
    RecordFormAction(
        "filled",
        "Filled",
        filling.fill,
        form=forms.Filling,
        title="Fill the order",
        submit="Filled",
        prefill=filling.first_team,
        intro=_who_is_up,
        when=_one_is_up,
        style="primary",
    ),
    RecordFormAction(
        "unable",
        "Unable",
        answers.unable,
        form=ReasonForm,
        title="Unable to fill",
        submit="Call the next",
        prefill=answers.why_unable,
        intro=_what_unable_means,
        when=_one_is_up,
    ),
    RecordFormAction(
        "declined",
        "IC declined",
        answers.decline,
        form=forms.Declining,
        title="Team is underprepared",
        submit="Call the next",
        prefill=filling.first_team,
        intro=_who_is_up,
        when=lambda ctx, record: _one_is_up(ctx, record) and _is_an_imt(record),
    ),
    RecordAction("look", "Look again", answers.look_again, when=_nobody_is_up),
    RecordFormAction(
        "override",
        "NMAC override",
        directing.override,
        form=directing.Override,
        submit="Record it",
        intro=_who_is_up,
        when=_cleared,
        role=Role.COORDINATOR,
    ),
    RecordFormAction(
        "utf",
        "UTF",
        answers.return_unfilled,
        form=ReasonForm,
        title="Return UTF",
        submit="Return UTF",
        intro=lambda ctx, record: [Small("Return it in IROC too. Its number is then spent.")],
        when=_nobody_is_up,
        style="danger",
    ),
    RecordAction("end", "Canceled or released", following.end_assignment, when=is_still_here),
    RecordFormAction(
        "coordinated",
        "Longer stay",
        following.record_coordination,
        form=forms.Coordination,
        intro=lambda ctx, record: [
            Small(f"Beyond {limits.PREPOSITION_NMAC_AFTER_DAYS.value} days, NMAC has a say.")
        ],
        when=_may_stay_longer,
    ),
    RecordFormAction(
        "reassign",
        "Reassign a team",
        directing.reassign,
        form=directing.Reassignment,
        intro=lambda ctx, record: [Small("It keeps its day 1, and the two count as one.")],
        when=_may_reassign,
        more=True,
    ),
    RecordAction("recheck", "Look again", answers.look_again, when=_may_look_again, more=True),
    RecordFormAction(
        "undo",
        "Undo last answer",
        answers.undo_answer,
        form=ReasonForm,
        when=lambda ctx, record: (
            _calling(ctx, record)
            and _is_an_imt(record)
            and bool(answers.last_refusal(record.state))
        ),
        more=True,
    ),
    *correcting.STEPS,
    RecordFormAction(
        "cancel",
        "Cancel the order",
        answers.cancel,
        form=ReasonForm,
        submit="Cancel it",
        when=_pending,
        more=True,
    ),
)
