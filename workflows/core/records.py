"""A record: one stored thing that a desk works on, such as a request or an assignment."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import datetime
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from pydantic import BaseModel

from standards.findings import Finding, Refused
from storage.incidents import Incident
from workflows.core.reminders.deadlines import Deadline
from workflows.core.ui.replies import Block, Button, Press, Style
from workflows.core.ui.text import Text


class Part(NamedTuple):
    """What one center is to a record that several share."""

    name: str  # reads before "center": "host", "sending", "national"
    center: str  # its unit, which need not be in the settings


class State(BaseModel):
    """What a workflow keeps of a record. It is stored as JSON, so a new field needs a default."""

    status: str

    @property
    def is_open(self) -> bool:
        raise NotImplementedError

    @property
    def subject(self) -> str | None:
        """The person, crew or team that the record is about, for `/mob find`."""
        return None

    @property
    def parts(self) -> Sequence[Part]:
        """The centers that have a part in the record. Each gets its own card and deadlines."""
        return ()


S = TypeVar("S", bound=State)
S_co = TypeVar("S_co", bound=State, covariant=True)


@dataclass(frozen=True, eq=False)
class BaseRecordType:
    """A record's type, as the code beneath the context sees it.

    Packages declare `declarations.RecordType`, which types and explains each of these functions.
    """

    name: str
    noun: str
    state: type[Any]
    _: KW_ONLY
    title: Callable[..., str]
    status_label: Callable[..., str]
    desk: Callable[..., str]
    deadlines: Callable[..., Sequence[Deadline]]
    card: Callable[..., Sequence[Block]]
    actions: Sequence[Any]
    data: Callable[..., dict[str, Any]]
    personal_card: Callable[..., tuple[Text, Sequence[Block]]] | None
    before_save: Callable[..., Sequence[str]] | None


class HasButton(Protocol):
    """The parts of an action that its button shows."""

    @property
    def name(self) -> str: ...
    @property
    def label(self) -> str: ...
    @property
    def style(self) -> Style: ...


class StoredAs(NamedTuple):
    """A record's status and number, as the store has them."""

    status: str
    incident: Incident | None
    request: str | None


@dataclass
class Record(Generic[S_co]):
    """To change one, change its `state` and pass it to `ctx.save`."""

    type: BaseRecordType
    state: S_co
    key: str | None = None  # unique at its center, across record types
    incident: Incident | None = None
    request: str | None = None
    id: int = 0  # 0 until it is first saved
    version: int = 1
    created_at: datetime | None = None
    center: str = ""  # the unit of the center that keeps it: the one where it was first saved
    stored_as: StoredAs | None = field(default=None, compare=False)  # None until first saved

    @property
    def centers(self) -> list[str]:
        """The units of the center that keeps it, and then of the others that have a part in it."""
        parts = self.state.parts
        if not parts:
            return [self.center]
        return list(dict.fromkeys([self.center, *(part.center for part in parts)]))

    @property
    def title(self) -> str:
        return self.type.title(self)

    @property
    def status_label(self) -> str:
        return self.type.status_label(self)

    def press(self, action_name: str, arg: str = "") -> Press:
        """Return a press of the named action, aimed at this version of the record."""
        return Press(action_name, self.id, self.version, arg)

    def button(self, action: HasButton, label: str | None = None, arg: str = "") -> Button:
        return Button(label or action.label, self.press(action.name, arg), action.style)


class RefusedAbout(Refused):
    """A refusal that is shown with a record's card, whose buttons offer the way forward."""

    def __init__(self, record: Record[Any], *causes: str | Finding) -> None:
        super().__init__(*causes)
        self.record_id = record.id
