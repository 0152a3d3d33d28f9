"""Slack's rate limits for each kind of message."""

from dataclasses import replace
from datetime import timedelta

from storage.outbox import SendMethod
from storage.rate_limits import RateLimit

METHOD = {
    SendMethod.REMINDER: "chat_postMessage",
    SendMethod.POST: "chat_postMessage",
    SendMethod.HISTORY: "chat_postMessage",
    SendMethod.UPDATE: "chat_update",
    SendMethod.EDIT: "chat_update",
    SendMethod.FILE: "files_completeUploadExternal",
}
# A channel takes about one post a second. The last turns of a burst are kept for what matters more.
_BURST = {SendMethod.HISTORY: 2, SendMethod.FILE: 3, SendMethod.POST: 3, SendMethod.REMINDER: 5}
_UPDATES = RateLimit(
    "chat.update", timedelta(minutes=1) / 50, burst=20
)  # tier 3, for the workspace


def pace_of(way: str, to: str) -> RateLimit:
    if way == SendMethod.UPDATE:
        return _UPDATES
    if way == SendMethod.EDIT:  # it leaves most of the burst for the cards that people click
        return replace(_UPDATES, burst=5)
    return RateLimit(f"channel {to}", timedelta(seconds=1), _BURST[SendMethod(way)])
