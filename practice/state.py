"""Everything that the workspace holds. Change it only inside `with state.changing()`."""

import secrets
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar
from urllib.parse import quote

from practice.clock import Clock
from practice.errors import ApiError
from practice.manifest import Manifest
from practice.records import Ack, Call, Conversation, File, Json, Refusal, new_id
from practice.setup_types import Channel, User
from practice.surfaces import BOT_USER_ID, Message, View
from practice.tickets import Tickets

T = TypeVar("T")
MAX_MESSAGE_LENGTH = 12_000  # characters shown in blocks. Refusals are reported from 11,341 on


class State:
    def __init__(
        self,
        users: Sequence[User],
        channels: Sequence[Channel],
        clock: Clock,
        manifest: Manifest,
        zone: str,
        monotonic: Callable[[], float],
    ) -> None:
        self.clock = clock
        self.manifest = manifest
        self.zone = zone
        self.monotonic = monotonic
        self.origin = ""
        self.bot_token = f"xoxb-practice-{secrets.token_hex(12)}"
        self.app_token = f"xapp-practice-{secrets.token_hex(12)}"
        self.signing_secret = secrets.token_hex(16)
        self.token_revoked = False
        self.deactivated: set[str] = set()
        self.max_message_length = MAX_MESSAGE_LENGTH
        self.users = {user.id: user for user in users}
        self.conversations = {
            c.id: Conversation(c.id, c.name, c.topic, c.private, c.bot_is_member) for c in channels
        }
        self.names = {BOT_USER_ID: manifest.bot_name}
        self.names |= {u.id: u.name for u in users} | {c.id: c.name for c in channels}
        for user in users:
            dm = Conversation(self.dm_id(user.id), "directmessage", private=True, user=user.id)
            self.conversations[dm.id] = dm
        self.timelines: dict[str, list[Message]] = defaultdict(list)
        self.ephemerals: dict[str, list[Message]] = defaultdict(list)
        self.by_ts: dict[str, Message] = {}
        self.modals: dict[str, list[View]] = defaultdict(list)
        self.homes: dict[str, View] = {}
        self.files: dict[str, File] = {}
        self.tickets = Tickets(monotonic)
        self.calls: list[Call] = []
        self.acks: list[Ack] = []
        self.refusals: list[Refusal] = []
        self.version = 0
        self.watchers: list[Callable[[], object]] = []
        self.lock = threading.Condition()
        self._last_microsecond = 0

    @contextmanager
    def changing(self) -> Iterator[None]:
        """Hold the lock during a change, then wake everything that waits for one."""
        with self.lock:
            try:
                yield
            finally:
                self.changed()

    def changed(self) -> None:
        with self.lock:
            self.version += 1
            self.lock.notify_all()
            for watcher in self.watchers:
                watcher()

    def wait_for(self, predicate: Callable[[], T | None], timeout: float) -> T | None:
        # The predicate runs outside the lock, so it may itself drive the workspace.
        deadline = time.monotonic() + timeout
        while True:
            seen = self.version
            found = predicate()
            if found:
                return found
            left = deadline - time.monotonic()
            if left <= 0:
                return None
            with self.lock:
                if self.version == seen:
                    self.lock.wait(left)

    def refuse(self, where: str, error: ApiError) -> None:
        with self.changing():
            self.refusals.append(Refusal(where, error.code, error.details))

    @staticmethod
    def dm_id(user: str) -> str:
        return f"D{user}"

    def next_ts(self) -> str:
        """A message timestamp from the clock, later than every one before it."""
        with self.lock:
            now = round(self.clock.now().timestamp() * 1_000_000)
            self._last_microsecond = max(self._last_microsecond, now) + 1
            return "{}.{:06d}".format(*divmod(self._last_microsecond, 1_000_000))

    def conversation(self, channel: object) -> Conversation:
        """Find a conversation for the bot, to which a private channel it is not in is unknown."""
        found = self.conversations.get(str(channel))
        if found is None or (found.private and not found.bot_is_member):
            raise ApiError("channel_not_found")
        return found

    def message(self, channel: str, ts: object) -> Message | None:
        found = self.by_ts.get(str(ts))
        if found and found.channel == channel and not found.only_for:
            return found
        return None

    def thread_parent(self, channel: str, ts: str | None) -> Message | None:
        """The message with this timestamp, or its parent if it is a reply."""
        message = self.message(channel, ts)
        if message and message.thread_ts:
            return self.message(channel, message.thread_ts)
        return message

    def post(
        self,
        channel: str,
        text: str,
        blocks: Sequence[Json] = (),
        *,
        user: str = BOT_USER_ID,
        thread_ts: str | None = None,
        broadcast: bool = False,
        only_for: str | None = None,
        metadata: Json | None = None,
        files: Sequence[File] = (),
    ) -> Message:
        message = Message(self.names, channel, self.next_ts(), user)
        message.rewrite(text, list(blocks))
        message.only_for = only_for
        message.metadata = metadata
        message.files = list(files)
        # A reply to a message that is gone lands in the channel.
        parent = self.thread_parent(channel, thread_ts)
        if parent:
            message.thread_ts = parent.ts
            message.broadcast = broadcast
        self.by_ts[message.ts] = message
        if only_for:
            self.ephemerals[only_for].append(message)
            return message
        if parent:
            parent.replies.append(message)
        if not parent or broadcast:
            self.timelines[channel].append(message)
        return message

    def delete(self, message: Message) -> None:
        message.deleted = True
        self.by_ts.pop(message.ts, None)
        parent = self.message(message.channel, message.thread_ts)
        lists = [self.timelines[message.channel], *self.ephemerals.values()]
        if parent:
            lists.append(parent.replies)
        for messages in lists:
            if message in messages:
                messages.remove(message)

    def new_file(self, name: str, size: int, user: str) -> File:
        file_id = new_id("F")
        url = f"{self.origin}/files/{file_id}/{quote(name, safe='')}"
        self.files[file_id] = File(file_id, name, user, url, size)
        return self.files[file_id]

    def views(self) -> list[View]:
        return [*self.homes.values(), *(view for stack in self.modals.values() for view in stack)]
