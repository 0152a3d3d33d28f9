"""Slack's Web API, with its failures sorted by what should be done about them."""

from http.client import HTTPException
from typing import Any
from urllib.parse import urlsplit

from slack_sdk import WebClient, WebhookClient
from slack_sdk.errors import SlackApiError, SlackRequestError

from bot.render.slack_text import Json

TIMEOUT = 10
BAD_TOKEN = {
    *("invalid_auth", "not_authed", "token_revoked", "token_expired"),
    *("account_inactive", "not_allowed_token_type"),
}
_OUTCOME_UNKNOWN = {"internal_error", "fatal_error", "request_timeout", "service_unavailable"}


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


class Unsure(SlackError):
    """No clear answer came, so a write may or may not have happened."""


class Slack:
    def __init__(self, token: str, api_url: str) -> None:
        # The SDK's default retry would post a message twice.
        self.client = WebClient(token, api_url.rstrip("/") + "/", TIMEOUT, retry_handlers=[])

    def call(self, method: str, **arguments: Any) -> Json:
        """`method` is the SDK's name for it, such as `chat_postMessage`."""
        try:
            return dict(getattr(self.client, method)(**arguments).data)
        except SlackApiError as error:
            raise _sorted(error) from None
        except (OSError, HTTPException, SlackRequestError) as error:
            raise Unsure(type(error).__name__) from None

    def respond(self, response_url: str, body: Json) -> None:
        try:
            answer = WebhookClient(response_url, TIMEOUT, retry_handlers=[]).send_dict(body)
        except (OSError, HTTPException) as error:
            raise Unsure(type(error).__name__) from None
        if answer.status_code != 200:
            raise Rejected(f"response_url answered {answer.status_code}")

    def may_hold_token(self, url: str) -> bool:
        """The token goes only to Slack's own hosts, or to the configured API host."""
        target, api = urlsplit(url), urlsplit(self.client.base_url)
        slacks = f".{target.hostname}".endswith((".slack.com", ".slack-gov.com"))
        return target[:2] == api[:2] or (target.scheme == "https" and slacks)


def _sorted(error: SlackApiError) -> SlackError:
    response = error.response
    status = getattr(response, "status_code", 500)  # a body that is not JSON comes as a bare dict
    data = getattr(response, "data", None)
    code = str(data.get("error", "")) if isinstance(data, dict) else ""
    if status == 429 or code in ("ratelimited", "rate_limited"):
        wait = str({k.lower(): v for k, v in response.headers.items()}.get("retry-after", ""))
        return RateLimited(float(wait) if wait.isdigit() else 1.0)
    if status >= 500 or code in _OUTCOME_UNKNOWN or not code.isidentifier():
        return Unsure(code if code.isidentifier() else f"http_{status}")
    return Rejected(code)
