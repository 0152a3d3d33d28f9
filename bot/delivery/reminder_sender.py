"""Sends a desk's reminder or a person's own, and edits one that was sent earlier."""

import logging
from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from bot import metrics
from bot.delivery import fallbacks, posts
from bot.delivery.attempt import Attempt
from bot.delivery.failures import CHANNEL_IS_DEAD, EXPECTED, diversion_note
from bot.slack.api import Rejected, Slack
from storage import outbox, reminders
from storage.cards import CardLocation
from storage.personal_reminders import PersonalReminder
from storage.reminders import Reminder
from workflows.core.context import Context
from workflows.core.reminders import edits, messages, outside_reminders, personal
from workflows.core.reminders.items import items_in
from workflows.core.ui.replies import Reply

log = logging.getLogger(__name__)


class PostOnce(Protocol):
    def __call__(
        self, draw: Callable[[], Reply | None], *, can_split: Callable[[], bool] = ...
    ) -> CardLocation | None: ...


class ReminderSender:
    """`post_once` posts what it is given to draw, unless an earlier attempt reached Slack."""

    def __init__(self, slack: Slack, attempt: Attempt, post_once: PostOnce) -> None:
        self._slack = slack
        self._attempt = attempt
        self._post_once = post_once
        self._message = attempt.message
        # Never before it was queued: if the clock was set back, its step would come up again.
        self._drawn_at = max(
            self._message.unsure_since or attempt.leased_at, self._message.created_at
        )

    def send_to_desk(self) -> None:
        try:
            self._post_digest()
        except EXPECTED:
            raise
        except Exception:  # one bad record must not silence the others in its digest
            log.exception("A reminder could not be drawn")
            with self._attempt.writing() as ctx:
                fallbacks.replace_broken_reminders(ctx, self._message)
            self._post_digest()

    def _post_digest(self) -> None:
        key = self._message.key
        drawn: list[Reminder] = []
        rows: list[Reminder] = []

        def draw() -> Reply | None:
            with self._attempt.reading() as ctx:
                self._drawn_at = max(ctx.now, self._attempt.leased_at, self._drawn_at)
                items = items_in(ctx, reminders.carried_by(ctx.db, key))
                if not items:
                    return None
                reply = messages.compose(ctx, items)
            drawn[:] = [item.row for item in items]
            return replace(reply, blocks=[*reply.body, *diversion_note(self._message)])

        def mark_sent(ctx: Context) -> None:
            rows[:] = reminders.carried_by(ctx.db, key)
            outside_reminders.send_before_advancing(ctx, rows)
            messages.mark_sent(ctx, key, self._drawn_at)
            outbox.defer_until_idle(ctx.db, [row.record_id for row in rows], ctx.now)
            if place:
                roles = dict.fromkeys(drawn or rows, "")
                edits.note_post(ctx, self._message, place, roles, self._drawn_at)

        while True:
            try:
                place = self._post_once(draw, can_split=lambda: len(drawn) > 1)
                break
            except posts.MustBeSplit:
                self._put_back_half()
        self._attempt.finish(mark_sent)
        now = self._attempt.runtime.clock()
        for due in filter(None, (row.next_at for row in rows)):
            metrics.REMINDER_LATENESS.observe(max((now - due).total_seconds(), 0))

    def _put_back_half(self) -> None:
        """Leave the later half of a digest that is too long for the next tick to queue again.
        If it were shortened instead, those reminders would be hidden behind a button."""
        with self._attempt.writing() as ctx:
            outbox.change(ctx.db, self._message, last_error=None)  # only while the lease is ours
            rows = reminders.carried_by(ctx.db, self._message.key)
            rows.sort(key=lambda row: row.due_at)
            reminders.change(ctx.db, rows[max(len(rows) // 2, 1) :], message_key=None)

    def send_to_person(self) -> None:
        key = self._message.key
        told: dict[Reminder, PersonalReminder] = {}

        def roles() -> dict[Reminder, str]:
            return {replace(row, next_at=None): one.role for row, one in told.items()}

        def draw() -> Reply | None:
            with self._attempt.reading() as ctx:
                self._drawn_at = ctx.now
                told.update(personal.still_to_tell(ctx, key))
                return personal.draw(ctx, key, roles()) if told else None

        def mark_sent(ctx: Context) -> None:
            if place and not told:  # an earlier attempt drew it
                told.update(personal.still_to_tell(ctx, key))
            personal.mark_sent(ctx, key, told)
            if place:
                edits.note_post(ctx, self._message, place, roles(), self._drawn_at)

        place = self._post_once(draw)
        self._attempt.finish(mark_sent)

    def edit_earlier(self) -> None:
        """Edit an earlier reminder. One that is gone, or cannot be drawn, is left as it is."""
        try:
            with self._attempt.reading() as ctx:
                edit = edits.redraw(ctx, self._message.payload["post"])
            if edit:
                posts.update(self._slack, self._attempt, *edit)
        except Rejected as error:
            if error.code not in posts.POST_IS_GONE and error.code not in CHANNEL_IS_DEAD:
                raise
        except EXPECTED:
            raise
        except Exception:
            log.exception("An earlier reminder could not be drawn again")
        self._attempt.finish()
