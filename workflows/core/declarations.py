"""What a package can declare, apart from actions and files. Its `workflow.py` lists them."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import datetime
from enum import Enum
from typing import Any, Generic

from workflows.core.actions import Action, ActionOn, Outcome
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import BaseRecordType, Record, S, State
from workflows.core.reminders.deadlines import Deadline
from workflows.core.ui.replies import Block, Reply
from workflows.core.ui.text import Text


@dataclass(frozen=True, eq=False)
class RecordType(BaseRecordType, Generic[S]):
    """One type of record: how it is named and drawn, its deadlines, and what can be done to it."""

    name: str  # stored with each record, so it never changes
    noun: str  # "UTF clock"
    state: type[S]
    _: KW_ONLY
    title: Callable[[Record[S]], str]  # names the record anywhere, in a few words
    status_label: Callable[[Record[S]], str]  # its status, in a word or two
    desk: Callable[[Record[S]], str]  # the dispatch desk that owns it
    deadlines: Callable[[ReadContext, Record[S]], Sequence[Deadline]]
    card: Callable[[ReadContext, Record[S]], Sequence[Block]]  # between the title and the buttons
    actions: Sequence[ActionOn[S]]
    data: Callable[[ReadContext, Record[S]], dict[str, Any]] = lambda ctx, record: {}
    # What the person with this id is sent in place of the desk's card: a summary, and blocks.
    personal_card: Callable[[ReadContext, Record[S], str], tuple[Text, Sequence[Block]]] | None = (
        None
    )
    # Runs at each save, to update what follows from the state. It returns words for the log.
    before_save: Callable[[Context, Record[S]], Sequence[str]] | None = None


class Topic(Enum):
    """The headings of `/mob help all`."""

    DESK = "Requests, teams and clocks"
    LOOKUP = "Lookups"
    CALCULATOR = "Calculators"
    SHIFT = "Shift tools and files"


@dataclass(frozen=True)
class Command:
    """The first word of a /mob line. `run` is given the rest."""

    name: str
    summary: str
    run: Callable[[Context, str], Outcome]
    _: KW_ONLY
    examples: Sequence[str]  # whole lines, without /mob; a test runs each
    aliases: Sequence[str] = ()
    # A command that only reads is a lookup: open to every member, and answered at any center.
    writes: bool = False
    writes_when: Callable[[str], bool] | None = None  # for a lookup of which some lines write
    role: Role | None = None  # dispatcher if it writes, otherwise member
    acts_on: type[State] | None = None  # `utf O-12 filled` acts on records with such a state
    verbatim: bool = False  # `run` is given its text with any formatting marks, as a log entry is
    takes_prose: bool = False  # a sentence after it is its text, and never a question
    takes_personal_data: bool = False  # its line is neither refused for holding any, nor repeated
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
        if self.role:
            return self.role
        return Role.DISPATCHER if self.writes else Role.MEMBER


@dataclass(frozen=True)
class Fallback:
    """Answers a line that starts with no command, or gives None if it cannot."""

    run: Callable[[ReadContext, str], Reply | None]


@dataclass(frozen=True)
class Shortcut:
    """An entry in a message's menu. It opens an action's form."""

    name: str
    description: str
    action: Action
    prefill: Callable[[str, str, datetime], Values]  # from the message's text, author and time


@dataclass(frozen=True)
class ScheduledJob:
    """A recurring job, run once for each center. After downtime it runs once, not once a miss."""

    name: str
    next_after: Callable[[ReadContext, datetime], datetime | None]  # None when it is switched off
    run: Callable[[Context, datetime], None]  # is given the time that it was due
    # Draws a notice that `run` queued with `live_notices.queue`, at the time that it is sent.
    draw_notice: Callable[[ReadContext, dict[str, Any]], Reply | None] | None = None


@dataclass(frozen=True)
class HomeSection:
    order: int
    blocks: Callable[[ReadContext], Sequence[Block]]
