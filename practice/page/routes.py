"""Serve the page to a browser on this machine, and to no other site open in that browser."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from urllib.parse import quote, urlencode

from aiohttp import web

from practice.client import Client
from practice.errors import NoAnswer, NotPossible
from practice.page.actions import PageActions
from practice.page.snapshot import snapshot
from practice.phone import Phone
from practice.records import new_id
from practice.setup_types import Tip
from practice.state import State
from practice.surfaces import BOT_USER_ID

Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]

# Named here because Windows' registry can give .js a type that browsers will not run.
CONTENT_TYPES = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
}
ASSETS = {path.name: path for path in Path(__file__).with_name("assets").iterdir()}
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
POLL_SECONDS = 20
# A burst of changes becomes one redraw.
SETTLE_SECONDS = 0.02


class Page:
    def __init__(
        self,
        state: State,
        clients: Mapping[str, Client],
        hints: Sequence[tuple[str, str]],
        tips: Sequence[Tip],
        is_connected: Callable[[], bool],
    ) -> None:
        self._state = state
        self._hints = hints
        self._tips = tips
        self._actions = {user: PageActions(client) for user, client in clients.items()}
        self._is_connected = is_connected
        self._id = new_id("W")
        self.phone = Phone(state)

    def routes(self) -> list[web.RouteDef]:
        return [
            web.get("/", _local_only(self._asset)),
            web.get("/assets/{name}", _local_only(self._asset)),
            web.get(r"/archives/{channel}/p{digits:\d+}", _local_only(self._permalink)),
            web.get("/page/setup", _local_only(self._setup)),
            web.get("/page/state", _local_only(self._poll)),
            web.get("/page/files/{file}", _local_only(self._download)),
            web.post("/phone/{to}", _local_only(self.phone.receive)),
            web.post("/page/{user}/{action}", _local_only(self._run_action)),
        ]

    async def _asset(self, request: web.Request) -> web.Response:
        path = ASSETS.get(request.match_info.get("name", "index.html"))
        if path is None:
            raise web.HTTPNotFound
        return web.Response(text=path.read_text("utf-8"), content_type=CONTENT_TYPES[path.suffix])

    async def _permalink(self, request: web.Request) -> web.Response:
        digits = request.match_info["digits"]
        place = {"channel": request.match_info["channel"], "thread": f"{digits[:-6]}.{digits[-6:]}"}
        raise web.HTTPFound(f"/#{urlencode(place)}")

    async def _setup(self, request: web.Request) -> web.Response:
        manifest = self._state.manifest
        commands = [(name, c.get("description", "")) for name, c in manifest.commands.items()]
        return web.json_response(
            {
                "id": self._id,
                "zone": self._state.zone,
                "bot": {"id": BOT_USER_ID, "name": manifest.bot_name},
                "users": [asdict(user) for user in self._state.users.values()],
                "hints": list(self._hints) or commands,
                "shortcuts": [s for s in manifest.shortcuts.values() if s["type"] == "message"],
                "tips": [
                    asdict(tip) | {"advance": tip.advance and tip.advance.total_seconds()}
                    for tip in self._tips
                ],
            }
        )

    async def _poll(self, request: web.Request) -> web.Response:
        """Answer once the workspace has moved on from the version that the page has."""
        state, query = self._state, request.query
        if query.get("user") not in state.users or not query.get("limit", "1").isdecimal():
            raise web.HTTPBadRequest(text="Name a user of this workspace and a whole limit.")
        changed = asyncio.Event()
        loop = asyncio.get_running_loop()

        def wake() -> None:
            loop.call_soon_threadsafe(changed.set)

        with state.lock:
            state.watchers.append(wake)
        try:
            if query.get("since") == str(state.version):
                with suppress(TimeoutError):
                    await asyncio.wait_for(changed.wait(), POLL_SECONDS)
                    await asyncio.sleep(SETTLE_SECONDS)
        finally:
            with state.lock:
                state.watchers.remove(wake)
        with state.lock:
            limit = int(query.get("limit", 60))
            channel = query.get("channel", "")
            seen = snapshot(state, query["user"], channel, query.get("thread"), limit)
            seen["phone"] = self.phone.latest()
            return web.json_response(seen | {"id": self._id, "connected": self._is_connected()})

    async def _download(self, request: web.Request) -> web.Response:
        file = self._state.files.get(request.match_info["file"])
        if file is None or not file.complete:
            raise web.HTTPNotFound
        disposition = f"attachment; filename*=UTF-8''{quote(file.name, safe='')}"
        return web.Response(body=file.content, headers={"Content-Disposition": disposition})

    async def _run_action(self, request: web.Request) -> web.Response:
        if request.content_type != "application/json":
            raise web.HTTPUnsupportedMediaType
        try:
            actions = self._actions[request.match_info["user"]]
            action = actions.named(request.match_info["action"])
            result = await asyncio.to_thread(action, **await request.json())
        except (NotPossible, NoAnswer) as error:
            return web.json_response({"error": str(error)})
        except (KeyError, TypeError, ValueError) as error:
            return web.json_response({"error": f"The page sent a bad request: {error}"}, status=400)
        return web.json_response({"result": result})


def _local_only(handler: Handler) -> Handler:
    """Refuse a foreign Host (DNS rebinding) or Origin (another site), and add the headers."""

    async def guarded(request: web.Request) -> web.StreamResponse:
        own = f"http://{request.host}"
        is_local = request.host.partition(":")[0] in ("127.0.0.1", "localhost")
        if not is_local or request.headers.get("Origin", own) != own:
            raise web.HTTPForbidden(text="Open the practice workspace at 127.0.0.1 or localhost.")
        response = await handler(request)
        response.headers.update(HEADERS)
        return response

    return guarded
