"""Slack's Web API, with its failures sorted by what should be done about them."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urlsplit

from slack_sdk import WebClient
from slack_sdk.errors import SlackApiError, SlackRequestError
from slack_sdk.web import SlackResponse

from bot import metrics
from bot.network import FAILURES, TIMEOUT, Network
from bot.render.slack_text import Json
from workflows.core.runtime import Clock, real_clock

BAD_TOKEN = {
    *("invalid_auth", "not_authed", "token_revoked", "token_expired"),
    *("account_inactive", "not_allowed_token_type"),
}
_OUTCOME_UNKNOWN = {
    *("internal_error", "fatal_error", "request_timeout", "service_unavailable"),
    *("team_added_to_org", "org_login_required"),
}


class SlackError(Exception):
    def __init__(self, code: str, explanation: str = "") -> None:
        super().__init__(code)
        self.code = code
        self.explanation = explanation  # what is wrong with the network, in whole sentences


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
        self.network = Network(one_proxy=True)
        tls = self.network.tls_for(api_url)
        # The SDK's default retry would post a message twice.
        self.client = WebClient(token, api_url.rstrip("/") + "/", TIMEOUT, tls, retry_handlers=[])
        self.client.proxy = self.network.proxy_for(api_url)  # the SDK reads fewer of its forms
        self._clock = clock
        self._held_until: dict[str, datetime] = {}
        self.known_identity: Json = {}  # empty until Slack has answered

    def identity(self) -> Json:
        """Return who the bot is, and in which workspace. Slack is asked until it answers once."""
        if not self.known_identity:
            self.known_identity = self.call("auth_test")
        return self.known_identity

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
            with self._translating_errors(method, self.client.base_url):
                response: SlackResponse = getattr(self.client, method)(**arguments)
        except RateLimited as limit:
            self._held_until[method] = self._clock() + timedelta(seconds=limit.seconds)
            raise
        return response

    def respond(self, response_url: str, body: Json) -> None:
        """Send a message to the response URL of a command or a click."""
        content = json.dumps(body).encode()
        self._post("response_url", response_url, content, "application/json", TIMEOUT)

    def upload(self, url: str, content: bytes) -> None:
        """Send a file's bytes to the address that Slack gave for them. It takes no token."""
        if not url.startswith(("https://", "http://")):
            raise Rejected("invalid_upload_url")
        self._post("upload", url, content, "application/octet-stream", TIMEOUT * 6)

    def _post(self, what: str, url: str, content: bytes, content_type: str, timeout: int) -> None:
        headers = {"Content-Type": content_type}
        with self._translating_errors(what, url):
            answer = self.network.fetch(
                url, content, headers_for=lambda url: headers, timeout=timeout
            )
            code = _error_in(answer.content)
            if what == "response_url" and code:
                raise Rejected(code)
            # After an upload a redirect does no harm: sharing it fails if the bytes were lost.
            if answer.status >= (400 if what == "upload" else 300):
                explanation = self.network.explain_status(answer.status, url)
                raise OutcomeUnknown(f"http_{answer.status}", explanation)

    def may_hold_token(self, url: str) -> bool:
        """Return whether the token may be sent to `url`: only Slack's hosts, or the API host."""
        target, api = urlsplit(url), urlsplit(self.client.base_url)
        is_slack = f".{target.hostname}".endswith((".slack.com", ".slack-gov.com"))
        return target[:2] == api[:2] or (target.scheme == "https" and is_slack)

    @contextmanager
    def _translating_errors(self, method: str, url: str) -> Iterator[None]:
        """Raise whatever goes wrong as a `SlackError`, and count the outcome."""
        try:
            yield
        except (SlackError, SlackApiError, SlackRequestError, *FAILURES) as error:
            failure = self._classify(error, url)
            metrics.SLACK_CALLS.labels(method, failure.code).inc()
            raise failure from None
        metrics.SLACK_CALLS.labels(method, "ok").inc()

    def _classify(self, error: Exception, url: str) -> SlackError:
        if isinstance(error, SlackError):
            return error
        if not isinstance(error, SlackApiError):
            return OutcomeUnknown(_error_name(error), self.network.explain(error, url))
        response = error.response
        if isinstance(response, dict):  # the body was not JSON, as on a proxy's own page
            status, code = response.get("status", 500), ""
        else:
            status, code = response.status_code, ""
            if isinstance(response.data, dict):
                code = str(response.data.get("error", ""))
        if status == 429 or code in ("ratelimited", "rate_limited"):
            wait = _header(response, "retry-after")
            return RateLimited(max(float(wait), 1.0) if wait.isdecimal() else 1.0)
        if not code.isidentifier():
            return OutcomeUnknown(f"http_{status}", self.network.explain_status(status, url))
        if status >= 500 or code in _OUTCOME_UNKNOWN:
            return OutcomeUnknown(code)
        return Rejected(code)


def _error_in(content: bytes) -> str:
    """Return the error code in a response URL's answer, which is a bare word or JSON."""
    found = re.fullmatch(rb'([a-z]+(?:_[a-z]+)+)|\{.*"error": ?"([a-z_]+)".*\}', content.strip())
    if not found:
        return ""
    return (found[1] or found[2]).decode()


def _error_name(error: Exception) -> str:
    reason = getattr(error, "reason", None)  # urllib wraps what really went wrong
    if isinstance(reason, Exception):
        return type(reason).__name__
    return type(error).__name__


def _header(response: object, name: str) -> str:
    headers = getattr(response, "headers", {})
    return str(next((value for key, value in headers.items() if key.lower() == name), ""))
