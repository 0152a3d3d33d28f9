"""Repeats jobs on the monotonic clock, so that setting the time of day neither stops nor rushes
them. It holds nothing that matters: all that is due is in rows."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import nullcontext

from storage.database import UNAVAILABLE, cause_of, lock_timeout

_LOCK_SECONDS = 10
log = logging.getLogger(__name__)


class Ticker:
    """Runs each job in a thread of its own, so that one that hangs holds up no other.

    Jobs with long transactions, such as imports, need a ticker that never `limits_locks`.
    """

    def __init__(self, *, limits_locks: bool = True) -> None:
        self._limits_locks = limits_locks
        self._stopping = threading.Event()
        self._threads: list[threading.Thread] = []

    def every(self, seconds: float, job: Callable[[], object]) -> None:
        """Run the job now, and then every `seconds` until `stop`, whatever it raises."""
        thread = threading.Thread(target=self._repeat, args=(seconds, job), daemon=True)
        self._threads.append(thread)
        thread.start()

    def stop(self, seconds: float | None = None) -> None:
        """Start no more runs, and wait for each that has started, at most `seconds` if given."""
        self._stopping.set()
        for thread in self._threads:
            thread.join(seconds)

    def _repeat(self, seconds: float, job: Callable[[], object]) -> None:
        last_cause = ""
        while not self._stopping.is_set():
            started = time.monotonic()
            last_cause = _run(job, last_cause, self._limits_locks)
            self._stopping.wait(max(started + seconds - time.monotonic(), 0))


def _run(job: Callable[[], object], last_cause: str, limits_locks: bool) -> str:
    """Run the job, and return why it failed. A cause is logged once, not four times a second."""
    try:
        with lock_timeout(_LOCK_SECONDS) if limits_locks else nullcontext():
            job()
    except Exception as error:
        cause = cause_of(error)
        if cause == last_cause:
            return cause
        if isinstance(error, UNAVAILABLE):
            log.error("The database cannot be used: %s", cause)
        else:
            log.exception("A repeating job failed")
        return cause
    if last_cause:
        log.info("It works again, after: %s", last_cause)
    return ""
