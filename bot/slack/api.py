"""Slack's Web API, with its failures sorted by what should be done about them."""

import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from http.client import HTTPException
from typing import Any
from urllib.parse import urlsplit
from urllib.request import HTTPSHandler, ProxyHandler, Request, build_opener

from slack_sdk import WebClient, WebhookClient
from slack_sdk.errors import SlackApiError, SlackRequestError
from slack_sdk.web import SlackResponse

from bot import metrics
from bot.render.slack_text import Json
from workflows.core.runtime import Clock, real_clock

TIMEOUT = 10
BAD_TOKEN = {
    *("invalid_auth", "not_authed", "token_revoked", "token_expired"),
    *("account_inactive", "not_allowed_token_type"),
}
_OUTCOME_UNKNOWN = {
    *("internal_error", "fatal_error", "request_timeout", "service_unavailable"),
    *("team_added_to_org", "org_login_required"),
}


class SlackError(Exception):
    def __init__(self, code: str) -> None:
        super().__init__(code)
        self.code = code


class Rejected(SlackError):
    """Slack answered, and did not do it."""


class RateLimited(SlackError):
    def __init__(self, seconds: float) -> None:
        super().__init__("ratelimited")
        self.seconds = seconds


class OutcomeUnknown(SlackError):
    """No clear answer came, so a write may or may not have happened."""


def error_code(error: Exception) -> str:
    """Return Slack's code for a failure, or the class name of any other error."""
    return error.code if isinstance(error, SlackError) else type(error).__name__


class Slack:
    def __init__(self, token: str, api_url: str, clock: Clock = real_clock) -> None:
        # Left to itself, urllib reads every root certificate again for each call.
        tls = ssl.create_default_context() if api_url.startswith("https:") else None
        # The SDK's default retry would post a message twice.
        self.client = WebClient(token, api_url.rstrip("/") + "/", TIMEOUT, tls, retry_handlers=[])
        self._clock = clock
        self._held_until: dict[str, datetime] = {}

    def call(self, method: str, **arguments: Any) -> Json:
        """Call a Web API method by the SDK's name for it, such as `chat_postMessage`."""
        data = self._call(method, **arguments).data
        assert isinstance(data, dict)
        return data

    def held_for(self, method: str) -> float:
        """Return the seconds that are left of the wait that a 429 asked for."""
        now = self._clock()
        return max((self._held_until.get(method, now) - now).total_seconds(), 0)

    def granted_scopes(self) -> set[str] | None:
        """Return the token's scopes, or None if Slack does not list them."""
        listed = _header(self._call("auth_test"), "x-oauth-scopes")
        return {scope.strip() for scope in listed.split(",")} if listed else None

    def _call(self, method: str, **arguments: Any) -> SlackResponse:
        seconds = self.held_for(method)
        if seconds:
            raise RateLimited(seconds)
        try:
            with _translating_errors(method):
                response: SlackResponse = getattr(self.client, method)(**arguments)
        except RateLimited as limit:
            self._held_until[method] = self._clock() + timedelta(seconds=limit.seconds)
            raise
        return response

    def respond(self, response_url: str, body: Json) -> None:
        hook = WebhookClient(response_url, TIMEOUT, self.client.ssl, retry_handlers=[])
        with _translating_errors("response_url"):
            status = hook.send_dict(body).status_code
        if status != 200:
            raise Rejected(f"response_url answered {status}")

    def upload(self, url: str, content: bytes) -> None:
        """Send a file's bytes to the address that Slack gave for them. It takes no token."""
        if not url.startswith(("https://", "http://")):
            raise Rejected("invalid_upload_url")
        proxy = self.client.proxy
        opener = build_opener(
            ProxyHandler({"http": proxy, "https": proxy} if proxy else {}),
            HTTPSHandler(context=self.client.ssl),
        )
        request = Request(url, content, {"Content-Type": "application/octet-stream"})
        with _translating_errors("upload"):
            opener.open(request, timeout=TIMEOUT * 6).close()

    def may_hold_token(self, url: str) -> bool:
        """Return whether the token may be sent to `url`: only Slack's hosts, or the API host."""
        target, api = urlsplit(url), urlsplit(self.client.base_url)
        is_slack = f".{target.hostname}".endswith((".slack.com", ".slack-gov.com"))
        return target[:2] == api[:2] or (target.scheme == "https" and is_slack)


@contextmanager
def _translating_errors(method: str) -> Iterator[None]:
    try:
        yield
    except (SlackApiError, OSError, HTTPException, SlackRequestError) as error:
        failure = _classify(error)
        metrics.SLACK_CALLS.labels(method, failure.code).inc()
        raise failure from None
    metrics.SLACK_CALLS.labels(method, "ok").inc()


def _error_name(error: Exception) -> str:
    reason = getattr(error, "reason", None)  # urllib wraps what really went wrong
    if isinstance(reason, Exception):
        return type(reason).__name__
    return type(error).__name__


def _header(response: object, name: str) -> str:
    headers = getattr(response, "headers", {})
    return str(next((value for key, value in headers.items() if key.lower() == name), ""))


def _classify(error: Exception) -> SlackError:
    if not isinstance(error, SlackApiError):
        return OutcomeUnknown(_error_name(error))
    response = error.response
    status = getattr(response, "status_code", 500)  # a body that is not JSON comes as a bare dict
    data = getattr(response, "data", None)
    code = str(data.get("error", "")) if isinstance(data, dict) else ""
    if status == 429 or code in ("ratelimited", "rate_limited"):
        wait = _header(response, "retry-after")
        return RateLimited(max(float(wait), 1.0) if wait.isdecimal() else 1.0)
    if not code.isidentifier():
        return OutcomeUnknown(f"http_{status}")
    if status >= 500 or code in _OUTCOME_UNKNOWN:
        return OutcomeUnknown(code)
    return Rejected(code)
