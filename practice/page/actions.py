"""The actions that the page takes for one person. It names controls by id, options by value."""

import base64
from collections.abc import Callable
from datetime import UTC, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from practice import inputs
from practice.blocks import Control, options
from practice.client import Client
from practice.errors import NotPossible
from practice.page.snapshot import drawable
from practice.records import Json
from practice.surfaces import Message, View

THURSDAY = 3
LONGEST_JUMP = timedelta(days=366)


def next_thursday(now: datetime, zone: ZoneInfo) -> datetime:
    """The first Thursday 0001, by the zone's wall clock, that is later than now."""
    today = now.astimezone(zone).date()
    day = today + timedelta(days=(THURSDAY - today.weekday()) % 7)
    moment = datetime.combine(day, time(0, 1), zone)
    if moment <= now:
        moment += timedelta(days=7)
    return moment.astimezone(UTC)


class PageActions:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._state = client.state
        self._user = client.user.id
        self._suggested: dict[tuple[str, str], dict[str, Json]] = {}

    def named(self, name: str) -> Callable[..., object]:
        """The public method that the page's URL names. Raises KeyError for any other name."""
        if name.startswith("_") or name == "named" or not hasattr(self, name):
            raise KeyError(name)
        action: Callable[..., object] = getattr(self, name)
        return action

    def send(self, text: str, channel: str, thread: str | None = None) -> None:
        if not str(text).startswith("/"):
            self._client.say(str(text), channel, thread)
        elif thread:
            raise NotPossible("An app's command cannot run in a thread. Type it in the channel.")
        else:
            self._client.command(text, channel)

    def open_tab(self, tab: str) -> None:
        self._client.open_tab(tab)

    def enter(self, surface: str, block: str, action: str, value: Any) -> None:
        found, control = self._control(surface, block, action)
        self._client.enter(found, control, self._value(found, control, value))

    def act(self, surface: str, block: str, action: str, value: Any = None) -> None:
        found, control = self._control(surface, block, action)
        self._client.act(found, control, self._value(found, control, value))

    def suggest(self, surface: str, block: str, action: str, value: str) -> Any:
        found, control = self._control(surface, block, action)
        suggested = self._client.suggest(found, control, value)
        self._suggested.setdefault(control.key, {}).update({o["value"]: o for o in suggested})
        return drawable(found, suggested)

    def upload(self, name: str, content: str) -> Json:
        return self._client.upload(str(name), base64.b64decode(content)).payload()

    def submit(self, view: str) -> dict[str, str]:
        modal = self._modal(view)
        self._client.submit(modal)
        return dict(modal.block_errors)

    def close(self, view: str, everything: bool) -> None:
        self._client.close(self._modal(view), everything)

    def shortcut(self, callback_id: str, message: str) -> None:
        if message not in self._state.by_ts:
            raise NotPossible("That message is gone.")
        self._client.shortcut(callback_id, self._state.by_ts[message])

    def advance(self, seconds: float) -> None:
        if not 0 < seconds <= LONGEST_JUMP.total_seconds():
            raise NotPossible("The clock moves only forward, by a year at most.")
        self._state.clock.advance(timedelta(seconds=seconds))

    def thursday(self) -> None:
        clock = self._state.clock
        clock.set(next_thursday(clock.now(), ZoneInfo(self._state.zone)))

    def _modal(self, view: str) -> View:
        top = self._client.modal
        if top and top.id == view:
            return top
        raise NotPossible("That form is no longer open.")

    def _control(self, surface: str, block: str, action: str) -> tuple[Message | View, Control]:
        with self._state.lock:
            views = {view.id: view for view in self._state.views() if view.user == self._user}
            found = self._state.by_ts.get(surface) or views.get(surface)
            if found:
                for control in found.controls:
                    if control.key == (block, action):
                        return found, control
        raise NotPossible("That changed just now. Look again, then try once more.")

    def _value(self, surface: Message | View, control: Control, sent: Any) -> Any:
        """Turn the file ids or option values that the page sent into Slack's objects."""
        if not sent:
            return None
        if control.type == "file_input":
            return [self._state.files[file].payload() for file in sent]
        if control.type != "overflow" and "option" not in inputs.KEYS[control.type].value:
            return sent
        many = inputs.holds_many(control)
        known = options(control.element)
        # An external select may hold options that are in none of its lists.
        if many:
            known = [*surface.held(self._user, control), *known]
        elif control.type in inputs.KEYS and (held := surface.held(self._user, control)):
            known = [held, *known]
        offered = self._suggested.get(control.key, {}) | {o["value"]: o for o in known}
        if many:
            return [offered[value] for value in sent]
        return offered[sent]
