"""Sending one message: draw it from the present state, post it, and only then mark it sent."""

import logging
from collections.abc import Callable
from dataclasses import replace

from bot import metrics
from bot.delivery import posting, stand_ins
from bot.delivery.attempt import Attempt
from bot.delivery.posting import Spot
from bot.delivery.setbacks import CHANNEL_IS_DEAD, EXPECTED, diversion_note
from bot.delivery.uploading import upload
from bot.render import blocks
from bot.render.slack_text import Json
from bot.slack.api import Rejected, Slack
from storage import cards, outbox, reminders
from storage.cards import Place
from storage.outbox import Kind
from workflows.core import reminder_messages
from workflows.core.cards import card
from workflows.core.desk import Desk
from workflows.core.replies import Reply
from workflows.core.stored_replies import freeze, thaw

_CARD_IS_GONE = {"message_not_found", "cant_update_message", "edit_window_closed"}
_THREAD_IS_GONE = {"thread_not_found", "cannot_reply_to_message", "restricted_action_thread_locked"}
_POSTED_AGAIN = "The earlier card is gone, so this one replaces it. More… › History has it all."
_NO_CARD = "card_is_gone"
log = logging.getLogger(__name__)


class Sending:
    def __init__(self, slack: Slack, attempt: Attempt, channel: str) -> None:
        self._slack, self._attempt, self._channel = slack, attempt, channel
        self._message, self._record_id = attempt.message, attempt.message.record_id or 0
        self._posted: Place | None = None
        self._drawn_at = self._message.unsure_since or attempt.leased_at

    def send(self) -> None:
        senders: dict[str, Callable[[], None]] = {
            Kind.REMINDER: self._reminder,
            Kind.NOTICE: self._notice,
            Kind.CARD: self._card,
            Kind.FILE: lambda: self._in_thread(self._file),
            Kind.HISTORY: lambda: self._in_thread(self._history),
        }
        senders[self._message.kind]()

    def _post_once(self, draw: Callable[[], Reply | None], at: Spot) -> Place | None:
        slack, attempt = self._slack, self._attempt
        is_it = posting.has_key(self._message.key)
        self._posted = self._posted or posting.find(slack, attempt, at, is_it)
        if not self._posted and (reply := draw()):
            answer = posting.post(slack, attempt, at, reply)
            self._posted = Place(answer.get("channel", at.channel), answer["ts"])
            if at.thread and "thread_ts" not in answer.get("message", {"thread_ts": at.thread}):
                with attempt.writing() as desk:  # its card was deleted a moment ago
                    self._queue(desk, Kind.CARD)
        return self._posted

    def _reminder(self) -> None:
        try:
            self._remind()
        except EXPECTED:
            raise
        except Exception:  # one bad record must not silence the others in its digest
            log.exception("A reminder could not be drawn")
            with self._attempt.writing() as desk:
                stand_ins.weed_digest(desk, self._message)
            self._remind()

    def _remind(self) -> None:
        key = self._message.key

        def draw() -> Reply | None:
            with self._attempt.reading() as desk:
                self._drawn_at = max(desk.now, self._attempt.leased_at)
                if not (
                    items := reminder_messages.items_in(desk, reminders.carried_by(desk.db, key))
                ):
                    return None
                reply = reminder_messages.compose(desk, items)
            return replace(reply, blocks=[*reply.body, *diversion_note(self._message)])

        def mark_sent(desk: Desk) -> None:
            rows[:] = reminders.carried_by(desk.db, key)
            reminder_messages.mark_sent(desk, key, self._drawn_at)
            outbox.leave_until_idle(desk.db, [row.record_id for row in rows], desk.now)

        rows: list[reminders.Reminder] = []
        self._post_once(draw, Spot(self._channel))
        self._attempt.finish(mark_sent)
        for due in filter(None, (row.next_at for row in rows)):
            metrics.REMINDER_LATENESS.observe((self._attempt.office.clock() - due).total_seconds())

    def _stored(self) -> Reply:
        try:
            reply = thaw(self._message.payload)
            blocks.message(reply, self._message.center)
        except (KeyError, TypeError, ValueError, AttributeError):
            log.exception("A stored %s cannot be read", self._message.kind)
            return stand_ins.for_stored(self._message)
        return reply

    def _notice(self) -> None:
        self._post_once(self._stored, Spot(self._channel))
        self._attempt.finish()

    def _drawn_card(self) -> Reply:
        try:
            with self._attempt.reading() as desk:
                return card(desk, desk.records.get(self._record_id), self._message.audience)
        except EXPECTED:
            raise
        except Exception:  # its thread, and whatever is in it, still needs somewhere to go
            log.exception("The card of record %s cannot be drawn", self._record_id)
            with self._attempt.writing() as desk:
                return stand_ins.for_card(desk, self._record_id)

    def _card(self) -> None:
        old = self._place()
        if old and self._updated(old):
            self._attempt.finish()
            return
        new = self._post_once(self._drawn_card, Spot(self._channel))

        def keep_place(desk: Desk) -> None:
            cards.place(desk.db, self._record_id, self._message.audience, new)
            if self._message.unsure_since:  # what was found in the history may be out of date
                self._queue(desk, Kind.CARD)
            if old:
                self._queue(desk, Kind.HISTORY, freeze(Reply(_POSTED_AGAIN)))

        self._attempt.finish(keep_place)

    def _updated(self, place: Place) -> bool:
        try:
            posting.update(self._slack, self._attempt, place, self._drawn_card())
        except Rejected as error:
            if error.code in _CARD_IS_GONE or self._desk_has_moved(place, error):
                return False
            raise
        return True

    def _desk_has_moved(self, place: Place, error: Rejected) -> bool:
        return error.code in CHANNEL_IS_DEAD and place.channel != self._channel

    def _place(self) -> Place | None:
        with self._attempt.reading() as desk:
            return cards.of_record(desk.db, self._record_id).get(self._message.audience)

    def _queue(self, desk: Desk, kind: Kind, payload: Json | None = None) -> None:
        to = self._message.center, self._message.audience
        outbox.enqueue(desk.db, kind, to, desk.now, record_id=self._record_id, payload=payload)

    def _in_thread(self, send: Callable[[Spot], object]) -> None:
        """Under the record's card. If there is none, one is posted first."""
        if not self._record_id:
            send(Spot(self._channel))
        elif not ((place := self._place()) and self._sent_under(place, send)):
            with self._attempt.writing() as desk:
                cards.place(desk.db, self._record_id, self._message.audience, None)
                self._queue(desk, Kind.CARD)
                outbox.put_off(desk.db, self._message, desk.now, _NO_CARD, unsure=False)
            return
        self._attempt.finish()

    def _sent_under(self, place: Place, send: Callable[[Spot], object]) -> bool:
        try:
            send(Spot(place.channel, place.ts))
        except Rejected as error:
            if not (error.code in _THREAD_IS_GONE or self._desk_has_moved(place, error)):
                raise
            if self._message.last_error != _NO_CARD:
                return False
            send(Spot(self._channel))  # a new card did not help, so no more are posted
        return True

    def _history(self, at: Spot) -> None:
        self._post_once(self._stored, at)

    def _file(self, at: Spot) -> None:
        upload(self._slack, self._attempt, at)
