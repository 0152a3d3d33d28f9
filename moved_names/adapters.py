"""Released names that have no exact counterpart, written on top of the present ones."""

from collections.abc import Iterable, Mapping
from typing import Any

from workflows.core.actions import Action, AddedAction, actions_on, every_action
from workflows.core.approvals import Approvals
from workflows.core.approvals.deadlines import APPROVALS_DUE, CHASE, ApprovalOptions
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.records import Record, State
from workflows.core.registry import Registry
from workflows.core.workflow import sections_in

CHAIN_PARTS = (ApprovalOptions, CHASE, APPROVALS_DUE)


class Catalog(Registry):
    def __init__(self, parts: Iterable[object], common_steps: Iterable[Any] = ()) -> None:
        super().__init__([*parts, *(AddedAction(State, step) for step in common_steps)])


def _steps(registry: Registry) -> dict[str, Mapping[str, Action]]:
    return {name: actions_on(registry, one) for name, one in registry.record_types.items()}


def _common_steps(registry: Registry) -> list[Action]:
    return [added.action for added in registry.all(AddedAction) if added.state is State]


catalog_actions = property(lambda registry: registry.named(Action))
catalog_common_steps = property(_common_steps)
catalog_every_action = property(every_action)
catalog_options = property(sections_in)
catalog_steps = property(_steps)
catalog_verbs = property(lambda registry: registry.named(Command))


def start_many(self: Context, new: Iterable[Record[Any]], action: str, note: str = "") -> None:
    self.save_many(((record, note) for record in new), action)


def save_with_approvals(
    self: Approvals[Any], desk: Context, record: Record[Any], action: str, note: str = ""
) -> None:
    changes = self.follow_rules(desk, record)
    desk.save(record, action, "; ".join(filter(None, [note, *changes])))
