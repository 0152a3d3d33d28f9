"""A thread pool for work that an ack should not wait for."""

import logging
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

Job = Callable[[], object]
log = logging.getLogger(__name__)


class Background:
    """A pool of threads that logs what fails, and can be waited for."""

    def __init__(self, name: str, threads: int) -> None:
        self._pool = ThreadPoolExecutor(threads, name)
        self._changed = threading.Condition()
        self._holding = threading.local()
        self._running = 0
        self._stopped = False

    def run(self, job: Job) -> None:
        with self._changed:
            self._running += 1
        held = getattr(self._holding, "jobs", None)
        if held is None:
            self._release([job])
        else:
            held.append(job)

    @contextmanager
    def holding(self, jobs: list[Job]) -> Iterator[None]:
        """Collect the jobs that this thread starts in `jobs`, from `releasing_after`."""
        self._holding.jobs = jobs
        try:
            yield
        finally:
            self._holding.jobs = None

    @contextmanager
    def releasing_after(self) -> Iterator[list[Job]]:
        """Give a list of jobs that run when the block ends. `wait` waits for the block too."""
        jobs: list[Job] = []
        with self._changed:
            self._running += 1
        try:
            yield jobs
        finally:
            self._release(jobs)
            self._finish_one()

    def _release(self, jobs: list[Job]) -> None:
        with self._changed:
            for job in jobs:
                if self._stopped:
                    self._running -= 1
                else:
                    self._pool.submit(self._run_and_log, job)

    def _run_and_log(self, job: Job) -> None:
        try:
            job()
        except Exception:
            log.exception("A background job failed")
        finally:
            self._finish_one()

    def _finish_one(self) -> None:
        with self._changed:
            self._running -= 1
            self._changed.notify_all()

    def wait(self, timeout: float = 30) -> bool:
        """Wait until no job is running. Return False if the timeout comes first."""
        with self._changed:
            return self._changed.wait_for(lambda: not self._running, timeout)

    def stop(self) -> None:
        self.wait()
        with self._changed:
            self._stopped = True
        self._pool.shutdown(cancel_futures=True)
