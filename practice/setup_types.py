"""The people, channels and suggestions that a workspace is set up with."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Literal


@dataclass(frozen=True)
class User:
    """A person. An outsider belongs to another workspace and is here through Slack Connect."""

    id: str
    name: str
    title: str = ""
    kind: Literal["member", "guest", "outsider"] = "member"

    @property
    def handle(self) -> str:
        return self.name.lower().replace(" ", ".")


@dataclass(frozen=True)
class Channel:
    """A channel. Every person is in it; the bot may not be."""

    id: str
    name: str
    topic: str = ""
    private: bool = False
    bot_is_member: bool = True


@dataclass(frozen=True)
class Tip:
    """A suggestion whose click picks a user and channel, types a command or moves the clock."""

    title: str
    text: str
    command: str | None = None
    user: str | None = None
    channel: str | None = None
    advance: timedelta | None = None
    link: str | None = None  # a page to open, in place of all that
