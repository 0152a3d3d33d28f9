"""What a package declares to give its records a chain of approvals."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from workflows.core.actions import ActionOn
from workflows.core.approvals import deadlines, messages, views
from workflows.core.approvals.actions import ChainActions
from workflows.core.approvals.engine import ApprovalEngine
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, S
from workflows.core.reminders.deadlines import Deadline
from workflows.core.ui.replies import Block, Controls, Menu, Para
from workflows.core.ui.text import Bold, Text


class Approvals(ApprovalEngine[S]):
    """An engine, with the actions, deadlines and cards that a `RecordType` takes from it."""

    @cached_property
    def record_actions(self) -> tuple[ActionOn[S], ...]:
        actions = ChainActions(self)
        return *actions.for_approvers(), *actions.for_dispatchers()

    @cached_property
    def actions(self) -> dict[str, ActionOn[S]]:
        """The same actions by their short names, such as "approve"."""
        prefix = f"{self.name}."
        return {action.name.removeprefix(prefix): action for action in self.record_actions}

    def deadlines(self, ctx: ReadContext, record: Record[S]) -> list[Deadline]:
        chain = self.chain(record)
        if not chain or not chain.is_open:
            return []
        return deadlines.deadlines(ctx, chain, self.noun, self.by(ctx, record))

    def blocks(self, ctx: ReadContext, record: Record[S], move: Block | None = None) -> list[Block]:
        """Draw the chain for the desk's card. `move` replaces the line on what to do next."""
        chain = self.chain_of(record)
        blocks = views.lines(ctx, chain)
        if chain.turn and chain.turn.user_id == ctx.actor.id:  # they opened it for themselves
            blocks += [Para(Bold("It is your turn.")), self._answer_buttons(record)]
        elif chain.is_open:
            blocks.append(move or Para(views.move_on_card(ctx, chain)))
        return blocks

    def personal_card(
        self, ctx: ReadContext, record: Record[S], user_id: str
    ) -> tuple[Text, Sequence[Block]]:
        chain = self.chain_of(record)
        if not chain.turn or chain.turn.user_id != user_id:
            summary, shown = messages.not_your_turn(ctx, record.title, chain, self.noun, user_id)
            if ChainActions(self).last_decider(ctx, record) == user_id:
                undo = record.button(self.actions["undo"], "Undo my answer")
                return summary, [*shown, Controls([Menu("More…", [undo])])]
            return summary, shown
        noun = self.noun.capitalize()
        title = f"{noun}: {record.title}"
        due = self.by(ctx, record)
        brief = self.brief(ctx, record)
        blocks = messages.your_turn(ctx, title, chain, due, brief, self._answer_buttons(record))
        return f"{noun} for you to answer: {record.title}", blocks

    def data(self, record: Record[S]) -> dict[str, Any] | None:
        chain = self.chain(record)
        return views.data(chain) if chain else None

    def _answer_buttons(self, record: Record[S]) -> Controls:
        names = "approve", "send-back", "deny"
        return Controls([record.button(self.actions[name]) for name in names])
