"""An action is what a button does. Its class says what its functions are given.

| Class | `run` is given |
|---|---|
| `Action` | the context |
| `FormAction` | the context and the filled form |
| `RecordAction` | the context and the record |
| `RecordFormAction` | the context, the record and the filled form |

With `takes_arg`, the button's `arg` comes last. `prefill` and `intro` get the same, less the form.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from typing import Generic, TypeAlias, TypeVar

from workflows.core.context import Context
from workflows.core.forms.definition import Form, Values
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import BaseRecordType, Record, S, State
from workflows.core.registry import Registry, by_name
from workflows.core.ui.replies import Block, Button, Press, Reply, Style

F = TypeVar("F", bound=Form)
S_contra = TypeVar("S_contra", bound=State, contravariant=True)


@dataclass(frozen=True)
class OpenForm:
    """Ask the person to fill in an action's form, with these values already there."""

    press: Press
    values: Values = field(default_factory=dict)


# None means that the record's card is answer enough.
Outcome: TypeAlias = Reply | OpenForm | None


@dataclass(frozen=True)
class Action:
    name: str  # stored in posted buttons, so it never changes
    label: str
    run: Callable[..., Outcome]
    _: KW_ONLY
    takes_arg: bool = False
    style: Style = None
    role: Role = Role.DISPATCHER
    writes: bool = True
    slow: bool = False  # may take over a second, so it runs after the ack

    # For an action with a form.
    form: type[Form] | None = None
    title: str = ""  # 24 characters at most; the label if left out
    submit: str = "Save"
    prefill: Callable[..., Values] | None = None
    intro: Callable[..., Sequence[Block]] | None = None
    previews: bool = False  # always calls `ctx.confirm`, and takes no write lock until confirmed

    # For an action on a record.
    when: Callable[..., bool] | None = None  # whether it is legal now
    parts: Sequence[str] = ()  # on a shared record, only centers with one of these parts may
    addressed_to: Callable[..., str | None] | None = None  # a person who may, whatever their role
    more: bool = False  # goes in the card's More menu
    hidden: bool = False  # the card places this button itself
    any_version: bool = False  # still right if the record changed after the person looked
    several: bool = False  # lists offer to do it to several records at once

    # For a typed line, such as `O-12 filled`. The label is understood there unless it is hidden.
    words: str = ""  # other ways to type it, separated by commas
    # Does it, given the context, the record and the words that follow, if the usual way will not.
    from_line: Callable[..., Outcome] | None = None

    def button(self, label: str | None = None, arg: str = "") -> Button:
        """Return its button. For an action on a record, use `record.button`."""
        return Button(label or self.label, Press(self.name, arg=arg), self.style)


@dataclass(frozen=True)
class FormAction(Action, Generic[F]):
    run: Callable[[Context, F], Outcome] | Callable[[Context, F, str], Outcome]
    _: KW_ONLY
    form: type[F] = field()


@dataclass(frozen=True, kw_only=True)
class ActionOn(Action, Generic[S_contra]):
    """Any action on records with this state, with a form or without."""

    when: Callable[[ReadContext, Record[S_contra]], bool] | None = None


@dataclass(frozen=True)
class RecordAction(ActionOn[S_contra]):
    run: (
        Callable[[Context, Record[S_contra]], Outcome]
        | Callable[[Context, Record[S_contra], str], Outcome]
    )
    _: KW_ONLY
    form: None = None


@dataclass(frozen=True)
class RecordFormAction(ActionOn[S_contra], Generic[S_contra, F]):
    run: Callable[[Context, Record[S_contra], F], Outcome]
    _: KW_ONLY
    form: type[F] = field()
    prefill: Callable[[ReadContext, Record[S_contra]], Values] | None = None
    intro: Callable[[ReadContext, Record[S_contra]], Sequence[Block]] | None = None


@dataclass(frozen=True)
class AddedAction(Generic[S]):
    """Puts an action on records that another package declares: all those with such a state."""

    state: type[S]
    action: ActionOn[S]
    before: str = ""  # the name of the action that it goes in front of; otherwise it goes last


@cache
def actions_on(registry: Registry, record_type: BaseRecordType) -> Mapping[str, Action]:
    """Return a record type's own and added actions by name, in the order of their buttons."""
    actions = list(record_type.actions)
    for added in registry.all(AddedAction):
        if not issubclass(record_type.state, added.state):
            continue
        if added.before:
            names = [action.name for action in actions]
            actions.insert(names.index(added.before), added.action)
        else:
            actions.append(added.action)
    return by_name(actions)


def every_action(registry: Registry) -> list[Action]:
    actions = registry.all(Action)
    for record_type in registry.record_types.values():
        actions += actions_on(registry, record_type).values()
    return actions
