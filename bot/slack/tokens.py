"""Checking the tokens at start. What is wrong gets one sentence, which never holds a token."""

from bot.errors import Unreachable
from bot.render.slack_text import Json
from bot.slack.api import Rejected, Slack, SlackError
from standards.findings import Refused

_BOT = "SLACK_BOT_TOKEN", "xoxb-", "the Bot User OAuth Token from the app's Install App page"
_APP = (
    "SLACK_APP_TOKEN",
    "xapp-",
    "an app-level token with connections:write from Basic Information",
)


def _call_with_token(
    slack: Slack, which: tuple[str, str, str], token: str, method: str, **arguments: str
) -> Json:
    name, prefix, source = which
    if not token:
        raise Refused(f"{name} is not set; set it to {source}.")
    if not (token.startswith(prefix) and token.isascii() and token.isprintable()):
        raise Refused(f"{name} should start with {prefix}; set it to {source}.")
    if not slack.client.base_url.startswith(("https://", "http://")):
        raise Refused("SLACK_API_URL should be an address such as https://slack-gov.com/api/.")
    try:
        return slack.call(method, **arguments)
    except Rejected as error:
        raise Refused(f"Slack refused {name} ({error.code}); set it to {source}.") from None
    except SlackError as error:
        where = slack.client.base_url
        why = error.explanation or "Try again in a minute."
        raise Unreachable(f"Slack did not answer at {where} ({error.code}). {why}") from None


def identify(slack: Slack) -> Json:
    """Check the bot token, and return the bot's identity and workspace from auth.test."""
    slack.known_identity = _call_with_token(slack, _BOT, slack.client.token or "", "auth_test")
    return slack.known_identity


def check_app_token(slack: Slack, token: str) -> str:
    """Check the app token, and return the URL of a socket."""
    return str(
        _call_with_token(slack, _APP, token, "apps_connections_open", app_token=token)["url"]
    )


def check_signing_secret(secret: str) -> None:
    """Refuse a secret that is missing or is a token. Only a request can show that it is right."""
    remedy = "set it to the Signing Secret from the app's Basic Information page"
    if not secret:
        raise Refused(f"SLACK_SIGNING_SECRET is not set; {remedy}.")
    if secret.startswith(("xox", "xapp-")):
        raise Refused(f"SLACK_SIGNING_SECRET holds a token; {remedy}.")
