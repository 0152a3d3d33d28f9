"""Messages and views as a reader sees them. Each object is live: it shows later updates."""

import secrets
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from practice import inputs, mrkdwn
from practice.blocks import Control, controls, literal, options, texts
from practice.errors import NotPossible
from practice.records import File, Json, new_id

TEAM_ID = "T0PRACTICE"
APP_ID = "A0PRACTICE"
BOT_ID = "B0PRACTICE"
BOT_USER_ID = "U0PRACTICEBOT"


class Surface:
    """The blocks of a message or a view, and what each person has entered in them."""

    def __init__(self, names: Mapping[str, str]) -> None:
        self.id = new_id("V")
        self.names = names
        self.text = ""
        self.blocks: list[Json] = []
        self.revision = 0
        self.entered: dict[tuple[str, tuple[str, str]], Any] = {}

    @property
    def shown(self) -> str:
        """All the text that a reader sees. With blocks, that leaves out the top-level text."""
        if not self.blocks:
            return mrkdwn.plain(mrkdwn.parse(self.text, self.names))
        return "\n".join(filter(None, map(self.read_block, self.blocks)))

    @property
    def mentions(self) -> set[str]:
        """The user ids and broadcasts (here, channel, everyone) that the text mentions."""
        return self._mentions_in(self.text, self.blocks)

    def _mentions_in(self, top_text: str, blocks: list[Json]) -> set[str]:
        trees = [self.tree(text) for block in blocks for text in texts(block)]
        trees.append(mrkdwn.parse(top_text, self.names))
        return {who for tree in trees for who in mrkdwn.mentions(tree)}

    @property
    def controls(self) -> list[Control]:
        return controls(self.blocks)

    @property
    def buttons(self) -> list[str]:
        return [self.read(c.element["text"]) for c in self.controls if c.type == "button"]

    @property
    def options(self) -> list[str]:
        return [self.read(o["text"]) for c in self.controls for o in options(c.element)]

    def tree(self, text: Json) -> list[Json]:
        """A text object parsed into mrkdwn nodes."""
        if text["type"] == "mrkdwn":
            return mrkdwn.parse(text["text"], self.names, text.get("verbatim", False))
        return [{"kind": "text", "text": literal(text)}]

    def read(self, text: Json) -> str:
        return mrkdwn.plain(self.tree(text))

    def read_block(self, block: Json) -> str:
        return "\n".join(map(self.read, texts(block)))

    def held(self, user: str, control: Control) -> Any:
        """What a field holds for this person, in the form that Slack reports."""
        return self.entered.get((user, control.key), inputs.initial(control))

    def state(self, user: str) -> Json:
        values: Json = {}
        for control in self.controls:
            if control.type in inputs.KEYS:
                block_id, action_id = control.key
                entry = {inputs.KEYS[control.type].value: self.held(user, control)}
                values.setdefault(block_id, {})[action_id] = {"type": control.type, **entry}
        return {"values": values}


class Message(Surface):
    """A message. `only_for` names the one reader of an ephemeral message."""

    def __init__(self, names: Mapping[str, str], channel: str, ts: str, user: str) -> None:
        super().__init__(names)
        self.channel = channel
        self.ts = ts
        self.user = user
        self.thread_ts: str | None = None
        self.broadcast = False
        self.only_for: str | None = None
        self.metadata: Json | None = None
        self.files: list[File] = []
        self.replies: list[Message] = []
        self.deleted = False
        self.edited_at: str | None = None
        self._as_posted: tuple[str, list[Json]] = "", []

    def __repr__(self) -> str:
        return f"<Message {self.channel} {self.ts} {self.shown!r}>"

    @cached_property
    def pings(self) -> set[str]:
        """Who was notified when it was posted. An update notifies nobody."""
        return self._mentions_in(*self._as_posted)

    def rewrite(self, text: str, blocks: list[Json]) -> None:
        if not self.revision:
            self._as_posted = text, blocks
        self.text = text
        self.blocks = blocks
        self.entered = {}
        self.revision += 1

    def payload(self, with_metadata: bool = True) -> Json:
        extras: Json = {
            "blocks": self.blocks,
            "thread_ts": self.ts if self.replies else self.thread_ts,
            "reply_count": len(self.replies),
            "files": [file.payload() for file in self.files],
        }
        if self.user == BOT_USER_ID:
            extras |= {"bot_id": BOT_ID, "app_id": APP_ID}
        if self.broadcast:
            extras["subtype"] = "thread_broadcast"
        if self.edited_at:
            extras["edited"] = {"user": self.user, "ts": self.edited_at}
        if with_metadata:
            extras["metadata"] = self.metadata
        always = {"type": "message", "ts": self.ts, "user": self.user, "text": self.text}
        return always | {key: value for key, value in extras.items() if value}


