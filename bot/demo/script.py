"""What a scene is written with. Scenes act through the same switchboard as people do."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

from commands.answers import Answer, Done
from commands.switchboard import Caller, Switchboard
from practice import Tip, User
from workflows.core.desk import ANY_PREVIEW, Desk
from workflows.core.form_views import FormView
from workflows.core.office import Office
from workflows.core.people import Person, Standing
from workflows.core.replies import Press, Reply
from workflows.core.text import plain


def person(user: User) -> Person:
    return Person(user.id, user.name, Standing(user.kind))


class Script:
    def __init__(self, office: Office) -> None:
        self._office, self._board = office, Switchboard(office)

    def line(self, user: User, text: str) -> int:
        """Type a /mob line. This and the two below give the id of the record, if there is one."""
        return _record_id(self._board.line(_caller(user), text))

    def form(self, user: User, action: str, record_id: int | None = None, /, **values: Any) -> int:
        return _record_id(self._board.submit(_caller(user), Press(action, record_id), values))

    def press(self, user: User, step: str, record_id: int, arg: str = "") -> int:
        return _record_id(self._board.press(_caller(user), Press(step, record_id, arg=arg)))

    def desk(self, user: User) -> AbstractContextManager[Desk]:
        return self._office.desk(self._office.settings.centers[0], person(user), writes=True)


@dataclass(frozen=True)
class Scene:
    """Listed in the `PARTS` of a module in `scenes`. They play, and their tips show, in order."""

    order: int
    play: Callable[[Script], None]
    tips: Sequence[Tip] = ()


def _caller(user: User) -> Caller:
    return Caller(person(user), confirmed=ANY_PREVIEW)


def _record_id(answer: Answer) -> int:
    shown = answer.shown.card if isinstance(answer.shown, Done) else answer.shown
    if isinstance(shown, Reply) and shown.ok:
        return int(shown.data.get("id", 0))
    why = (shown.errors, shown.notice) if isinstance(shown, FormView) else plain(shown.text)
    raise ValueError(f"The demo's script was refused: {why}")
