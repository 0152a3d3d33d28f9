"""The two kinds of request, and what can be done to them."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from workflows.core import cards
from workflows.core.approvals import Approvals, Progress, showing
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.naming import request_title
from workflows.core.parts import Action
from workflows.core.records import Kind, Record
from workflows.core.replies import Attachment, Block, Para, Reply, Small
from workflows.core.text import Bold, joined
from workflows.extension.card import described
from workflows.extension.requests import asking, card, printing, sending
from workflows.extension.requests.chains import EXTENDING, REASSIGNING
from workflows.extension.requests.forms import Terms
from workflows.extension.requests.model import Extension, Reassignment, Request

R = TypeVar("R", bound=Request)


def _is_open(desk: Desk, record: Record[Request]) -> bool:
    return record.state.is_open


CHANGE = Action(
    "change",
    "Change request",
    asking.change_extension,
    form=Terms,
    submit="Preview",
    prefill=asking.terms_asked,
    when=_is_open,
    previews=True,
)
WITHDRAW = Action(
    "withdraw",
    "Withdraw",
    sending.withdraw,
    form=Reason,
    submit="Withdraw",
    when=_is_open,
    more=True,
)
ASSIGNMENT = Action(
    "assignment",
    "Show assignment",
    lambda desk, record: cards.card(desk, desk.records.get(record.state.assignment_id)),
    writes=False,
    any_version=True,
    more=True,
)


def _next_move(desk: Desk, record: Record[R], approvals: Approvals[R]) -> Block:
    by = approvals.by(desk, record)
    due = (" All approvals are due by ", Bold(desk.time(by)), ".") if by else ""
    return Para((showing.next_move(record.state.chain), due))


def _kind(
    state: type[R],
    approvals: Approvals[R],
    terms: Callable[[Desk, R], list[Block]],
    data: Callable[[R], dict[str, Any]],
    printed: Callable[[Desk, Record[R]], Attachment],
    steps: Sequence[Action] = (),
) -> Kind[R]:
    pdf = Action(
        "pdf",
        "PDF record",
        lambda desk, record: Reply(f"The record of {record.title}", files=[printed(desk, record)]),
        when=lambda desk, record: record.state.status == Progress.APPROVED,
        writes=False,
        any_version=True,
        slow=True,
    )
    return Kind(
        approvals.noun,
        f"{approvals.noun.capitalize()} request",
        state,
        title=lambda record: request_title(record, record.state.subject),
        standing=lambda record: record.state.chain.standing,
        desk=lambda record: record.state.before.desk,
        deadlines=approvals.deadlines,
        card=lambda desk, record: [
            Small(joined(described(record.state.before))),
            *terms(desk, record.state),
            *approvals.blocks(desk, record, _next_move(desk, record, approvals)),
            *card.ending(record.state),
        ],
        data=lambda desk, record: {
            "name": record.state.subject,
            **data(record.state),
            "approvals": approvals.data(record),
        },
        steps=[*approvals.steps, *steps, pdf, ASSIGNMENT, WITHDRAW],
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