class View(Surface):
    """A modal or a Home tab, open for one person."""

    def __init__(self, names: Mapping[str, str], user: str, below: "View | None" = None) -> None:
        super().__init__(names)
        self.user = user
        self.below = below
        self.definition: Json = {"type": "home", "blocks": []}
        self.hash = ""
        self.block_errors: dict[str, str] = {}

    def __repr__(self) -> str:
        return f"<View {self.title!r} errors={self.errors} {self.shown!r}>"

    @property
    def title(self) -> str:
        if "title" in self.definition:
            return literal(self.definition["title"])
        return "Home"

    @property
    def pings(self) -> set[str]:
        """Who the text would notify if it were a message. A view itself notifies nobody."""
        return self.mentions

    @property
    def labels(self) -> list[str]:
        return [control.label for control in self.controls if control.is_input]

    @property
    def errors(self) -> dict[str, str]:
        errors = self.block_errors
        return {c.label: errors[c.block_id] for c in self.controls if c.block_id in errors}

    def field(self, label: str) -> Control:
        found = [c for c in self.controls if c.is_input and c.label == label]
        if len(found) != 1:
            raise NotPossible(f"{len(found)} fields are labeled {label!r} among {self.labels}.")
        return found[0]

    def value(self, label: str) -> Any:
        """What a field shows: text, an option's label, a user id, a file's name, or a list."""

        def visible(held: Any) -> Any:
            if isinstance(held, list):
                return [visible(item) for item in held]
            if isinstance(held, dict):
                return self.read(held["text"]) if "text" in held else held["name"]
            return held

        return visible(self.held(self.user, self.field(label)))

    def redefine(self, definition: Json) -> None:
        """Replace the view. As in Slack, a field whose ids are unchanged keeps its value."""
        before = {
            (c.key, c.type): self.held(self.user, c) for c in self.controls if c.type in inputs.KEYS
        }
        self.entered = {
            (self.user, c.key): before[c.key, c.type]
            for c in controls(definition["blocks"])
            if (c.key, c.type) in before
        }
        self.definition = definition
        self.blocks = definition["blocks"]
        self.block_errors = {}
        self.revision += 1
        self.hash = f"{self.revision}.{secrets.token_hex(4)}"

    def payload(self) -> Json:
        root = self
        while root.below:
            root = root.below
        return {
            "private_metadata": "",
            "callback_id": "",
            "external_id": "",
            **self.definition,
            "blocks": [_as_echoed(block) for block in self.blocks],
            "id": self.id,
            "hash": self.hash,
            "team_id": TEAM_ID,
            "app_id": APP_ID,
            "bot_id": BOT_ID,
            "state": self.state(self.user),
            "root_view_id": root.id,
            "previous_view_id": self.below.id if self.below else None,
        }


def _as_echoed(block: Json) -> Json:
    """A block as Slack sends it back. A file input gains a key that an app may not send."""
    if block.get("element", {}).get("type") != "file_input":
        return block
    return block | {"element": block["element"] | {"max_file_size_bytes": inputs.MAX_FILE_BYTES}}
