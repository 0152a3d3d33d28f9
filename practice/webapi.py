"""The HTTP side that a bot calls: Web API methods, response URLs, uploads and downloads."""

import asyncio
import json

from aiohttp import web

from practice.errors import ApiError, Malformed
from practice.faults import Faults, Hook
from practice.methods import METHODS, chat
from practice.records import Call, Json
from practice.state import State


class WebApi:
    def __init__(self, state: State, faults: Faults) -> None:
        self._state = state
        self._faults = faults

    def routes(self) -> list[web.RouteDef]:
        return [
            web.route("*", "/api/{method}", self._call),
            web.post("/respond/{ticket}", self._respond),
            web.post("/upload/{file}", self._upload),
            web.get("/files/{file}/{name}", self._download_or_redirect),
            web.get("/files-origin/{file}/{name}", self._download),
        ]

    async def _call(self, request: web.Request) -> web.Response:
        state, faults = self._state, self._faults
        call = Call(request.match_info["method"], {}, state.monotonic())
        try:
            call.args = await _arguments(request)
        except Malformed as error:
            state.refuse(call.method, error)
            return web.json_response({"ok": False, "error": error.code})
        token = call.args.pop("token", None) or _bearer(request)
        await _run_hook(faults.before, call)
        fault = faults.strike(call.method, call.args.get("channel"))
        with state.changing():
            if not fault or fault.takes_effect:
                answer = self._answer(call, token)
            status = 200
            if fault:
                answer = {"ok": False, "error": fault.code}
                status = fault.status
            call.error = answer.get("error")
            state.calls.append(call)
            response = web.json_response(answer, status=status)
        await _run_hook(faults.after, call)
        if faults.delay:
            await asyncio.sleep(faults.delay)
        if fault and fault.code == "reply_dropped" and request.transport:
            request.transport.abort()
        if fault and fault.retry_after is not None:
            response.headers["Retry-After"] = str(fault.retry_after)
        if state.manifest.enforced:
            response.headers["x-oauth-scopes"] = ",".join(state.manifest.scopes)
        return response

    def _answer(self, call: Call, token: str) -> Json:
        try:
            if call.method not in METHODS:
                raise Malformed("unknown_method")
            self._authorize(token, app_level=call.method == "apps.connections.open")
            return {"ok": True, **METHODS[call.method](self._state, call.args)}
        except ApiError as error:
            if isinstance(error, Malformed):
                self._state.refuse(call.method, error)
            answer: Json = {"ok": False, "error": error.code}
            if error.code == "missing_scope":
                provided = ",".join(self._state.manifest.scopes)
                return answer | {"needed": error.details[0], "provided": provided}
            if error.details:
                answer["response_metadata"] = {"messages": list(error.details)}
            return answer

    def _authorize(self, token: str, app_level: bool = False) -> None:
        state = self._state
        if not token:
            raise ApiError("not_authed")
        if token not in (state.bot_token, state.app_token):
            raise ApiError("invalid_auth")
        if app_level != (token == state.app_token):
            raise ApiError("not_allowed_token_type")
        if state.token_revoked and not app_level:
            raise ApiError("token_revoked")

    async def _respond(self, request: web.Request) -> web.Response:
        state = self._state
        try:
            body = await _arguments(request)
            with state.changing():
                chat.respond(state, state.tickets.use_response(request.match_info["ticket"]), body)
        except ApiError as error:
            if isinstance(error, Malformed):
                state.refuse("response_url", error)
            return web.Response(status=404 if error.code.endswith("_url") else 400, text=error.code)
        await asyncio.sleep(self._faults.delay)
        return web.Response(text="ok")

    async def _upload(self, request: web.Request) -> web.Response:
        file = self._state.files.get(request.match_info["file"])
        if file is None or file.complete:
            raise web.HTTPNotFound
        content = await request.read()
        if len(content) != file.size:
            detail = f"{file.size} bytes were announced and {len(content)} sent"
            self._state.refuse("upload", Malformed("wrong_length", detail))
            raise web.HTTPBadRequest(text=detail)
        file.content, file.uploaded = content, True
        return web.Response(text=f"OK - {file.size}")

    async def _download_or_redirect(self, request: web.Request) -> web.Response:
        origin = self._faults.downloads_moved_to
        if origin is not None:
            raise web.HTTPFound(origin + request.raw_path.replace("/files/", "/files-origin/", 1))
        return await self._download(request)

    async def _download(self, request: web.Request) -> web.Response:
        try:
            self._authorize(_bearer(request))
            self._state.manifest.require("files:read")
        except ApiError:
            # Slack is reported to answer a bad token with a sign-in page, and status 200.
            return web.Response(
                text="<!DOCTYPE html><title>Sign in</title>", content_type="text/html"
            )
        file = self._state.files.get(request.match_info["file"])
        if file is None or not file.complete:
            raise web.HTTPNotFound
        return web.Response(body=file.content, content_type=file.payload()["mimetype"])


async def _run_hook(hook: Hook | None, call: Call) -> None:
    if hook:
        await asyncio.to_thread(hook, call)  # it may block, and other calls must go on


def _bearer(request: web.Request) -> str:
    return request.headers.get("Authorization", "").removeprefix("Bearer ")


async def _arguments(request: web.Request) -> Json:
    if request.content_type != "application/json":
        return {**request.query, **await request.post()}
    try:
        body = json.loads(await request.read() or "{}")
    except ValueError:
        raise Malformed("invalid_json") from None
    if not isinstance(body, dict):
        raise Malformed("json_not_object")
    return {**request.query, **{key: value for key, value in body.items() if value is not None}}
