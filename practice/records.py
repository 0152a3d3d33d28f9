"""Plain records that the workspace keeps."""

import mimetypes
import secrets
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

Json = dict[str, Any]


def new_id(prefix: str) -> str:
    return prefix + secrets.token_hex(5).upper()


@dataclass
class Call:
    """One Web API call. `at` is monotonic seconds."""

    method: str
    args: Json
    at: float
    error: str | None = None


@dataclass(frozen=True)
class Refusal:
    """Something the bot sent that Slack would refuse, or an ack that it missed."""

    where: str
    code: str
    details: tuple[str, ...] = ()


@dataclass(frozen=True)
class Ack:
    """How long the bot took to acknowledge one payload."""

    kind: str
    name: str
    seconds: float


@dataclass
class Conversation:
    """A channel, or the bot's DM with `user`, with the settings that can change."""

    id: str
    name: str
    topic: str = ""
    private: bool = False
    bot_is_member: bool = True
    archived: bool = False
    user: str | None = None

    @property
    def scope_family(self) -> str:
        """The prefix of the OAuth scopes and events for this kind of conversation."""
        if self.user:
            return "im"
        return "groups" if self.private else "channels"


@dataclass
class File:
    """An upload. It is `complete` once it can be shared and downloaded."""

    id: str
    name: str
    user: str
    url: str
    size: int
    content: bytes = field(default=b"", repr=False)
    title: str = ""
    channel: str | None = None
    uploaded: bool = False
    complete: bool = False

    @property
    def filetype(self) -> str:
        return PurePosixPath(self.name).suffix.lstrip(".").lower()

    def payload(self) -> Json:
        return {
            "id": self.id,
            "name": self.name,
            "title": self.title or self.name,
            "user": self.user,
            "size": self.size,
            "filetype": self.filetype,
            "mimetype": mimetypes.guess_type(self.name)[0] or "application/octet-stream",
            "url_private": self.url,
            "url_private_download": self.url,
            "permalink": self.url,
        }
