"""The package's table of contents."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from workflows.assignments.api import HOST, Assignment, resource_details
from workflows.core.actions import ActionOn, AddedAction
from workflows.core.approvals import Approvals
from workflows.core.declarations import RecordType
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline
from workflows.core.ui.replies import Block, Small
from workflows.core.ui.text import joined
from workflows.core.workflow import Workflow
from workflows.extension import documents, views
from workflows.extension.actions import (
    CHANGE,
    EXTEND,
    REASSIGN,
    SHOW_ASSIGNMENT,
    SHOW_PENDING,
    WITHDRAW,
    pdf_action,
)
from workflows.extension.approvals import EXTENDING, REASSIGNING, follow_rules_while_open
from workflows.extension.commands import COMMAND
from workflows.extension.model import C, Extension, Reassignment
from workflows.extension.moves import MOVE
from workflows.extension.settings import ExtensionOptions
from workflows.extension.subscribers import SUBSCRIBERS
from workflows.requests.api import request_title


def _record_type(
    state: type[C],
    approvals: Approvals[C],
    terms: Callable[[ReadContext, C], list[Block]],
    data: Callable[[C], dict[str, Any]],
    own_actions: Sequence[ActionOn[C]],
) -> RecordType[C]:
    def card(ctx: ReadContext, record: Record[C]) -> list[Block]:
        next_move = views.next_move(ctx, record.state.chain, approvals.by(ctx, record))
        return [
            Small(joined(resource_details(record.state.before))),
            *terms(ctx, record.state),
            *approvals.blocks(ctx, record, next_move),
            *views.closing_note(record.state),
        ]

    def deadlines(ctx: ReadContext, record: Record[C]) -> list[Deadline]:
        """One center chases the approvers, so that nobody is asked twice."""
        if ctx.center.unit != ctx.centers_with(record, HOST)[0]:
            return []
        return approvals.deadlines(ctx, record)

    return RecordType(
        approvals.noun,
        f"{approvals.noun.capitalize()} request",
        state,
        title=lambda record: request_title(record, record.state.subject),
        status_label=lambda record: record.state.chain.standing,
        desk=lambda record: record.state.before.desk,
        deadlines=deadlines,
        card=card,
        data=lambda ctx, record: {
            "name": record.state.subject,
            **data(record.state),
            "approvals": approvals.data(record),
        },
        actions=[*approvals.record_actions, *own_actions, SHOW_ASSIGNMENT, WITHDRAW],
        personal_card=approvals.personal_card,
        before_save=partial(follow_rules_while_open, approvals),
    )


WORKFLOW = Workflow(
    records=[
        _record_type(
            Extension,
            EXTENDING,
            views.extension_terms,
            views.extension_data,
            [CHANGE, pdf_action(documents.extension_record)],
        ),
        _record_type(
            Reassignment,
            REASSIGNING,
            views.reassignment_terms,
            lambda state: {"from": state.leaves, "moves_on": state.moves_on},
            [pdf_action(documents.reassignment_record)],
        ),
    ],
    commands=[COMMAND],
    added_actions=[
        AddedAction(Assignment, EXTEND, before="release"),
        AddedAction(Assignment, SHOW_PENDING, before="release"),
        AddedAction(Assignment, REASSIGN, before="return"),
    ],
    subscribers=SUBSCRIBERS,
    jobs=[MOVE],
    settings=[ExtensionOptions],
)
