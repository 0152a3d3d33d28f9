"""One try at sending one message, from its lease until it is sent or put off."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import select

from bot.slack.api import RateLimited, Rejected
from storage import outbox, records, reminders
from storage.database import DatabaseBusy, lock_timeout
from storage.outbox import Message
from workflows.core.context import Context
from workflows.core.runtime import Runtime

LEASE = timedelta(seconds=8)  # how long a dead worker holds a message up; a live one renews it
RENEW_SECONDS = 2
_TRIES_TO_FINISH = 10


def short_lock_timeout(runtime: Runtime) -> AbstractContextManager[None]:
    """Limit how long delivery waits for a lock, so that a person's action never loses a deadlock.
    PostgreSQL looks for one after a second and fails whoever looked. SQLite has no deadlocks."""
    return lock_timeout(10 if runtime.database.is_sqlite else 0.5)


class Attempt:
    def __init__(self, runtime: Runtime, message: Message, to: str, leased_at: datetime) -> None:
        self.runtime = runtime
        self.message = message
        self.to = to  # a channel's or a user's ID
        self.leased_at = leased_at
        self._started = runtime.steady_clock()
        self.center = runtime.settings.by_unit[message.center]
        self.may_be_posted = message.unsure_since is not None
        self.has_posted = False

    @property
    def age(self) -> timedelta:
        return self.runtime.steady_clock() - self._started

    def reading(self) -> AbstractContextManager[Context]:
        return self.runtime.context(self.center)

    @contextmanager
    def writing(self) -> Iterator[Context]:
        """Open a transaction and lock the message's records first, in the order an action does."""
        if self.message.record_id:
            its_records = records.column.id == self.message.record_id
        else:
            in_digest = reminders.column.message_key == self.message.key
            its_records = records.column.id.in_(select(reminders.column.record_id).where(in_digest))
        with (
            short_lock_timeout(self.runtime),
            self.runtime.context(self.center, writes=True) as ctx,
        ):
            if not self.runtime.database.is_sqlite:
                list(records.where(ctx.db, its_records, lock=True))
            yield ctx

    def update_row(self, **values: Any) -> None:
        """Change the message's row and renew the lease. Raise if another worker has taken it."""
        with short_lock_timeout(self.runtime), self.runtime.database.write() as db:
            outbox.change(db, self.message, leased_until=self.runtime.clock() + LEASE, **values)

    def check_lease(self) -> None:
        """Raise if this worker has stalled for so long that another has taken the message."""
        if self.age > LEASE / 2:
            self.update_row()

    @contextmanager
    def posting(self) -> Iterator[None]:
        """Wrap the Slack call that posts, and record that its outcome may be unknown."""
        self.check_lease()
        before = self.may_be_posted
        self.may_be_posted = True
        try:
            yield
        except (Rejected, RateLimited):
            self.may_be_posted = before
            raise
        self.has_posted = True

    def finish(self, also: Callable[[Context], object] = lambda ctx: None) -> None:
        """Mark the message sent, and run `also` in the same transaction. If this is never
        committed, the next attempt finds the message in the channel's history."""
        for tries_left in reversed(range(_TRIES_TO_FINISH)):
            try:
                with self.writing() as ctx:
                    also(ctx)
                    outbox.finish(ctx.db, self.message, ctx.now)
                return
            except DatabaseBusy:
                if not tries_left or self.runtime.database.is_sqlite:
                    raise
