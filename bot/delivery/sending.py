"""Sending one message: draw it from the present state, post it, and only then mark it sent."""

from collections.abc import Callable
from contextlib import AbstractContextManager

from bot.delivery.posting import already_posted, post
from bot.render import blocks
from bot.slack.api import Rejected, Slack
from storage import cards, outbox, reminders
from storage.cards import Place
from storage.outbox import Kind, Message
from workflows.core import reminder_messages
from workflows.core.cards import card
from workflows.core.desk import Desk
from workflows.core.office import Office
from workflows.core.replies import Reply
from workflows.core.stored_replies import thaw

_CARD_IS_GONE = {"message_not_found", "cant_update_message", "edit_window_closed"}


class NotYet(Exception):
    """It goes in the thread of a card that is not posted yet."""


class Sending:
    def __init__(self, office: Office, slack: Slack, message: Message, channel: str) -> None:
        self._office, self._slack, self._message, self._channel = office, slack, message, channel
        self._sent_at = message.unsure_since or office.clock()

    def send(self) -> None:
        senders: dict[str, Callable[[], None]] = {
            Kind.REMINDER: self._reminder,
            Kind.NOTICE: self._notice,
            Kind.CARD: self._card,
            Kind.FILE: self._file,
            Kind.HISTORY: self._history,
        }
        senders[self._message.kind]()

    def _desk(self, *, writes: bool = False) -> AbstractContextManager[Desk]:
        return self._office.desk(self._office.settings.by_unit[self._message.center], writes=writes)

    def _finish(self, also: Callable[[Desk], None] = lambda desk: None) -> None:
        with self._desk(writes=True) as desk:
            also(desk)
            outbox.finish(desk.db, self._message)

    def _post_once(
        self, draw: Callable[[Desk], Reply | None], under: Place | None = None
    ) -> Place | None:
        message = self._message
        channel, thread = (under.channel, under.ts) if under else (self._channel, None)
        if found := already_posted(self._slack, message, channel, thread):
            return found
        with self._desk(writes=message.unsure_since is not None) as desk:
            reply, self._sent_at = draw(desk), desk.now
            if message.unsure_since:  # the earlier attempts are now known to have failed
                outbox.change(desk.db, message, unsure_since=desk.now)
        if reply is None:
            return None
        return post(self._slack, message, channel, blocks.message(reply, message.center), thread)

    def _reminder(self) -> None:
        key = self._message.key

        def draw(desk: Desk) -> Reply | None:
            items = reminder_messages.items_in(desk, reminders.carried_by(desk.db, key))
            return reminder_messages.compose(desk, items) if items else None

        self._post_once(draw)
        self._finish(lambda desk: reminder_messages.mark_sent(desk, key, self._sent_at))

    def _notice(self) -> None:
        self._post_once(lambda desk: thaw(self._message.payload))
        self._finish()

    def _card(self) -> None:
        message, record_id = self._message, self._message.record_id
        assert record_id

        def draw(desk: Desk) -> Reply:
            return card(desk, desk.records.get(record_id), message.audience)

        place = self._place()
        if not (place and self._update(place, draw)):
            place = self._post_once(draw)
            if place and message.unsure_since:  # what was found may be out of date
                self._update(place, draw)
            self._finish(lambda desk: cards.place(desk.db, record_id, message.audience, place))
        else:
            self._finish()

    def _update(self, place: Place, draw: Callable[[Desk], Reply]) -> bool:
        with self._desk() as desk:
            body = blocks.message(draw(desk), self._message.center)
        try:
            self._slack.call("chat_update", channel=place.channel, ts=place.ts, **body)
        except Rejected as error:
            if error.code in _CARD_IS_GONE or place.channel != self._channel:
                return False
            raise
        return True

    def _place(self) -> Place | None:
        with self._office.database.read() as db:
            return cards.of_record(db, self._message.record_id or 0).get(self._message.audience)

    def _card_place(self) -> Place:
        if place := self._place():
            return place
        raise NotYet

    def _history(self) -> None:
        self._post_once(lambda desk: thaw(self._message.payload), self._card_place())
        self._finish()

    def _file(self) -> None:
        message = self._message
        under = self._card_place() if message.record_id else None
        self._slack.call(
            "files_upload_v2",
            channel=under.channel if under else self._channel,
            thread_ts=under.ts if under else None,
            filename=message.payload["name"],
            title=message.payload["name"],
            content=message.content,
        )
        self._finish()
