"""Settings, store and clock together: where every context comes from."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import cached_property

from storage.database import Database
from workflows.core.context import Context
from workflows.core.people import MOBDESK, Person
from workflows.core.registry import Registry
from workflows.core.settings import Center, Settings

Clock = Callable[[], datetime]


def real_clock() -> datetime:
    return datetime.now(UTC)


def monotonic_clock() -> datetime:
    return datetime.fromtimestamp(0, UTC) + timedelta(seconds=time.monotonic())


class _ForwardOnly:
    """Follows a simulated clock, on which a jump ahead is time passing and a jump back is not."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._last_reading = self._now = clock()

    def __call__(self) -> datetime:
        with self._lock:
            reading = self._clock()
            self._now += max(reading - self._last_reading, timedelta())
            self._last_reading = reading
            return self._now


@dataclass(frozen=True)
class Runtime:
    settings: Settings
    registry: Registry
    database: Database
    clock: Clock
    # The ids of records that lists have left out. A lookup cannot write, so the bot reports them.
    unreadable: set[int] = field(default_factory=set)

    @cached_property
    def steady_clock(self) -> Clock:
        """A clock for measuring waits, which setting the time of day does not move. Only the
        difference between two of its readings has a meaning."""
        if self.clock is real_clock:
            return monotonic_clock
        return _ForwardOnly(self.clock)

    @contextmanager
    def context(
        self, center: Center, actor: Person = MOBDESK, *, writes: bool = False
    ) -> Iterator[Context]:
        """Yield a context whose work commits when the block ends, and is undone if it raises."""
        begin = self.database.write if writes else self.database.read
        with ExitStack() as stack:
            ctx = Context(
                self.settings,
                self.registry,
                center,
                actor,
                self.clock().astimezone(UTC),
                lambda: stack.enter_context(begin()),
                writes=writes,
            )
            ctx.unreadable = self.unreadable
            yield ctx
        if writes:
            self.database.after_write()
