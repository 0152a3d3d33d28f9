"""Posting so that a message can be found again, since Slack has no idempotency key."""

from datetime import timedelta

from bot.render.slack_text import Json
from bot.slack.api import BAD_TOKEN, Rejected, Slack
from storage.cards import Place
from storage.outbox import Message

EVENT_TYPE = "mobdesk_message"
_CLOCKS_MAY_DIFFER = timedelta(minutes=10)


def post(slack: Slack, message: Message, channel: str, body: Json, thread: str | None) -> Place:
    metadata = {
        "event_type": EVENT_TYPE,
        "event_payload": {"key": message.key, "kind": message.kind},
    }
    quiet = {"unfurl_links": False, "unfurl_media": False}
    posted = slack.call(
        "chat_postMessage", channel=channel, thread_ts=thread, metadata=metadata, **quiet, **body
    )
    return Place(posted.get("channel", channel), posted["ts"])


def already_posted(
    slack: Slack, message: Message, channel: str, thread: str | None
) -> Place | None:
    """Look for an earlier attempt. If history cannot be read, a repeat is better than a loss."""
    if message.unsure_since is None:
        return None
    oldest = f"{(message.unsure_since - _CLOCKS_MAY_DIFFER).timestamp():.6f}"
    method, where = (
        ("conversations_replies", {"ts": thread}) if thread else ("conversations_history", {})
    )
    asked = {"channel": channel, "oldest": oldest, "include_all_metadata": True, "limit": 200}
    cursor = None
    while True:
        try:
            page = slack.call(method, cursor=cursor, **asked, **where)
        except Rejected as error:
            if error.code in BAD_TOKEN:
                raise
            return None
        for found in page.get("messages", []):
            if (found.get("metadata") or {}).get("event_payload", {}).get("key") == message.key:
                return Place(channel, found["ts"])
        if not (cursor := (page.get("response_metadata") or {}).get("next_cursor")):
            return None
