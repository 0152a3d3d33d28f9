"""The steps that a demo scene is written with. They go through the same router as people do."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

from bot.demo.cast import CENTER
from bot.render.answers import reply_or_form
from commands.answers import Answer
from commands.router import Caller, Router
from practice import Channel, Tip, User
from workflows.core.context import ANY_PREVIEW, Context
from workflows.core.people import Membership, Person
from workflows.core.runtime import Runtime
from workflows.core.ui.replies import Press, Reply


def person(user: User) -> Person:
    return Person(user.id, user.name, Membership(user.kind))


class Script:
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._router = Router(runtime)

    def line(self, user: User, text: str, channel: Channel | None = None) -> int:
        """Run a /mob line. Like `form` and `press`, it returns the record's id, or 0."""
        return _record_id(self._router.line(_caller(user, channel), text))

    def form(self, user: User, action: str, record_id: int | None = None, /, **values: Any) -> int:
        return _record_id(self._router.submit(_caller(user), Press(action, record_id), values))

    def press(self, user: User, step: str, record_id: int, arg: str = "") -> int:
        return _record_id(self._router.press(_caller(user), Press(step, record_id, arg=arg)))

    def context(self, user: User) -> AbstractContextManager[Context]:
        return self._runtime.context(self._runtime.settings.centers[0], person(user), writes=True)


@dataclass(frozen=True)
class Scene:
    """Part of the demo's day. A module in `scenes` lists it in `SCENES`; scenes play by `order`."""

    order: int
    play: Callable[[Script], None]
    tips: Sequence[Tip] = ()


def _caller(user: User, channel: Channel | None = None) -> Caller:
    """Return someone at the first center, unless they type in another's channel."""
    if channel:
        return Caller(person(user), channel.id, confirmed=ANY_PREVIEW)
    return Caller(person(user), center=str(CENTER["unit"]), confirmed=ANY_PREVIEW)


def _record_id(answer: Answer) -> int:
    shown = reply_or_form(answer)
    if isinstance(shown, Reply) and shown.ok:
        return int(shown.data.get("id", 0))
    raise ValueError(f"The demo's script was refused: {shown}")
