"""One worker's hold on one message, from its lease until it is sent or put off."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import select

from bot.slack.api import RateLimited, Rejected
from storage import outbox, records, reminders
from storage.database import Busy, patience
from storage.outbox import Message
from workflows.core.desk import Desk
from workflows.core.office import Office

LEASE = timedelta(seconds=8)  # how long a dead worker holds a message up; a live one renews it
RENEW_SECONDS = 2
_TRIES_TO_FINISH = 10


def giving_way(office: Office) -> AbstractContextManager[None]:
    """PostgreSQL looks for a deadlock after a second and fails whoever looked. The courier gives
    up sooner, so that it is never a person's action that fails. SQLite has no deadlocks."""
    return patience(10 if office.database.is_sqlite else 0.5)


class Attempt:
    def __init__(self, office: Office, message: Message, to: str, leased_at: datetime) -> None:
        self.office, self.message, self.to, self.leased_at = office, message, to, leased_at
        self.center = office.settings.by_unit[message.center]
        self.unsure = message.unsure_since is not None  # whether Slack may have the message

    def reading(self) -> AbstractContextManager[Desk]:
        return self.office.desk(self.center)

    @contextmanager
    def writing(self) -> Iterator[Desk]:
        """Locks in the order that an action does: the records, then all that hangs from them."""
        message, column = self.message, records.column
        carried = select(reminders.column.record_id).where(
            reminders.column.message_key == message.key
        )
        its = column.id == message.record_id if message.record_id else column.id.in_(carried)
        with giving_way(self.office), self.office.desk(self.center, writes=True) as desk:
            if not self.office.database.is_sqlite:
                list(records.where(desk.db, its, lock=True))
            yield desk

    def note(self, **values: Any) -> None:
        """Change the message's row, and renew the lease. Raises if it is another's by now."""
        with giving_way(self.office), self.office.database.write() as db:
            outbox.change(db, self.message, leased_until=self.office.clock() + LEASE, **values)

    @contextmanager
    def posting(self) -> Iterator[None]:
        """Goes round the one call that makes a message appear."""
        if self.office.clock() - self.leased_at > LEASE / 2:
            self.note()
        before, self.unsure = self.unsure, True
        try:
            yield
        except (Rejected, RateLimited):
            self.unsure = before
            raise

    def finish(self, also: Callable[[Desk], object] = lambda desk: None) -> None:
        """Slack has it. If this is never written, the next attempt finds it in the history."""
        for tries_left in reversed(range(_TRIES_TO_FINISH)):
            try:
                with self.writing() as desk:
                    also(desk)
                    outbox.finish(desk.db, self.message, desk.now)
                return
            except Busy:
                if not tries_left or self.office.database.is_sqlite:
                    raise
