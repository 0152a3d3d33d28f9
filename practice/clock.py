"""The workspace's time of day, which a test or a visitor can move."""

import threading
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta


class Clock:
    """A clock that stands still at `start`, or keeps real time from there when `running`."""

    def __init__(self, start: datetime, running: bool = False) -> None:
        self.running = running
        self._lock = threading.Lock()
        self._source: Callable[[], float] = time.monotonic
        self._watchers: list[Callable[[], object]] = []
        self._base = _in_utc(start)
        self._since = self._source()

    @classmethod
    def real(cls) -> "Clock":
        """A clock that follows the machine's, including any correction to it."""
        clock = cls(datetime.fromtimestamp(0, UTC), running=True)
        clock._source = time.time
        clock._since = 0.0
        return clock

    def now(self) -> datetime:
        with self._lock:
            elapsed = self._source() - self._since if self.running else 0
            return self._base + timedelta(seconds=elapsed)

    def advance(self, by: timedelta) -> None:
        with self._lock:
            self._base += by
        self._notify_watchers()

    def set(self, moment: datetime) -> None:
        with self._lock:
            self._base = _in_utc(moment)
            self._since = self._source()
        self._notify_watchers()

    def on_jump(self, watcher: Callable[[], object]) -> None:
        """Call `watcher` after each `advance` and `set`."""
        self._watchers.append(watcher)

    def _notify_watchers(self) -> None:
        for watcher in self._watchers:
            watcher()


def _in_utc(moment: datetime) -> datetime:
    if moment.tzinfo is None:
        raise ValueError(f"{moment} has no time zone; give the clock an aware datetime.")
    return moment.astimezone(UTC)
