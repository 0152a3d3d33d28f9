"""What can be done to an order, and when."""

from standards import limits
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.parts import Action
from workflows.core.people import Role
from workflows.core.records import Record
from workflows.core.replies import Block, Para, Small
from workflows.rotation.orders import (
    answers,
    correcting,
    directing,
    filling,
    following,
    forms,
    rostering,
)
from workflows.rotation.orders.approval import APPROVALS, declare_threat
from workflows.rotation.orders.calling import CallDown
from workflows.rotation.orders.model import Order, Status, TeamType
from workflows.rotation.orders.words import up_next


def _who_is_up(desk: Desk, record: Record[Order]) -> list[Block]:
    return [Para(up_next(record.state))]


def _what_unable_means(desk: Desk, record: Record[Order]) -> list[Block]:
    order = record.state
    until = "its slot comes round" if order.type is TeamType.BUYING else "the rotation turns"
    listed = order.up is not None and order.up.call.is_from_rotation
    return [
        *_who_is_up(desk, record),
        *[Small(f"It is listed unavailable until {until}.")] * listed,
    ]


def _calling(desk: Desk, record: Record[Order]) -> bool:
    return record.state.status == Status.CALLING


def _one_is_up(desk: Desk, record: Record[Order]) -> bool:
    return _calling(desk, record) and record.state.up is not None


def _nobody_is_up(desk: Desk, record: Record[Order]) -> bool:
    return _calling(desk, record) and record.state.up is None


def _cleared(desk: Desk, record: Record[Order]) -> bool:
    return _calling(desk, record) and record.state.is_approved


def _pending(desk: Desk, record: Record[Order]) -> bool:
    return record.state.is_pending


def _is_an_imt(record: Record[Order]) -> bool:
    """A buying team has no IC, and its rotation moves on for good at each call."""
    return record.state.type is not TeamType.BUYING


def _may_be_a_threat(desk: Desk, record: Record[Order]) -> bool:
    order = record.state
    return order.status == Status.APPROVAL and not (order.threat or order.purpose.is_preposition)


def _may_look_again(desk: Desk, record: Record[Order]) -> bool:
    up = record.state.up
    return _one_is_up(desk, record) and _is_an_imt(record) and not (up and up.directed)


def _may_reassign(desk: Desk, record: Record[Order]) -> bool:
    staging = record.state.purpose.is_preposition
    return (
        _cleared(desk, record)
        and not staging
        and bool(directing.working_here(CallDown(desk, record)))
    )


def _may_stay_longer(desk: Desk, record: Record[Order]) -> bool:
    return any(due.name == "nmac" for due in record.kind.deadlines(desk, record))


STEPS = (
    *APPROVALS.steps,
    Action(
        "threat",
        "Imminent threat",
        declare_threat,
        form=forms.ImminentThreat,
        submit="Go ahead",
        intro=lambda desk, record: [
            Small("The area may send its own team at once. Notify both now. NMAC still decides.")
        ],
        when=_may_be_a_threat,
        style="danger",
    ),
    Action(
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
    Action(
        "unable",
        "Unable",
        answers.unable,
        form=Reason,
        title="Unable to fill",
        submit="Call the next",
        prefill=answers.why_unable,
        intro=_what_unable_means,
        when=_one_is_up,
    ),
    Action(
        "declined",
        "IC declined",
        answers.decline,
        form=forms.Declining,
        title="Team is underprepared",
        submit="Call the next",
        prefill=filling.first_team,
        intro=_who_is_up,
        when=lambda desk, record: _one_is_up(desk, record) and _is_an_imt(record),
    ),
    Action("look", "Look again", answers.look_again, when=_nobody_is_up),
    Action(
        "override",
        "NMAC override",
        directing.override,
        form=directing.Override,
        submit="Record it",
        intro=_who_is_up,
        when=_cleared,
        role=Role.COORDINATOR,
    ),
    Action(
        "utf",
        "UTF",
        answers.return_unfilled,
        form=Reason,
        title="Return UTF",
        submit="Return UTF",
        intro=lambda desk, record: [Small("Return it in IROC too. Its number is then spent.")],
        when=_nobody_is_up,
        style="danger",
    ),
    rostering.NEGOTIATE,
    rostering.START,
    Action("end", "Canceled or released", following.end_assignment, when=following.is_still_here),
    Action(
        "coordinated",
        "Longer stay",
        following.record_coordination,
        form=forms.Coordination,
        intro=lambda desk, record: [
            Small(f"Beyond {limits.PREPOSITION_NMAC_AFTER_DAYS.value} days, NMAC has a say.")
        ],
        when=_may_stay_longer,
    ),
    Action(
        "reassign",
        "Reassign a team",
        directing.reassign,
        form=directing.Reassignment,
        intro=lambda desk, record: [Small("It keeps its day 1, and the two count as one.")],
        when=_may_reassign,
        more=True,
    ),
    Action("recheck", "Look again", answers.look_again, when=_may_look_again, more=True),
    Action(
        "undo",
        "Undo last answer",
        answers.undo_answer,
        form=Reason,
        when=lambda desk, record: (
            _calling(desk, record)
            and _is_an_imt(record)
            and bool(answers.last_refusal(record.state))
        ),
        more=True,
    ),
    *correcting.STEPS,
    Action(
        "cancel",
        "Cancel the order",
        answers.cancel,
        form=Reason,
        submit="Cancel it",
        when=_pending,
        more=True,
    ),
)
