"""Posting so that a message can be found again, since Slack has no idempotency key."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from bot.delivery.attempt import Attempt
from bot.render import blocks
from bot.render.slack_text import Json, clip, escape, notification
from bot.render.terminal import as_text
from bot.slack.api import BAD_TOKEN, Rejected, Slack, SlackError, Unsure
from storage.cards import Place
from workflows.core.replies import Reply

EVENT_TYPE = "mobdesk_message"
_CLOCKS_MAY_DIFFER = timedelta(minutes=10)
_BAD_BLOCKS = {
    *("invalid_blocks", "invalid_blocks_format", "msg_blocks_too_long", "msg_too_long"),
    *("invalid_arguments", "block_mismatch"),
}
_CHOKED = {"internal_error", "fatal_error"}
_PLAIN_AFTER = 4  # attempts, if Slack is up and still chokes on this message
_BLIND_AFTER = 10  # attempts, about three minutes, if the history stays out of reach
_MOST_TEXT = {"chat_postMessage": 39_000, "chat_update": 3_900}
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Spot:
    """A channel, or a thread in it."""

    channel: str
    thread: str | None = None


def post(slack: Slack, attempt: Attempt, at: Spot, reply: Reply) -> Json:
    message = attempt.message
    metadata = {
        "event_type": EVENT_TYPE,
        "event_payload": {"key": message.key, "kind": message.kind},
    }
    quiet = {"unfurl_links": False, "unfurl_media": False}
    where = {"channel": at.channel, "thread_ts": at.thread, "metadata": metadata, **quiet}
    with attempt.posting():
        return _say(slack, attempt, "chat_postMessage", where, reply)


def update(slack: Slack, attempt: Attempt, place: Place, reply: Reply) -> None:
    _say(slack, attempt, "chat_update", {"channel": place.channel, "ts": place.ts}, reply)


def _say(slack: Slack, attempt: Attempt, method: str, where: Json, reply: Reply) -> Json:
    """If Slack will not have the blocks, the words still go."""
    message = attempt.message
    if not (message.last_error in _CHOKED and message.attempts > _PLAIN_AFTER):
        try:
            return slack.call(method, **where, **blocks.message(reply, message.center))
        except Rejected as error:
            if error.code not in _BAD_BLOCKS:
                raise
            log.error("Slack refused a %s (%s), so it goes as plain text", message.kind, error.code)
    words = notification(reply.text) + (f"\n{escape(as_text(reply))}" if reply.blocks else "")
    return slack.call(method, **where, text=clip(words, _MOST_TEXT[method]))


def has_key(key: str) -> Callable[[Json], bool]:
    return lambda post: (post.get("metadata") or {}).get("event_payload", {}).get("key") == key


def find(slack: Slack, attempt: Attempt, at: Spot, is_it: Callable[[Json], bool]) -> Place | None:
    """Look for an earlier attempt. If history cannot be read, a repeat is better than a loss."""
    if (since := attempt.message.unsure_since) is None:
        return None
    method = "conversations_replies" if at.thread else "conversations_history"
    asked: Json = {"channel": at.channel, "include_all_metadata": True, "limit": 200}
    asked |= {"oldest": f"{(since - _CLOCKS_MAY_DIFFER).timestamp():.6f}"}
    asked |= {"ts": at.thread} if at.thread else {}
    while True:
        try:
            page = slack.call(method, **asked)
        except SlackError as error:
            if error.code == "thread_not_found" or not _is_hopeless(error, attempt):
                raise
            log.warning("The history of %s cannot be read (%s)", at.channel, error.code)
            return None
        if found := next(filter(is_it, page.get("messages", [])), None):
            return Place(at.channel, found["ts"])
        if not (cursor := (page.get("response_metadata") or {}).get("next_cursor")):
            attempt.note(unsure_since=attempt.leased_at)  # all before this one are known to be lost
            return None
        asked["cursor"] = cursor


def _is_hopeless(error: SlackError, attempt: Attempt) -> bool:
    if isinstance(error, Unsure):
        return attempt.message.attempts > _BLIND_AFTER
    return isinstance(error, Rejected) and error.code not in BAD_TOKEN
