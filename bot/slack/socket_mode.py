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
from urllib.request import proxy_bypass

from aiohttp import ClientError, ClientSession, ClientTimeout, ClientWebSocketResponse, WSMsgType
from slack_bolt import BoltRequest, BoltResponse

from bot import metrics
from bot.errors import Unreachable
from bot.render.slack_text import Json
from bot.slack.api import TIMEOUT, RateLimited, Slack, SlackError
from bot.slack.reception import Reception

PING_SECONDS = 15
_LONGEST_WAIT = 10  # seconds between tries
_STEADY_AFTER = 10  # seconds: a socket that closes sooner counts as a failed try
_LINGER = 15  # seconds that an old socket is still read; Slack closes it within about 10
_CANNOT_CONNECT = (ClientError, OSError, TimeoutError)
log = logging.getLogger(__name__)


class SocketMode:
    """All but `is_connected` runs on the reception's loop."""

    def __init__(self, slack: Slack, app_token: str, reception: Reception) -> None:
        self._slack, self._app_token, self._reception = slack, app_token, reception
        self._session: ClientSession | None = None
        self._socket: ClientWebSocketResponse | None = None
        self._tasks: set[asyncio.Task[None]] = set()

    @property
    def is_connected(self) -> bool:
        return self._socket is not None and not self._socket.closed

    async def open(self, url: str) -> None:
        self._session = ClientSession(timeout=ClientTimeout(total=TIMEOUT))
        try:
            spent = await self._dial(url)
        except _CANNOT_CONNECT as error:
            raise Unreachable(
                f"Slack's socket at {urlsplit(url).hostname} did not open "
                f"({type(error).__name__}); check that the firewall allows WebSockets."
            ) from None
        self._keep(asyncio.create_task(self._stay_connected(spent)))

    async def close(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        if self._session:
            await self._session.close()

    def _keep(self, task: asyncio.Task[None]) -> None:
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _dial(self, url: str) -> asyncio.Event:
        """The event is set once this socket needs replacing."""
        assert self._session
        client, spent = self._slack.client, asyncio.Event()
        proxy = client.proxy if client.proxy and not proxy_bypass(urlsplit(url).netloc) else None
        self._socket = await self._session.ws_connect(
            url, heartbeat=PING_SECONDS, proxy=proxy, ssl=client.ssl or True
        )
        metrics.CONNECTIONS.inc()
        self._keep(asyncio.create_task(self._listen(self._socket, spent)))
        return spent

    async def _stay_connected(self, spent: asyncio.Event) -> None:
        ask = partial(self._slack.call, "apps_connections_open", app_token=self._app_token)
        wait = 0.0
        while True:
            began = time.monotonic()
            await spent.wait()
            wait = 0.0 if time.monotonic() - began > _STEADY_AFTER else wait
            await asyncio.sleep(wait)
            wait = min(wait * 2 or 0.25, _LONGEST_WAIT)
            try:
                spent = await self._dial((await asyncio.to_thread(ask))["url"])
                log.info("Connected to Slack again")
            except RateLimited as limit:
                wait = limit.seconds
            except (SlackError, *_CANNOT_CONNECT) as error:
                cause = error.code if isinstance(error, SlackError) else type(error).__name__
                log.warning("Could not connect to Slack (%s); trying again", cause)
            except Exception:  # if this loop ended, the bot would be deaf for good
                log.exception("Could not connect to Slack; trying again")

    async def _listen(self, socket: ClientWebSocketResponse, spent: asyncio.Event) -> None:
        try:
            async with asyncio.timeout(None) as lingering:
                async for frame in socket:
                    envelope = _read(frame.data) if frame.type is WSMsgType.TEXT else {}
                    if envelope.get("type") == "disconnect":
                        log.info("Slack is closing the socket (%s)", envelope.get("reason"))
                        lingering.reschedule(asyncio.get_running_loop().time() + _LINGER)
                        spent.set()
                    elif "envelope_id" in envelope and self._reception.is_open:
                        request = BoltRequest(
                            mode="socket_mode", body=envelope.get("payload") or {}
                        )
                        self._reception.take(request, partial(self._ack, socket, envelope))
        except TimeoutError:
            log.info("Closing a socket that Slack has replaced")
        finally:
            spent.set()
            await socket.close()

    async def _ack(
        self, socket: ClientWebSocketResponse, envelope: Json, response: BoltResponse
    ) -> None:
        if response.status != 200:  # with no ack, Slack tells the person, or sends an event again
            return
        payload = ""
        if response.body:
            is_json = response.headers.get("content-type", [""])[0].startswith("application/json")
            payload = (
                f',"payload":{response.body if is_json else json.dumps({"text": response.body})}'
            )
        carrier = self._socket if socket.closed and self._socket else socket
        try:
            await carrier.send_str(
                f'{{"envelope_id":{json.dumps(envelope["envelope_id"])}{payload}}}'
            )
        except _CANNOT_CONNECT:
            log.warning("The socket closed before a request could be acked")


def _read(frame: str) -> Json:
    try:
        envelope = json.loads(frame)
    except ValueError:
        envelope = None
    if not isinstance(envelope, dict):
        log.warning("Slack sent a frame that is not an envelope")
        return {}
    return envelope
