"""The sender of one message: it draws it from the present state, posts it, then marks it sent."""

import logging
from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial

from bot.delivery import fallbacks, posts
from bot.delivery.attempt import Attempt
from bot.delivery.failures import CHANNEL_IS_DEAD, EXPECTED
from bot.delivery.posts import Conversation
from bot.delivery.reminder_sender import ReminderSender
from bot.delivery.uploads import upload
from bot.render import blocks
from bot.render.slack_text import Json
from bot.slack.api import Rejected, Slack
from storage import cards, outbox, posted_messages
from storage.cards import CardLocation
from storage.outbox import MessageKind
from workflows.core import live_notices
from workflows.core.alerts import tell_admins
from workflows.core.context import Context
from workflows.core.ui.cards import card
from workflows.core.ui.replies import Reply
from workflows.core.ui.stored_replies import deserialize, serialize
from workflows.core.ui.text import Channel

_THREAD_IS_GONE = {"thread_not_found", "cannot_reply_to_message", "restricted_action_thread_locked"}
_POSTED_AGAIN = "The earlier card is gone, so this one replaces it. More… › History has it all."
_NO_CARD = "card_is_gone"
log = logging.getLogger(__name__)


def _report_unedited(ctx: Context, place: CardLocation) -> None:
    when = ctx.time(datetime.fromtimestamp(float(place.ts), UTC))
    text = f"Slack would not let me redact my post of {when} in ", Channel(place.channel)
    tell_admins(ctx, f"unedited {place.ts}", (text, ". Delete it by hand."))


