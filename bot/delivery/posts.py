"""Slack's calls to post and update. It has no idempotency key, so each post carries our own."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from bot.delivery.attempt import Attempt
from bot.render.slack_text import UPDATE_BYTES, Json, clip_bytes, escape, notification
from bot.render.terminal import as_text
from bot.slack.api import BAD_TOKEN, OutcomeUnknown, Rejected, Slack, SlackError
from bot.slack.long_replies import TOO_LONG, card_source, send_to_fit, source_of
from storage.cards import CardLocation
from storage.outbox import MessageKind
from workflows.core import audiences
from workflows.core.ui.replies import Reply

EVENT_TYPE = "mobdesk_message"
_CLOCKS_MAY_DIFFER = timedelta(hours=2)  # ours may have been set an hour wrong
POST_IS_GONE = {"message_not_found", "cant_update_message", "edit_window_closed"}
_BAD_BLOCKS = {
    *("invalid_blocks", "invalid_blocks_format", "invalid_arguments", "block_mismatch"),
    *TOO_LONG,
}
_SERVER_ERRORS = {"internal_error", "fatal_error"}
_PLAIN_AFTER = 4  # attempts, if Slack is up and still fails on this message
_SKIP_HISTORY_AFTER = 10  # tries, about three minutes, if the history stays out of reach
_MAX_TEXT = {"chat_postMessage": 39_000, "chat_update": UPDATE_BYTES}
log = logging.getLogger(__name__)


class MustBeSplit(Rejected):
    """A message is too long, and its sender would rather split it than have it shortened."""


@dataclass(frozen=True)
class Conversation:
    """A channel, or a thread in it."""

    channel: str
    thread: str | None = None


def post(
    slack: Slack, attempt: Attempt, at: Conversation, reply: Reply, *, can_split: bool = False
) -> Json:
    message = attempt.message
    metadata = {
        "event_type": EVENT_TYPE,
        "event_payload": {"key": message.key, "kind": message.kind},
    }
    quiet = {"unfurl_links": False, "unfurl_media": False}
    where = {"channel": at.channel, "thread_ts": at.thread, "metadata": metadata, **quiet}
    with attempt.posting():
        return _send_with_fallback(
            slack, attempt, "chat_postMessage", where, reply, can_split=can_split
        )


def update(slack: Slack, attempt: Attempt, place: CardLocation, reply: Reply) -> None:
    _send_with_fallback(
        slack, attempt, "chat_update", {"channel": place.channel, "ts": place.ts}, reply
    )


def _send_with_fallback(
    slack: Slack,
    attempt: Attempt,
    method: str,
    where: Json,
    reply: Reply,
    *,
    can_split: bool = False,
) -> Json:
    """Send the reply as blocks, shortened if need be, or as plain text if Slack takes no blocks."""
    message = attempt.message

    def send(drawn: Json) -> Json:
        attempt.check_lease()  # last of all, since nothing can stop a call that has begun
        return slack.call(method, **where, **drawn)

    def source() -> str:
        if can_split:
            raise MustBeSplit("must_be_split")
        if message.kind == MessageKind.CARD and not audiences.user_in(message.audience):
            return card_source(message.record_id or 0)
        return source_of(attempt.runtime, reply)

    if not (message.last_error in _SERVER_ERRORS and message.attempts > _PLAIN_AFTER):
        try:
            return send_to_fit(send, reply, message.center, source)
        except Rejected as error:
            if error.code not in _BAD_BLOCKS:
                raise
            log.error("Slack refused a %s (%s), so it goes as plain text", message.kind, error.code)
    words = notification(reply.text)
    if reply.blocks:
        words += f"\n{escape(as_text(reply))}"
    return send({"text": clip_bytes(words, _MAX_TEXT[method])})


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
            if error.code == "thread_not_found" or not _gives_up_on_history(slack, attempt, error):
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


def _gives_up_on_history(slack: Slack, attempt: Attempt, error: SlackError) -> bool:
    """Return whether to post without looking. Only tries at which the rest of Slack works are
    counted, or after an outage one stray error would repeat a post."""
    if not isinstance(error, OutcomeUnknown):
        return isinstance(error, Rejected) and error.code not in BAD_TOKEN
    try:
        slack.call("auth_test")
    except SlackError:
        return False
    message = attempt.message
    tries: int = message.payload.get("history_tries", {}).get(message.key, 0) + 1
    attempt.update_row(payload=message.payload | {"history_tries": {message.key: tries}})
    return tries >= _SKIP_HISTORY_AFTER
