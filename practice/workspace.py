"""The practice workspace: its parts wired together, and what a test may look at."""

import ssl
import time
from collections.abc import Callable, Sequence
from typing import Self, TypeVar

from aiohttp import web

from practice.client import Client
from practice.clock import Clock
from practice.faults import Faults
from practice.gateway import Gateway
from practice.manifest import Manifest
from practice.page.routes import Page
from practice.person import Person
from practice.records import Ack, Call, File, Json, Refusal
from practice.server import Server
from practice.setup_types import Channel, Tip, User
from practice.state import State
from practice.surfaces import BOT_USER_ID, TEAM_ID, Message
from practice.webapi import WebApi

T = TypeVar("T")
MAX_BODY_BYTES = 64 * 1024 * 1024


class Workspace:
    """A stand-in for Slack on loopback.

    With `request_url` it sends signed HTTP requests there instead of using Socket Mode.
    `escape_commands` says whether &, < and > in a command arrive as entities, which Slack
    leaves undocumented. `monotonic` times acks, triggers and response URLs. With `tls` it
    serves https and wss.
    """

    bot_user_id = BOT_USER_ID
    team_id = TEAM_ID

    def __init__(
        self,
        users: Sequence[User],
        channels: Sequence[Channel],
        clock: Clock,
        manifest: Json | None = None,
        hints: Sequence[tuple[str, str]] = (),
        tips: Sequence[Tip] = (),
        zone: str = "America/Boise",
        port: int = 0,
        *,
        request_url: str | None = None,
        escape_commands: bool = True,
        ack_seconds: float = 3.0,
        monotonic: Callable[[], float] = time.monotonic,
        tls: ssl.SSLContext | None = None,
    ) -> None:
        self._tls = tls
        state = self._state = State(users, channels, clock, Manifest(manifest), zone, monotonic)
        self._gateway = Gateway(state, request_url, ack_seconds)
        self._clients = {user.id: Client(state, self._gateway, user) for user in users}
        self._page = Page(state, self._clients, hints, tips, self._reaches_bot)
        self._port = port
        self._server: Server | None = None
        self.clock = clock
        self.escape_commands = escape_commands
        self.faults = Faults(state, self._gateway)
        self.bot_token, self.app_token = state.bot_token, state.app_token
        self.signing_secret = state.signing_secret
        self.calls: list[Call] = state.calls
        self.acks: list[Ack] = state.acks
        self.phone_messages: list[Json] = self._page.phone.messages
        self.refusals: list[Refusal] = state.refusals
        clock.on_jump(state.changed)

    def start(self) -> Self:
        app = web.Application(client_max_size=MAX_BODY_BYTES)
        app.add_routes(WebApi(self._state, self.faults).routes())
        app.add_routes([web.get("/link", self._gateway.serve_socket)])
        app.add_routes(self._page.routes())
        app.on_shutdown.append(lambda _: self._gateway.close_sockets())
        self._server = Server(app, self._port, self._tls)
        self._port = self._server.port
        self._gateway.loop = self._server.loop
        scheme = "https" if self._tls else "http"
        self._state.origin = f"{scheme}://127.0.0.1:{self._port}"
        return self

    def stop(self) -> None:
        if self._server:
            self._gateway.loop = None
            self._server.stop()
            self._server = None

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *exception: object) -> None:
        self.stop()

    @property
    def url(self) -> str:
        if not self._state.origin:
            raise RuntimeError("The workspace has no address until it is started.")
        return f"{self._state.origin}/"

    @property
    def api_url(self) -> str:
        return f"{self.url}api/"

    @property
    def request_url(self) -> str | None:
        return self._gateway.request_url

    @request_url.setter
    def request_url(self, url: str | None) -> None:
        self._gateway.request_url = url

    @property
    def connections(self) -> int:
        return len(self._gateway.sockets)

    @property
    def files(self) -> list[File]:
        with self._state.lock:
            return [file for file in self._state.files.values() if file.complete]

    def person(self, user_id: str) -> Person:
        return Person(self._clients[user_id], self.escape_commands)

    def messages(self, channel_id: str) -> list[Message]:
        """What everyone sees in the channel, oldest first, broadcast replies included."""
        with self._state.lock:
            return list(self._state.timelines[self._state.conversations[channel_id].id])

    def thread(self, message: Message) -> list[Message]:
        """The replies to a message, without the message itself."""
        with self._state.lock:
            return list(message.replies)

    def dms(self, user_id: str) -> list[Message]:
        return self.messages(self._state.dm_id(user_id))

    def wait_for(self, predicate: Callable[[], T | None], timeout: float = 5) -> T:
        """The predicate's first truthy value. It is tried again whenever the workspace changes."""
        found = self._state.wait_for(predicate, timeout)
        if found:
            return found
        recent = [(call.method, call.error) for call in self.calls[-5:]]
        raise TimeoutError(
            f"Still waiting after {timeout} s. Last calls: {recent}. Refusals: {self.refusals}."
        )

    def wait_connected(self, n: int = 1, timeout: float = 15) -> None:
        self.wait_for(lambda: self.connections >= n, timeout)

    def _reaches_bot(self) -> bool:
        return bool(self.connections or self.request_url)
