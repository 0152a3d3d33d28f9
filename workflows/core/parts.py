"""What a workflow can declare. It lists them in its package's `PARTS`, and that registers it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import datetime
from enum import Enum
from typing import TYPE_CHECKING, Any, TypeAlias

from workflows.core.people import Role
from workflows.core.replies import Block, Button, Press, Reply, Style

if TYPE_CHECKING:
    from workflows.core.desk import Desk
    from workflows.core.forms import Form
    from workflows.core.records import Record

Values: TypeAlias = Mapping[str, Any]  # what was typed or picked in a form, by field name


@dataclass(frozen=True)
class OpenForm:
    """Ask the person to fill in an action's form, with these values already there."""

    press: Press
    values: Values = field(default_factory=dict)


# None means that the record's card says it all.
Outcome: TypeAlias = Reply | OpenForm | None


@dataclass(frozen=True)
class Action:
    """What a button does. As one of a kind's `steps` it acts on a record.

    `run` is called with the desk, then the record if it is a step, then the filled form if it has
    one, then the button's `arg` if `takes_arg`. `prefill` and `intro` get the same, less the form.
    """

    name: str
    label: str
    run: Callable[..., Outcome]
    _: KW_ONLY
    form: "type[Form] | None" = None
    title: str = ""  # of the form, 24 characters at most; the label if left out
    submit: str = "Save"
    prefill: Callable[..., Values] | None = None
    intro: Callable[..., Sequence[Block]] | None = None
    takes_arg: bool = False
    style: Style = None
    role: Role = Role.DISPATCHER
    writes: bool = True
    slow: bool = False  # may take over a second, so it runs after the ack
    previews: bool = False  # always calls `desk.confirm`, and takes no write lock until confirmed

    # For steps only.
    when: "Callable[[Desk, Record[Any]], bool] | None" = None  # whether it is a legal next step
    addressed_to: "Callable[[Desk, Record[Any]], str | None] | None" = None  # may, whatever role
    more: bool = False  # goes in the card's More menu
    hidden: bool = False  # the card places this button itself
    any_version: bool = False  # still right if the record changed after the person looked

    def button(self, label: str | None = None, arg: str = "") -> Button:
        """For an action that is not a step. A step's comes from `record.button`."""
        return Button(label or self.label, Press(self.name, arg=arg), self.style)


class Topic(Enum):
    """The headings of `/mob help all`."""

    DESK = "Clocks and records"
    LOOKUP = "Look it up"
    CALCULATOR = "Work it out"
    SHIFT = "The shift and its files"


@dataclass(frozen=True)
class Verb:
    """The first word of a /mob line. `run` is given the rest."""

    name: str
    summary: str
    run: "Callable[[Desk, str], Outcome]"
    _: KW_ONLY
    examples: Sequence[str]  # whole lines, without /mob; a test runs each
    aliases: Sequence[str] = ()
    # A verb that only reads is a lookup: open to every member, and answered at any center.
    writes: bool = False
    writes_when: Callable[[str], bool] | None = None  # for a lookup of which some lines write
    role: Role | None = None  # dispatcher if it writes, otherwise member
    shareable: bool = False
    slow: bool = False
    needs_center: bool = False  # a lookup whose answer depends on the center
    menu: str = ""  # the label of its button on the menu and on Home, if it is a main thing
    topic: Topic = Topic.DESK
    order: int = 50

    def changes(self, rest: str) -> bool:
        return self.writes or bool(self.writes_when and self.writes_when(rest))

    @property
    def least_role(self) -> Role:
        return self.role or (Role.DISPATCHER if self.writes else Role.MEMBER)


@dataclass(frozen=True)
class Fallback:
    """Answers a line that starts with no verb, or gives None if it cannot."""

    run: "Callable[[Desk, str], Reply | None]"


@dataclass(frozen=True)
class Shortcut:
    """An entry in a message's menu. It opens an action's form."""

    name: str
    description: str
    action: Action
    prefill: Callable[[str, str, datetime], Values]  # from the message's text, author and time


@dataclass(frozen=True)
class Routine:
    """A recurring job, run once for each center. After downtime it runs once, not once a miss."""

    name: str
    next_after: "Callable[[Desk, datetime], datetime | None]"  # None when it is switched off
    run: "Callable[[Desk, datetime], None]"  # is given the time that it was due


@dataclass(frozen=True)
class HomeSection:
    order: int
    blocks: "Callable[[Desk], Sequence[Block]]"
