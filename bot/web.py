"""The bot's HTTP side: Slack's request URL, health and metrics."""

import asyncio
import errno
import logging
from collections.abc import Iterable

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from slack_bolt import BoltRequest, BoltResponse
from slack_sdk.signature import SignatureVerifier

from bot.health import Health
from bot.slack.request_executor import RequestExecutor
from standards.findings import Refused

EVENTS_PATH = "/slack/events"
_MAX_BYTES = 4 * 1024 * 1024  # a view is at most 250 kB, and comes URL-encoded
log = logging.getLogger(__name__)


async def serve(routes: Iterable[web.RouteDef], host: str, port: int) -> web.AppRunner:
    app = web.Application(client_max_size=_MAX_BYTES)
    app.add_routes(routes)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    try:
        await web.TCPSite(runner, host, port, backlog=512).start()
    except OSError as error:
        await runner.cleanup()
        why = "it is in use" if error.errno == errno.EADDRINUSE else error.strerror
        raise Refused(f"I cannot listen on {host} port {port} ({why}); choose another.") from None
    return runner


def slack_routes(executor: RequestExecutor, signing_secret: str) -> list[web.RouteDef]:
    verifier = SignatureVerifier(signing_secret)

    async def events(request: web.Request) -> web.StreamResponse:
        body = await request.read()
        headers = dict(request.headers)
        try:
            is_signed = verifier.is_valid_request(body, headers)  # and under five minutes old
        except (ValueError, TypeError, OverflowError):
            is_signed = False
        if not is_signed:
            log.warning("Refused a request that Slack did not sign")
            raise web.HTTPUnauthorized
        if not executor.is_open:
            raise web.HTTPServiceUnavailable
        try:
            bolt_request = BoltRequest(body=body.decode(), headers=dict(headers.items()))
        except (ValueError, AttributeError):
            raise web.HTTPBadRequest from None
        answer = web.Response()

        async def ack(response: BoltResponse) -> None:
            answer.set_status(response.status)
            answer.headers.update(response.first_headers())
            answer.body = response.body.encode()
            try:
                await answer.prepare(request)
                await answer.write_eof()
            except ConnectionError:
                log.warning("Slack hung up before a request could be acked")

        await asyncio.shield(executor.take(bolt_request, ack))
        return answer

    return [web.post(EVENTS_PATH, events)]


def health_routes(health: Health) -> list[web.RouteDef]:
    async def healthz(request: web.Request) -> web.Response:
        problems = await asyncio.to_thread(health.problems)
        said = {"ok": not problems, "problems": problems}
        return web.json_response(said, status=503 if problems else 200)

    async def metrics(request: web.Request) -> web.Response:
        await asyncio.to_thread(health.problems)
        return web.Response(body=generate_latest(), headers={"Content-Type": CONTENT_TYPE_LATEST})

    return [web.get("/healthz", healthz), web.get("/metrics", metrics)]
