"""Drive the workspace as one person, by what is visible. Each call returns after the bot's ack."""

from collections.abc import Mapping
from datetime import date, datetime, time
from typing import Any

from practice import inputs
from practice.blocks import Control, options
from practice.client import Client
from practice.errors import NoAnswer, NotPossible
from practice.records import Json
from practice.surfaces import Message, View

# How long a person waits for a modal, a button or the Home tab to appear.
WAIT_SECONDS = 3.0


class Person:
    def __init__(self, client: Client, escaped: bool) -> None:
        self._client = client
        self._state = client.state
        self._escaped = escaped
        self.id, self.name = client.user.id, client.user.name
        self.dm_channel = self._state.dm_id(self.id)

    @property
    def modal(self) -> View | None:
        return self._client.modal

    @property
    def home(self) -> View | None:
        return self._state.homes.get(self.id)

    @property
    def ephemerals(self) -> list[Message]:
        with self._state.lock:
            return list(self._state.ephemerals[self.id])

    def command(
        self, line: str, channel: str | None = None, escaped: bool | None = None
    ) -> Message | None:
        """Type a slash command, by default in the first channel. Returns the ack's message."""
        channel = channel or next(iter(self._state.conversations))
        if escaped is None:
            escaped = self._escaped
        return self._client.command(line, channel, escaped)

    def say(self, text: str, channel: str, thread: Message | None = None) -> Message:
        return self._client.say(text, channel, thread.ts if thread else None)

    def dm(self, text: str) -> Message:
        return self._client.say(text, self.dm_channel)

    def edit(self, message: Message, text: str) -> None:
        self._client.edit(message, text)

    def shortcut(self, callback_id: str, message: Message | None = None) -> None:
        self._client.shortcut(callback_id, message)

    def open_home(self) -> View:
        seen = self.home.revision if self.home else 0
        self._client.open_tab("home")
        self._state.wait_for(lambda: self.home and self.home.revision > seen, WAIT_SECONDS)
        if self.home is None:
            raise NoAnswer("The app published no Home tab.")
        return self.home

    def click(self, surface: Message | View, label: str, near: str | None = None) -> None:
        """Press a button, choose from a menu or check a box. A confirm dialog is answered yes."""
        found = self._state.wait_for(lambda: _targets(surface, label), WAIT_SECONDS) or []
        if near is not None:
            found = _nearest(surface, found, near)
        if len(found) != 1:
            where = f" near {near!r}" if near else ""
            raise NotPossible(
                f"{len(found)} things are labeled {label!r}{where}. "
                f"Buttons: {surface.buttons}. Options: {surface.options}."
            )
        control, choice = found[0]
        if inputs.holds_many(control):
            held = surface.held(self.id, control)
            toggled = [o for o in options(control.element) if (o in held) != (o == choice)]
            self._client.act(surface, control, toggled)
        else:
            self._client.act(surface, control, choice)

    def fill(self, values: Mapping[str, Any]) -> View:
        """Fill the top modal's fields in order, by label. None empties a field."""
        for label, given in values.items():
            view, control = self._field(label)
            if given is None:
                value = None
            elif inputs.holds_many(control):
                several = given if isinstance(given, list) else [given]
                value = [self._field_value(view, control, one) for one in several]
            else:
                value = self._field_value(view, control, given)
            self._client.act(view, control, value)
        return self._top_modal()

    def suggest(self, label: str, typed: str) -> list[str]:
        view, control = self._field(label)
        return [view.read(option["text"]) for option in self._client.suggest(view, control, typed)]

    def submit(self) -> View | None:
        self._client.submit(self._top_modal())
        return self.modal

    def close(self, everything: bool = False) -> View | None:
        """Press Cancel, or with `everything` the x."""
        self._client.close(self._top_modal(), everything)
        return self.modal

    def _top_modal(self) -> View:
        view = self._state.wait_for(lambda: self.modal, WAIT_SECONDS)
        if view:
            return view
        raise NotPossible(f"{self.name} has no modal open. Last told: {self.ephemerals[-1:]}")

    def _field(self, label: str) -> tuple[View, Control]:
        opened = self._top_modal()
        if label not in opened.labels and _is_behind_more_fields(opened, label):
            self.fill({"More fields": "Yes"})
        self._state.wait_for(lambda: (view := self.modal) and label in view.labels, WAIT_SECONDS)
        view = self._top_modal()
        return view, view.field(label)

    def _field_value(self, view: View, control: Control, given: Any) -> Any:
        if control.type == "file_input":
            return self._client.upload(*given).payload()
        if control.type.endswith("external_select"):
            suggested = self._client.suggest(view, control, given)
            if suggested:
                return suggested[0]
            raise NotPossible(f"{control.label!r} suggests nothing for {given!r}.")
        offered = {view.read(option["text"]): option for option in options(control.element)}
        if offered:
            if given in offered:
                return offered[given]
            raise NotPossible(f"{control.label!r} offers {list(offered)}, not {given!r}.")
        if control.type.endswith("_select") and given not in self._state.names:
            raise NotPossible(f"{control.label!r} offers nobody and nothing with id {given!r}.")
        if control.type == "datetimepicker":
            if isinstance(given, datetime):
                return int(given.timestamp())
            return int(given)
        if control.type == "datepicker":
            return date.fromisoformat(str(given)).isoformat()
        if control.type == "timepicker":
            return f"{time.fromisoformat(str(given)):%H:%M}"
        # A one-line field turns pasted line breaks into spaces.
        if control.element.get("multiline"):
            return str(given)
        return str(given).replace("\n", " ")


Target = tuple[Control, Json | None]


def _targets(surface: Message | View, label: str) -> list[Target]:
    found: list[Target] = []
    for control in surface.controls:
        if control.type == "button" and surface.read(control.element["text"]) == label:
            found.append((control, None))
        elif not control.is_input:
            offered = options(control.element)
            found += [(control, o) for o in offered if surface.read(o["text"]) == label]
    return found


def _nearest(surface: Message | View, targets: list[Target], near: str) -> list[Target]:
    """The targets in a block that says `near`, or else the first one below such a block."""
    named = [
        i for i, block in enumerate(surface.blocks) if _contains(surface.read_block(block), near)
    ]
    placed = [(surface.blocks.index(target[0].block), target) for target in targets]
    inside = [target for index, target in placed if index in named]
    if inside or not named:
        return inside
    return [target for index, target in placed if index > named[0]][:1]


def _contains(text: str, words: str) -> bool:
    """Whether the text has these words with no letter or digit after: O-1 is not in O-12."""
    return any(not rest[:1].isalnum() for rest in text.split(words)[1:])


def _is_behind_more_fields(view: View, label: str) -> bool:
    """Return whether the form's "More fields" checkbox lists this label."""
    return label.partition(":")[0] in view.shown.partition("More fields")[2]
