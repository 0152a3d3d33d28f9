"""Fetching a file that someone put in a form."""

from http.client import HTTPException
from urllib.request import Request, urlopen

from bot.render.slack_text import Json
from bot.slack.api import TIMEOUT, Slack
from standards.findings import Refused

_MAX_BYTES = 100 * 1024 * 1024


def download(slack: Slack, file: Json) -> bytes:
    url = file.get("url_private_download") or file.get("url_private") or ""
    if not slack.may_hold_token(url):
        raise Refused("That file is not stored in Slack. Upload the file itself, not a link to it.")
    too_big = Refused(f"That file is over {_MAX_BYTES >> 20} MB. Load it with mobdesk import.")
    if file.get("size", 0) > _MAX_BYTES:
        raise too_big
    request = Request(url)
    request.add_unredirected_header("Authorization", f"Bearer {slack.client.token}")
    try:
        with urlopen(request, timeout=TIMEOUT) as response:
            content: bytes = response.read(_MAX_BYTES + 1)
            is_page = response.headers.get_content_type() == "text/html"
    except (OSError, HTTPException):
        raise Refused("Slack did not hand over that file. Try again.") from None
    if len(content) > _MAX_BYTES:
        raise too_big
    if is_page and len(content) != file.get("size"):  # a refused token gets a sign-in page
        raise Refused("Slack would not let me read that file. Ask an admin to run mobdesk doctor.")
    return content
