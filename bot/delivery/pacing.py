"""Slack's rate limits for each kind of message."""

from datetime import timedelta

from storage.outbox import Way
from storage.pace import Pace

METHOD = {
    Way.REMINDER: "chat_postMessage",
    Way.POST: "chat_postMessage",
    Way.HISTORY: "chat_postMessage",
    Way.UPDATE: "chat_update",
    Way.FILE: "files_completeUploadExternal",
}
# A channel takes about one post a second. The last turns of a burst are kept for what matters more.
_BURST = {Way.HISTORY: 2, Way.FILE: 3, Way.POST: 3, Way.REMINDER: 5}
_UPDATES = Pace("chat.update", timedelta(minutes=1) / 50, burst=20)  # tier 3, for the workspace


def pace_of(way: str, to: str) -> Pace:
    if way == Way.UPDATE:
        return _UPDATES
    return Pace(f"channel {to}", timedelta(seconds=1), _BURST[Way(way)])
