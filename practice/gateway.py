"""Carries payloads to the bot, by Socket Mode or signed HTTP, and brings back its acks."""

import asyncio
import hashlib
import hmac
import json
import time
from collections.abc import Callable, Coroutine
from typing import Any, TypeVar
from urllib.parse import urlencode, urlsplit
from uuid import uuid4

from aiohttp import ClientError, ClientSession, WSMsgType, web

from practice.errors import ApiError, Malformed, NoAnswer
from practice.records import Ack, Json
from practice.state import State
from practice.surfaces import APP_ID

T = TypeVar("T")
MAX_CONNECTIONS = 10
DROPPED_ACK_BYTES = 20_480


class Gateway:
    def __init__(self, state: State, request_url: str | None, ack_seconds: float) -> None:
        self._state = state
        self._ack_seconds = ack_seconds
        self.request_url = request_url
        self.duplicates_events = False
        self.acks_to_drop = 0
        self.loop: asyncio.AbstractEventLoop | None = None
        self.sockets: dict[web.WebSocketResponse, asyncio.Transport | None] = {}
        self._pending_acks: dict[str, tuple[web.WebSocketResponse, asyncio.Future[Any]]] = {}
        self._envelopes_sent = 0

    @property
    def request_url(self) -> str | None:
        return self._request_url

    @request_url.setter
    def request_url(self, url: str | None) -> None:
        if url and urlsplit(url).hostname not in ("127.0.0.1", "localhost", "::1"):
            raise ValueError(f"The practice workspace calls only this machine, not {url}.")
        self._request_url = url

    def deliver(self, kind: str, name: str, payload: Json, on_ack: Callable[[Json], T]) -> T:
        """Send a payload and wait. `on_ack` runs before any later call of the bot's is served."""
        return self._run(self._exchange(kind, name, payload, on_ack))

    def deliver_event(self, name: str, payload: Json) -> None:
        self.deliver("events_api", name, payload, lambda _: None)
        if self.duplicates_events:
            self._run(self._exchange("events_api", name, payload, lambda _: None, attempt=1))

    def drop(self, abruptly: bool) -> None:
        self._run(self.close_sockets(abruptly))

    def refresh(self) -> None:
        self._run(self._ask_to_reconnect())

    async def _ask_to_reconnect(self) -> None:
        for socket in list(self.sockets):
            await socket.send_json({"type": "disconnect", "reason": "refresh_requested"})
        await self.close_sockets()

    async def close_sockets(self, abruptly: bool = False) -> None:
        with self._state.changing():
            closing = self.sockets
            self.sockets = {}
        for socket, transport in closing.items():
            if not abruptly:
                await socket.close(code=1001, drain=False)
            if transport:
                transport.close()

    async def serve_socket(self, request: web.Request) -> web.WebSocketResponse:
        if request.query.get("ticket") != self._state.app_token:
            raise web.HTTPUnauthorized
        # aiohttp answers pings and sets TCP_NODELAY itself.
        socket = web.WebSocketResponse(compress=False, timeout=0.05)
        await socket.prepare(request)
        if len(self.sockets) >= MAX_CONNECTIONS:
            await socket.send_json({"type": "disconnect", "reason": "too_many_websockets"})
            await socket.close()
            return socket
        hello = {"num_connections": len(self.sockets) + 1, "connection_info": {"app_id": APP_ID}}
        await socket.send_json({"type": "hello", **hello})
        with self._state.changing():
            self.sockets[socket] = request.transport
        try:
            async for frame in socket:
                if frame.type is WSMsgType.TEXT:
                    self._receive_ack(frame.data)
        finally:
            with self._state.changing():
                self.sockets.pop(socket, None)
            for carrier, future in self._pending_acks.values():
                if carrier is socket and not future.done():
                    future.set_exception(ConnectionResetError())
        return socket

    def _run(self, work: Coroutine[Any, Any, T]) -> T:
        if self.loop is None:
            work.close()
            raise NoAnswer("The practice workspace is not running.")
        return asyncio.run_coroutine_threadsafe(work, self.loop).result()

    def _receive_ack(self, frame: str) -> None:
        try:
            ack = json.loads(frame)
            awaited = self._pending_acks.get(ack["envelope_id"])
        except (ValueError, KeyError, TypeError):
            self._state.refuse("socket", Malformed("invalid_ack", frame[:200]))
            return
        if awaited:
            _, future = awaited
            if future.done():
                return
            size = len(frame.encode())
            if size >= DROPPED_ACK_BYTES:  # Slack says nothing, and the person waits in vain
                future.set_exception(Malformed("ack_too_large", f"{size} bytes"))
            else:
                future.set_result(ack.get("payload"))

    async def _exchange(
        self, kind: str, name: str, payload: Json, on_ack: Callable[[Json], T], attempt: int = 0
    ) -> T:
        state = self._state
        send = self._over_http if self.request_url else self._over_socket
        began = state.monotonic()
        try:
            async with asyncio.timeout(self._ack_seconds):
                answer = await send(kind, payload, attempt)
            if self.acks_to_drop:
                self.acks_to_drop -= 1
                raise ConnectionError
            seconds = state.monotonic() - began
            if seconds > self._ack_seconds:
                raise TimeoutError
            if isinstance(answer, str):
                answer = {"text": answer}
            with state.changing():
                state.acks.append(Ack(kind, name, seconds))
                return on_ack(answer or {})
        except TimeoutError:
            state.refuse(f"ack of {name}", Malformed("operation_timeout"))
            raise NoAnswer(f"The app did not answer {name} in time.") from None
        except ApiError as error:
            state.refuse(f"ack of {name}", error)
            raise NoAnswer(f"The app's answer to {name} was refused: {error}") from None
        except (ClientError, ConnectionError):
            raise NoAnswer(f"The connection to the app was lost during {name}.") from None

    async def _over_socket(self, kind: str, payload: Json, attempt: int) -> Any:
        if not self.sockets:
            raise NoAnswer("The app is not connected.")
        self._envelopes_sent += 1
        socket = list(self.sockets)[self._envelopes_sent % len(self.sockets)]
        envelope_id = str(uuid4())
        envelope: Json = {"envelope_id": envelope_id, "type": kind, "payload": payload}
        envelope["accepts_response_payload"] = kind != "events_api"
        if kind == "events_api":
            envelope |= {"retry_attempt": attempt, "retry_reason": "timeout" if attempt else ""}
        future = asyncio.get_running_loop().create_future()
        self._pending_acks[envelope_id] = socket, future
        try:
            await socket.send_json(envelope)
            return await future
        finally:
            del self._pending_acks[envelope_id]

    async def _over_http(self, kind: str, payload: Json, attempt: int) -> Any:
        content_type = "application/x-www-form-urlencoded"
        if kind == "events_api":
            content_type = "application/json"
            body = json.dumps(payload)
        elif kind == "slash_commands":
            body = urlencode(payload)
        else:
            body = urlencode({"payload": json.dumps(payload)})
        # The bot compares this with its machine's time, not with the workspace's clock.
        now = str(int(time.time()))
        secret = self._state.signing_secret.encode()
        signature = hmac.new(secret, f"v0:{now}:{body}".encode(), hashlib.sha256).hexdigest()
        headers = {
            "Content-Type": content_type,
            "X-Slack-Request-Timestamp": now,
            "X-Slack-Signature": f"v0={signature}",
        }
        if attempt:
            headers |= {"X-Slack-Retry-Num": str(attempt), "X-Slack-Retry-Reason": "http_timeout"}
        async with (
            ClientSession(headers=headers) as session,
            session.post(str(self.request_url), data=body, allow_redirects=False) as response,
        ):
            if response.status != 200:
                raise Malformed("http_error", f"status {response.status}")
            text = await response.text()
            if text and response.content_type == "application/json":
                return json.loads(text)
            return text or None
