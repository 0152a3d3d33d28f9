"""Learns which commands are slow on this store, so that they run after their ack."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

SLOW_SECONDS = 0.1  # of the processor's time, which does not count waiting or a busy machine
_TIMES_IN_A_ROW = 2  # a first run may only be loading something


class SlowLines:
    def __init__(self) -> None:
        self._slow_runs: dict[str, int] = {}

    def includes(self, line: str) -> bool:
        return self._slow_runs.get(_kind_of(line), 0) >= _TIMES_IN_A_ROW

    @contextmanager
    def timing(self, line: str) -> Iterator[None]:
        began = time.thread_time()
        yield
        kind = _kind_of(line)
        if time.thread_time() - began >= SLOW_SECONDS:
            self._slow_runs[kind] = self._slow_runs.get(kind, 0) + 1
        else:
            self._slow_runs.pop(kind, None)


def _kind_of(line: str) -> str:
    """Return a line's first two words, less any that is a number: `log show`, or `find`."""
    return " ".join(word[:20] for word in line.lower().split()[:2] if word.isalpha())