class MessageSender:
    def __init__(self, slack: Slack, attempt: Attempt, channel: str) -> None:
        self._slack = slack
        self._attempt = attempt
        self._channel = channel
        self._message = attempt.message
        self._record_id = attempt.message.record_id or 0
        self._posted: CardLocation | None = None

    def send(self) -> None:
        post_once = partial(self._post_once, at=Conversation(self._channel))
        reminders = ReminderSender(self._slack, self._attempt, post_once)
        match MessageKind(self._message.kind):
            case MessageKind.REMINDER:
                reminders.send_to_desk()
            case MessageKind.PERSONAL:
                reminders.send_to_person()
            case MessageKind.EDIT if "message" in self._message.payload:
                self._edit_redacted()
            case MessageKind.EDIT:
                reminders.edit_earlier()
            case MessageKind.NOTICE:
                post_once(self._draw_notice)
                self._attempt.finish(self._keep_post)
            case MessageKind.CARD:
                self._send_card()
            case MessageKind.FILE:
                self._send_in_thread(partial(upload, self._slack, self._attempt))
            case MessageKind.HISTORY:
                self._send_in_thread(partial(self._post_once, self._stored_reply))

    def _post_once(
        self,
        draw: Callable[[], Reply | None],
        at: Conversation,
        can_split: Callable[[], bool] = lambda: False,
    ) -> CardLocation | None:
        """Post what `draw` returns, unless an earlier attempt did. Return where the post is."""
        if not self._posted:
            has_key = posts.has_key(self._message.key)
            self._posted = posts.find(self._slack, self._attempt, at, has_key)
        if self._posted:
            return self._posted
        reply = draw()
        if not reply:
            return None
        answer = posts.post(self._slack, self._attempt, at, reply, can_split=can_split())
        self._posted = CardLocation(answer.get("channel", at.channel), answer["ts"])
        if at.thread and "message" in answer and "thread_ts" not in answer["message"]:
            with self._attempt.writing() as ctx:  # its card was deleted a moment ago
                self._queue(ctx, MessageKind.CARD)
        return self._posted

    def _draw_notice(self) -> Reply | None:
        if not live_notices.is_live(self._message.payload):
            return self._stored_reply()
        try:
            with self._attempt.reading() as ctx:
                return live_notices.draw(ctx, self._message.payload)
        except EXPECTED:
            raise
        except Exception:
            log.exception("A notice cannot be drawn again, so it goes as it was first worded")
            return self._stored_reply()

    def _stored_reply(self) -> Reply:
        try:
            reply = deserialize(self._message.payload)
            blocks.message(reply, self._message.center)
        except (KeyError, TypeError, ValueError, AttributeError):
            log.exception("A stored %s cannot be read", self._message.kind)
            return fallbacks.for_stored(self._message)
        return reply

    def _keep_post(self, ctx: Context) -> None:
        if self._posted:
            posted_messages.keep(ctx.db, self._message, self._posted, ctx.now)

    def _edit_redacted(self) -> None:
        """Edit a thread line or a notice to its stored words. One that is gone needs nothing."""
        with self._attempt.reading() as ctx:
            place, payload = posted_messages.get(ctx.db, self._message.payload["message"])
        try:
            posts.update(self._slack, self._attempt, place, deserialize(payload))
        except Rejected as error:
            if error.code not in posts.POST_IS_GONE and error.code not in CHANNEL_IS_DEAD:
                raise
            if error.code != "message_not_found":
                self._attempt.finish(partial(_report_unedited, place=place))
                return
        self._attempt.finish()

    def _draw_card(self) -> Reply:
        try:
            with self._attempt.reading() as ctx:
                return card(ctx, ctx.records.get(self._record_id), self._message.audience)
        except EXPECTED:
            raise
        except Exception:  # its thread, and whatever is in it, still needs somewhere to go
            log.exception("The card of record %s cannot be drawn", self._record_id)
            with self._attempt.writing() as ctx:
                return fallbacks.for_card(ctx, self._record_id)

    def _send_card(self) -> None:
        old = self._card_place()
        if old and self._try_update(old):
            self._attempt.finish()
            return
        new = self._post_once(self._draw_card, Conversation(self._channel))

        def keep_place(ctx: Context) -> None:
            cards.place(ctx.db, self._record_id, self._message.audience, new)
            if self._message.unsure_since:  # what was found in the history may be out of date
                self._queue(ctx, MessageKind.CARD)
            if old:
                self._queue(ctx, MessageKind.HISTORY, serialize(Reply(_POSTED_AGAIN)))

        self._attempt.finish(keep_place)

    def _try_update(self, place: CardLocation) -> bool:
        try:
            posts.update(self._slack, self._attempt, place, self._draw_card())
        except Rejected as error:
            if error.code in posts.POST_IS_GONE or self._channel_has_changed(place, error):
                return False
            raise
        return True

    def _channel_has_changed(self, place: CardLocation, error: Rejected) -> bool:
        return error.code in CHANNEL_IS_DEAD and place.channel != self._channel

    def _card_place(self) -> CardLocation | None:
        with self._attempt.reading() as ctx:
            return cards.of_record(ctx.db, self._record_id).get(self._message.audience)

    def _queue(self, ctx: Context, kind: MessageKind, payload: Json | None = None) -> None:
        to = self._message.center, self._message.audience
        outbox.enqueue(ctx.db, kind, to, ctx.now, record_id=self._record_id, payload=payload)

    def _send_in_thread(self, send: Callable[[Conversation], object]) -> None:
        """Send under the record's card. If the card is gone, queue a card and try again later."""
        if not self._record_id:
            send(Conversation(self._channel))
            self._attempt.finish(self._keep_post)
            return
        place = self._card_place()
        if place and self._try_thread(place, send):
            self._attempt.finish(self._keep_post)
            return
        with self._attempt.writing() as ctx:
            cards.place(ctx.db, self._record_id, self._message.audience, None)
            self._queue(ctx, MessageKind.CARD)
            outbox.retry_later(ctx.db, self._message, ctx.now, _NO_CARD, unsure=False)

    def _try_thread(self, place: CardLocation, send: Callable[[Conversation], object]) -> bool:
        try:
            send(Conversation(place.channel, place.ts))
        except Rejected as error:
            if not (error.code in _THREAD_IS_GONE or self._channel_has_changed(place, error)):
                raise
            if self._message.last_error != _NO_CARD:
                return False
            send(Conversation(self._channel))  # a new card did not help, so no more are posted
        return True
