"""Sending a reply that Slack may find too long, and finding the whole of it again.

A shortened message's Show all button names a source: a lookup's line, a card, or a stored copy.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import TypeVar

from bot.render import blocks
from bot.render.short_blocks import size_of
from bot.render.slack_text import Json, notification
from bot.slack.api import Rejected
from commands.answers import Answer
from commands.router import Caller, Router
from storage import long_replies
from storage.database import UNAVAILABLE
from workflows.core.common_actions import OPEN
from workflows.core.people import Membership
from workflows.core.runtime import Runtime
from workflows.core.ui.replies import Press, Reply
from workflows.core.ui.stored_replies import deserialize, serialize

T = TypeVar("T")
TOO_LONG = {"msg_too_long", "msg_blocks_too_long"}
_TRIES = 5  # as many as a response URL allows
_SHORT_NOTIFICATION = 300


def send_to_fit(
    send: Callable[[Json], T], reply: Reply, center: str, source: Callable[[], str], page: int = 1
) -> T:
    """Send a reply, and halve it each time that Slack says it is too long. Slack publishes no
    threshold. `source` is called only if the reply is shortened."""
    source = cache(source)
    message = blocks.message(reply, center, page, source=source)
    for _ in range(_TRIES - 1):
        try:
            return send(message)
        except Rejected as error:
            if error.code not in TOO_LONG:
                raise
            text = notification(reply.text, _SHORT_NOTIFICATION)
            if error.code != "msg_too_long" or text == message["text"]:
                size = min(size_of(message["blocks"]) // 2, blocks.SURE_SIZE)
                message = blocks.message(reply, center, page, size=size, source=source)
            message["text"] = text
    return send(message)


def card_source(record_id: int) -> str:
    return f"@card {record_id}"


def source_of(runtime: Runtime, reply: Reply) -> str:
    """Return a lookup's line, or store a copy of any other reply. Return "" if that fails."""
    if reply.line:
        return reply.line
    try:
        with runtime.database.write() as db:
            return f"@copy {long_replies.keep(db, serialize(reply), runtime.clock())}"
    except UNAVAILABLE:
        return ""


def whole_reply(router: Router, caller: Caller, source: str) -> Answer:
    """Return all that a source holds, ready to be paged."""
    named = re.fullmatch(r"@card (\d{1,15})|@copy (\w+)", source)
    if not named:
        return router.line(caller, source)
    if named[1]:
        answer = router.press(caller, Press(OPEN.name, int(named[1])))
    else:
        answer = Answer(caller.center or "", _stored_copy(router.runtime, caller, named[2]))
    if isinstance(answer.shown, Reply) and answer.shown.ok:
        return replace(answer, shown=replace(answer.shown, line=source))
    return answer


def _stored_copy(runtime: Runtime, caller: Caller, name: str) -> Reply:
    if caller.person.standing is Membership.OUTSIDER:
        return Reply("Only people in this workspace can open the whole message.", ok=False)
    with runtime.database.read() as db:
        stored = long_replies.get(db, name)
    if stored:
        return deserialize(stored)
    days = long_replies.KEPT_FOR.days
    said = (
        f"The full text of a long message is kept for {days} days. Try /mob find or /mob log show."
    )
    return Reply(said, ok=False)
