"""The two kinds of request, and what can be done to them."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from workflows.core.actions import Action, RecordAction, RecordFormAction
from workflows.core.approvals import Approvals, Progress, views
from workflows.core.declarations import RecordType
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Attachment, Block, Para, Reply, Small
from workflows.core.ui.text import Bold, joined
from workflows.extension.card import described
from workflows.extension.requests import asking, card, printing, sending
from workflows.extension.requests.chains import EXTENDING, REASSIGNING
from workflows.extension.requests.forms import Terms
from workflows.extension.requests.model import AssignmentChange, Extension, Reassignment
from workflows.requests.api import request_title

R = TypeVar("R", bound=AssignmentChange)


def _is_open(ctx: ReadContext, record: Record[AssignmentChange]) -> bool:
    return record.state.is_open


CHANGE = RecordFormAction(
    "change",
    "Change request",
    asking.change_extension,
    form=Terms,
    submit="Preview",
    prefill=asking.terms_asked,
    when=_is_open,
    previews=True,
)
WITHDRAW = RecordFormAction(
    "withdraw",
    "Withdraw",
    sending.withdraw,
    form=ReasonForm,
    submit="Withdraw",
    when=_is_open,
    more=True,
)
ASSIGNMENT = RecordAction(
    "assignment",
    "Show assignment",
    lambda ctx, record: cards.card(ctx, ctx.records.get(record.state.assignment_id)),
    writes=False,
    any_version=True,
    more=True,
)


def _next_move(ctx: ReadContext, record: Record[R], approvals: Approvals[R]) -> Block:
    by = approvals.by(ctx, record)
    due = (" All approvals are due by ", Bold(ctx.time(by)), ".") if by else ""
    return Para((views.next_move(record.state.chain), due))


def _kind(
    state: type[R],
    approvals: Approvals[R],
    terms: Callable[[ReadContext, R], list[Block]],
    data: Callable[[R], dict[str, Any]],
    printed: Callable[[ReadContext, Record[R]], Attachment],
    steps: Sequence[Action] = (),
) -> RecordType[R]:
    pdf = RecordAction(
        "pdf",
        "PDF record",
        lambda ctx, record: Reply(f"The record of {record.title}", files=[printed(ctx, record)]),
        when=lambda ctx, record: record.state.status == Progress.APPROVED,
        writes=False,
        any_version=True,
        slow=True,
    )
    return RecordType(
        approvals.noun,
        f"{approvals.noun.capitalize()} request",
        state,
        title=lambda record: request_title(record, record.state.subject),
        status_label=lambda record: record.state.chain.standing,
        desk=lambda record: record.state.before.desk,
        deadlines=approvals.deadlines,
        card=lambda ctx, record: [
            Small(joined(described(record.state.before))),
            *terms(ctx, record.state),
            *approvals.blocks(ctx, record, _next_move(ctx, record, approvals)),
            *card.ending(record.state),
        ],
        data=lambda ctx, record: {
            "name": record.state.subject,
            **data(record.state),
            "approvals": approvals.data(record),
        },
        actions=[*approvals.record_actions, *steps, pdf, ASSIGNMENT, WITHDRAW],
        personal_card=approvals.personal_card,
    )


KINDS = (
    _kind(
        Extension,
        EXTENDING,
        card.extension_terms,
        card.extension_data,
        printing.extension_record,
        [CHANGE],
    ),
    _kind(
        Reassignment,
        REASSIGNING,
        card.reassignment_terms,
        lambda state: {"from": state.leaves, "moves_on": state.moves_on},
        printing.reassignment_record,
    ),
)
