"""A record, and the kind that gives it its rules."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import datetime
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from pydantic import BaseModel

from standards.findings import Finding, Refused
from storage.incidents import Incident
from workflows.core.deadlines import Deadline
from workflows.core.parts import Action
from workflows.core.replies import Block, Button, Press
from workflows.core.text import Text

if TYPE_CHECKING:
    from workflows.core.desk import Desk


class State(BaseModel):
    """What a workflow keeps of a record. It is stored as JSON, so a new field needs a default."""

    status: str

    @property
    def is_open(self) -> bool:
        raise NotImplementedError

    @property
    def subject(self) -> str | None:
        """The person, crew or team that this is about, for `find`."""
        return None


S = TypeVar("S", bound=State)


@dataclass(frozen=True, eq=False)
class Kind(Generic[S]):
    name: str
    noun: str  # "UTF clock"
    state: type[S]
    _: KW_ONLY
    title: "Callable[[Record[S]], str]"  # names it anywhere, in a few words
    standing: "Callable[[Record[S]], str]"  # where it stands, in a word or two
    desk: "Callable[[Record[S]], str]"
    deadlines: "Callable[[Desk, Record[S]], Sequence[Deadline]]"
    card: "Callable[[Desk, Record[S]], Sequence[Block]]"  # between the title and the buttons
    steps: Sequence[Action]
    data: "Callable[[Desk, Record[S]], dict[str, Any]]" = lambda desk, record: {}
    # What a person is sent by DM, in place of the desk's card: the gist, then blocks with buttons.
    personal_card: "Callable[[Desk, Record[S], str], tuple[Text, Sequence[Block]]] | None" = None


@dataclass
class Record(Generic[S]):
    """Change its `state`, then `desk.save` it."""

    kind: Kind[S]
    state: S
    key: str | None = None  # unique at its center, across kinds
    incident: Incident | None = None
    request: str | None = None
    id: int = 0
    version: int = 1
    created_at: datetime | None = None

    @property
    def title(self) -> str:
        return self.kind.title(self)

    @property
    def standing(self) -> str:
        return self.kind.standing(self)

    def press(self, step: str, arg: str = "") -> Press:
        return Press(step, self.id, self.version, arg)

    def button(self, step: Action, label: str | None = None, arg: str = "") -> Button:
        return Button(label or step.label, self.press(step.name, arg), step.style)


class RefusedAbout(Refused):
    """A refusal that is shown with a record's card, since the way on is among its buttons."""

    def __init__(self, record: Record[Any], *causes: str | Finding) -> None:
        super().__init__(*causes)
        self.record_id = record.id
