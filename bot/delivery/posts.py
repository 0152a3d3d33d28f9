"""Slack's calls to post and update. It has no idempotency key, so each post carries our own."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from bot.delivery.attempt import Attempt
from bot.render import blocks
from bot.render.slack_text import Json, clip, escape, notification
from bot.render.terminal import as_text
from bot.slack.api import BAD_TOKEN, OutcomeUnknown, Rejected, Slack, SlackError
from storage.cards import CardLocation
from workflows.core.ui.replies import Reply

EVENT_TYPE = "mobdesk_message"
_CLOCKS_MAY_DIFFER = timedelta(hours=2)  # ours may have been set an hour wrong
_BAD_BLOCKS = {
    *("invalid_blocks", "invalid_blocks_format", "msg_blocks_too_long", "msg_too_long"),
    *("invalid_arguments", "block_mismatch"),
}
_SERVER_ERRORS = {"internal_error", "fatal_error"}
_PLAIN_AFTER = 4  # attempts, if Slack is up and still fails on this message
_SKIP_HISTORY_AFTER = 10  # attempts, about three minutes, if the history stays out of reach
_MAX_TEXT = {"chat_postMessage": 39_000, "chat_update": 3_900}
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Conversation:
    """A channel, or a thread in it."""

    channel: str
    thread: str | None = None


def post(slack: Slack, attempt: Attempt, at: Conversation, reply: Reply) -> Json:
    message = attempt.message
    metadata = {
        "event_type": EVENT_TYPE,
        "event_payload": {"key": message.key, "kind": message.kind},
    }
    quiet = {"unfurl_links": False, "unfurl_media": False}
    where = {"channel": at.channel, "thread_ts": at.thread, "metadata": metadata, **quiet}
    with attempt.posting():
        return _send_with_fallback(slack, attempt, "chat_postMessage", where, reply)


def update(slack: Slack, attempt: Attempt, place: CardLocation, reply: Reply) -> None:
    _send_with_fallback(
        slack, attempt, "chat_update", {"channel": place.channel, "ts": place.ts}, reply
    )


def _send_with_fallback(
    slack: Slack, attempt: Attempt, method: str, where: Json, reply: Reply
) -> Json:
    """Send the reply as blocks, or as plain text if Slack will not take the blocks."""
    message = attempt.message
    if not (message.last_error in _SERVER_ERRORS and message.attempts > _PLAIN_AFTER):
        try:
            return slack.call(method, **where, **blocks.message(reply, message.center))
        except Rejected as error:
            if error.code not in _BAD_BLOCKS:
                raise
            log.error("Slack refused a %s (%s), so it goes as plain text", message.kind, error.code)
    words = notification(reply.text)
    if reply.blocks:
        words += f"\n{escape(as_text(reply))}"
    return slack.call(method, **where, text=clip(words, _MAX_TEXT[method]))


def has_key(key: str) -> Callable[[Json], bool]:
    return lambda post: (post.get("metadata") or {}).get("event_payload", {}).get("key") == key


def find(
    slack: Slack, attempt: Attempt, at: Conversation, matches: Callable[[Json], bool]
) -> CardLocation | None:
    """Look for an earlier attempt. If history cannot be read, a repeat is better than a loss."""
    since = attempt.message.unsure_since
    if since is None:
        return None
    oldest = f"{(since - _CLOCKS_MAY_DIFFER).timestamp():.6f}"
    method = "conversations_history"
    query: Json = {"channel": at.channel, "oldest": oldest, "limit": 200}
    if at.thread:
        method = "conversations_replies"
        query["ts"] = at.thread
    while True:
        try:
            page = slack.call(method, include_all_metadata=True, **query)
        except SlackError as error:
            if error.code == "thread_not_found" or not _is_history_unreadable(error, attempt):
                raise
            log.warning("The history of %s cannot be read (%s)", at.channel, error.code)
            return None
        for posted in page.get("messages", []):
            if matches(posted):
                return CardLocation(at.channel, posted["ts"])
        cursor = (page.get("response_metadata") or {}).get("next_cursor")
        if not cursor:
            attempt.update_row(unsure_since=attempt.leased_at)  # no earlier attempt arrived
            return None
        query["cursor"] = cursor


def _is_history_unreadable(error: SlackError, attempt: Attempt) -> bool:
    if isinstance(error, OutcomeUnknown):
        return attempt.message.attempts > _SKIP_HISTORY_AFTER
    return isinstance(error, Rejected) and error.code not in BAD_TOKEN
