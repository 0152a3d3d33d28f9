"""Serves /board. It reads in one thread of its own, so acks and health checks never wait on it."""

import asyncio
import hashlib
import hmac
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from http import HTTPStatus
from importlib.resources import files
from urllib.parse import urlencode

from aiohttp import web

from bot.wall_board.render import CONTENT_SECURITY_POLICY, Picture, draw_page, draw_picture
from standards.findings import Refused
from storage.database import UNAVAILABLE, cause_of
from workflows.core.runtime import Runtime
from workflows.core.settings import Center

PATH = "/board"
_DRAW_SECONDS = 8  # then the last picture is served, with a warning
# With more clocks than this, a picture is costly enough to share between screens for a moment.
_MANY_CLOCKS = 200
_SHARED_FOR = timedelta(seconds=5)
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": CONTENT_SECURITY_POLICY,
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex",
}
log = logging.getLogger(__name__)


def _digest(token: str) -> bytes:
    """Hash a token, so that comparing it gives away nothing, not even its length. A plus sign
    that is typed into an address arrives as a space."""
    return hashlib.sha256(token.replace(" ", "+").encode(errors="surrogatepass")).digest()


class WallBoard:
    """`bot_trouble` says in a sentence why the bot is not doing its work, or returns nothing."""

    def __init__(self, runtime: Runtime, token: str, bot_trouble: Callable[[], str]) -> None:
        self._runtime = runtime
        self._token_digest = _digest(token)
        self._bot_trouble = bot_trouble
        self._links = {
            unit: "?" + urlencode({"token": token, "center": unit})
            for unit in runtime.settings.by_unit
        }
        self._thread = ThreadPoolExecutor(1, "wall-board")
        # Each of these is by unit.
        self._drawing: dict[str, asyncio.Future[str]] = {}
        self._last_good: dict[str, Picture] = {}
        self._failures: dict[str, str] = {}

    def routes(self) -> list[web.RouteDef]:
        return [web.get(PATH, self._page), web.get(PATH + "/{face:Regular|Semibold}.ttf", _font)]

    def close(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)

    async def _page(self, request: web.Request) -> web.Response:
        if not hmac.compare_digest(_digest(request.query.get("token", "")), self._token_digest):
            raise web.HTTPNotFound  # as if there were no board
        settings = self._runtime.settings
        center = settings.centers[0]
        if request.query.get("center"):
            try:
                center = settings.center_named(request.query["center"])
            except Refused as refusal:
                raise web.HTTPNotFound(text=str(refusal), headers=_HEADERS) from None
        failure = await self._redraw(center)
        page = draw_page(center, self._last_good.get(center.unit), failure or self._bot_trouble())
        status = HTTPStatus.SERVICE_UNAVAILABLE if failure else HTTPStatus.OK
        return web.Response(text=page, status=status, content_type="text/html", headers=_HEADERS)

    async def _redraw(self, center: Center) -> str:
        """Bring a center's picture up to date, or say why not. Requests share a drawing that is
        under way, so that none pile up behind a database that hangs."""
        drawing = self._drawing.get(center.unit)
        if not drawing or drawing.done():
            drawing = asyncio.wrap_future(self._thread.submit(self._draw, center))
            self._drawing[center.unit] = drawing
        try:
            return await asyncio.wait_for(asyncio.shield(drawing), _DRAW_SECONDS)
        except TimeoutError:
            return "The database is not answering."

    def _draw(self, center: Center) -> str:
        last = self._last_good.get(center.unit)
        now = self._runtime.clock()
        if last and last.clocks > _MANY_CLOCKS and abs(now - last.drawn_at) < _SHARED_FOR:
            return ""
        try:
            with self._runtime.context(center) as ctx:
                self._last_good[center.unit] = draw_picture(ctx, self._links)
        except Exception as error:
            is_store = isinstance(error, UNAVAILABLE)
            cause = cause_of(error)
            if self._failures.get(center.unit) != cause:  # once, and not at each refresh
                log.error("The wall board cannot be drawn: %s", cause, exc_info=not is_store)
            self._failures[center.unit] = cause
            if is_store:
                return "The database cannot be read."
            return "The board cannot be drawn. The cause is in the bot's log."
        self._failures.pop(center.unit, None)
        return ""


async def _font(request: web.Request) -> web.FileResponse:
    """Serve the open typeface that the PDFs use too. It says nothing of any center."""
    name = f"SourceSansPro-{request.match_info['face']}.ttf"
    return web.FileResponse(str(files("font_source_sans_pro") / "files" / name))
