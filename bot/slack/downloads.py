"""Fetching a file that someone put in a form."""

import logging

from bot.network import FAILURES, TooLarge
from bot.render.slack_text import Json
from bot.slack.api import Slack
from standards.findings import Refused

_MAX_BYTES = 100 * 1024 * 1024
log = logging.getLogger(__name__)


def download(slack: Slack, file: Json) -> bytes:
    """Return a file's content. The token follows a redirect only to another of Slack's hosts."""
    if file.get("file_access") == "check_file_info":  # in a shared channel Slack sends a stub
        file = slack.call("files_info", file=file["id"])["file"]
    url = file.get("url_private_download") or file.get("url_private") or ""
    if not slack.may_hold_token(url):
        raise Refused("That file is not stored in Slack. Upload the file itself, not a link to it.")
    too_big = Refused(f"That file is over {_MAX_BYTES >> 20} MB. Load it with mobdesk import.")
    if file.get("size", 0) > _MAX_BYTES:
        raise too_big

    def token_for(address: str) -> dict[str, str]:
        if not slack.may_hold_token(address):
            return {}
        return {"Authorization": f"Bearer {slack.client.token}"}

    try:
        answer = slack.network.fetch(url, headers_for=token_for, max_bytes=_MAX_BYTES)
    except TooLarge:
        raise too_big from None
    except FAILURES as error:
        why = slack.network.explain(error, url)
        log.warning("A file was not downloaded. %s", why)
        raise Refused(f"Slack did not send that file. Try again. {why}") from None
    if answer.status != 200:
        raise Refused(f"Slack did not send that file (status {answer.status}). Try again.")
    is_page = answer.headers.get_content_type() == "text/html"
    if is_page and len(answer.content) != file.get("size"):  # a refused token gets a sign-in page
        raise Refused("Slack would not let me read that file. Ask an admin to run mobdesk doctor.")
    return answer.content
