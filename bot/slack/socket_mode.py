"""Socket Mode, on aiohttp.

The SDK's threaded client notices a closed socket only at its next ping, spins until then, and
drops the old socket on a refresh with acks still owed on it. The protocol itself is small: open
an address, read envelopes, and echo each one's id.
"""

import asyncio
import json
import logging
import time
from functools import partial
from urllib.parse import urlsplit

from aiohttp import ClientError, ClientSession, ClientTimeout, ClientWebSocketResponse, WSMsgType
from slack_bolt import BoltRequest, BoltResponse

from bot import metrics
from bot.errors import Unreachable
from bot.network import TIMEOUT, Network
from bot.render.slack_text import Json
from bot.slack.api import RateLimited, Rejected, Slack, SlackError
from bot.slack.request_executor import RequestExecutor

PING_SECONDS = 15
MAX_ACK_BYTES = 20_479  # Slack drops a larger frame without a word
_MAX_BACKOFF = 10  # seconds between tries
_STEADY_AFTER = 10  # seconds: a socket that closes sooner counts as a failed try
_LINGER = 15  # seconds that an old socket is still read; Slack closes it within about 10
_CANNOT_CONNECT = (ClientError, OSError, TimeoutError)
log = logging.getLogger(__name__)


class SocketMode:
    """A connection that reopens itself. All but `is_connected` runs on the executor's loop."""

    def __init__(self, slack: Slack, app_token: str, executor: RequestExecutor) -> None:
        self._slack = slack
        self._app_token = app_token
        self._executor = executor
        self._session: ClientSession | None = None
        self._socket: ClientWebSocketResponse | None = None
        self._tasks: set[asyncio.Task[None]] = set()

    @property
    def is_connected(self) -> bool:
        return self._socket is not None and not self._socket.closed

    async def open(self, url: str) -> None:
        """Open a socket. If that fails, or Slack gave no `url`, go on trying in the background."""
        self._session = ClientSession(timeout=ClientTimeout(total=TIMEOUT))
        expired = asyncio.Event()
        expired.set()
        try:
            if url:
                expired = await self._connect(url)
        except _CANNOT_CONNECT as error:
            log.warning("%s Trying again", _did_not_open(self._slack.network, url, error))
        self._track(asyncio.create_task(self._stay_connected(expired)))

    async def close(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        if self._session:
            await self._session.close()

    def _track(self, task: asyncio.Task[None]) -> None:
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _connect(self, url: str) -> asyncio.Event:
        """Open a socket and read from it. Return an event that is set when it needs replacing."""
        assert self._session
        expired = asyncio.Event()
        self._socket = await _dial(self._session, self._slack.network, url)
        metrics.CONNECTIONS.inc()
        self._track(asyncio.create_task(self._listen(self._socket, expired)))
        return expired

    async def _stay_connected(self, expired: asyncio.Event) -> None:
        ask = partial(self._slack.call, "apps_connections_open", app_token=self._app_token)
        wait = 0.0
        while True:
            began = time.monotonic()
            await expired.wait()
            if time.monotonic() - began > _STEADY_AFTER:
                wait = 0.0
            await asyncio.sleep(wait)
            wait = min(wait * 2 or 0.25, _MAX_BACKOFF)
            url = ""
            try:
                url = (await asyncio.to_thread(ask))["url"]
                expired = await self._connect(url)
                log.info("Connected to Slack again")
            except RateLimited as limit:
                wait = limit.seconds
            except Rejected as error:
                log.error("Slack refused SLACK_APP_TOKEN (%s). Run mobdesk doctor.", error.code)
            except SlackError as error:
                why = error.explanation
                log.warning("Could not connect to Slack (%s); trying again. %s", error.code, why)
            except _CANNOT_CONNECT as error:
                log.warning("%s Trying again", _did_not_open(self._slack.network, url, error))
            except Exception:  # if this loop ended, the bot would be deaf for good
                log.exception("Could not connect to Slack; trying again")

    async def _listen(self, socket: ClientWebSocketResponse, expired: asyncio.Event) -> None:
        try:
            async with asyncio.timeout(None) as lingering:
                async for frame in socket:
                    if frame.type is not WSMsgType.TEXT:
                        continue
                    envelope = _read(frame.data)
                    if envelope.get("type") == "disconnect":
                        log.info("Slack is closing the socket (%s)", envelope.get("reason"))
                        lingering.reschedule(asyncio.get_running_loop().time() + _LINGER)
                        expired.set()
                    elif "envelope_id" in envelope and self._executor.is_open:
                        request = BoltRequest(
                            mode="socket_mode", body=envelope.get("payload") or {}
                        )
                        ack = partial(self._ack, socket, envelope)
                        self._executor.take(request, ack, partial(_fits_in_ack, envelope))
        except TimeoutError:
            log.info("Closing a socket that Slack has replaced")
        finally:
            expired.set()
            await socket.close()

    async def _ack(
        self, socket: ClientWebSocketResponse, envelope: Json, response: BoltResponse
    ) -> None:
        if response.status != 200:  # with no ack, Slack tells the person, or sends an event again
            return
        payload = None
        if response.body:
            is_json = response.headers.get("content-type", [""])[0].startswith("application/json")
            payload = json.loads(response.body) if is_json else {"text": response.body}
        if socket.closed and self._socket:
            socket = self._socket
        try:
            await socket.send_str(_ack_frame(envelope, payload))
        except _CANNOT_CONNECT:
            log.warning("The socket closed before a request could be acked")


def _ack_frame(envelope: Json, payload: Json | None) -> str:
    """Return an ack as it is sent. It is ASCII, so its length is its size in bytes."""
    ack = {"envelope_id": envelope["envelope_id"]}
    if payload:
        ack["payload"] = payload
    return json.dumps(ack, separators=(",", ":"))


def _fits_in_ack(envelope: Json, payload: Json) -> bool:
    return len(_ack_frame(envelope, payload)) <= MAX_ACK_BYTES


async def try_socket(network: Network, url: str) -> int:
    """Open a socket, read Slack's greeting and hang up. Return how many sockets the app had open,
    this one included."""
    try:
        async with (
            ClientSession(timeout=ClientTimeout(total=TIMEOUT)) as session,
            await _dial(session, network, url) as socket,
        ):
            frame = await socket.receive(TIMEOUT)
    except _CANNOT_CONNECT as error:
        raise _did_not_open(network, url, error) from None
    greeting = _read(frame.data) if frame.type is WSMsgType.TEXT else {}
    if greeting.get("reason") == "too_many_websockets":
        raise Unreachable(
            "The app has all the sockets that Slack allows. Stop the copies of mobdesk that you "
            "do not need."
        )
    if greeting.get("type") != "hello":
        raise Unreachable(
            "Slack's socket opened, but Slack sent no greeting. Check that Socket Mode is on in "
            "the app's settings, and that the firewall allows WebSockets."
        )
    return int(greeting.get("num_connections", 1))


async def _dial(session: ClientSession, network: Network, url: str) -> ClientWebSocketResponse:
    proxy, tls = network.proxy_for(url), network.tls_for(url)
    return await session.ws_connect(url, heartbeat=PING_SECONDS, proxy=proxy, ssl=tls or True)


def _did_not_open(network: Network, url: str, error: BaseException) -> Unreachable:
    return Unreachable(
        f"Slack's socket at {urlsplit(url).hostname} did not open. {network.explain(error, url)} "
        "The firewall must allow WebSockets."
    )


def _read(frame: str) -> Json:
    try:
        envelope = json.loads(frame)
    except ValueError:
        envelope = None
    if not isinstance(envelope, dict):
        log.warning("Slack sent a frame that is not an envelope")
        return {}
    return envelope
