"""Where requests come in: one event loop for all connections, and threads for Bolt."""

import asyncio
import threading
import time
from collections.abc import Awaitable, Callable, Coroutine, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from slack_bolt import App, BoltContext, BoltRequest, BoltResponse

from bot import metrics
from bot.background import Background
from bot.slack import acks
from bot.slack.user_cache import UserCache
from storage.database import lock_timeout

T = TypeVar("T")
# Python runs one thread at a time. With dozens at work, the loop that sends the acks seldom gets
# its turn, so the requests queue for a few threads instead.
ACK_THREADS = 4
LOCK_SECONDS = 2.0  # of Slack's 3: what is left is for saying that nothing was saved
ACK_SECONDS = 2.3  # then a stand-in goes out, and the answer follows it
_LEAST_LOCK_SECONDS = 1.0  # so that a wait in the queue is not taken for a busy database


@contextmanager
def requests_held(app: App, people: UserCache) -> Iterator[None]:
    """Hold incoming requests until this block ends. Their senders are looked up meanwhile, so
    that the two waits do not add up."""
    released = threading.Event()

    def wait(context: BoltContext, next_: Callable[[], None]) -> None:
        if context.user_id and not released.is_set():
            people.expect(context.user_id)
        released.wait()
        next_()

    app.use(wait)
    try:
        yield
    finally:
        released.set()


class RequestExecutor:
    def __init__(self, app: App, background: Background, people: UserCache) -> None:
        self._app = app
        self._people = people
        self._background = background
        self._threads = ThreadPoolExecutor(ACK_THREADS, "ack")
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, name="net", daemon=True)
        self._thread.start()
        self._answering: set[asyncio.Task[None]] = set()
        self.is_open = True

    def run(self, work: Coroutine[Any, Any, T]) -> T:
        """Run a coroutine on the event loop, from another thread, and return its result."""
        return asyncio.run_coroutine_threadsafe(work, self._loop).result()

    def take(
        self,
        request: BoltRequest,
        ack: Callable[[BoltResponse], Awaitable[object]],
        fits: acks.Fits = acks.always_fits,
    ) -> asyncio.Task[None]:
        """Start handling a request. `ack` is called once, in time. `fits` says whether an ack can
        carry a payload."""
        request.context[acks.CONTEXT_KEY] = acks.AckWindow(fits)
        if request.context.user_id and "event" not in request.body:
            self._people.expect(request.context.user_id)  # while the request waits for a thread
        task = self._loop.create_task(self._answer(request, ack, time.monotonic()))
        self._answering.add(task)
        task.add_done_callback(self._answering.discard)
        return task

    async def _answer(
        self,
        request: BoltRequest,
        ack: Callable[[BoltResponse], Awaitable[object]],
        arrived_at: float,
    ) -> None:
        def dispatch() -> BoltResponse:
            lock_seconds = max(arrived_at + LOCK_SECONDS - time.monotonic(), _LEAST_LOCK_SECONDS)
            with self._background.holding(jobs), lock_timeout(lock_seconds):
                return self._app.dispatch(request)

        window = acks.window_of(request.context)
        # What a listener leaves for later starts after its ack. Otherwise a quick job's result
        # could reach a form first, and be covered by the ack's "Working on it".
        with self._background.releasing_after() as jobs:
            dispatched = self._loop.run_in_executor(self._threads, dispatch)
            try:
                await asyncio.wait([dispatched], timeout=ACK_SECONDS)
                if not dispatched.done() and window.close():
                    body = acks.stand_in(request.body, window.fits)
                    await ack(BoltResponse(status=200, body=body or ""))
                else:
                    await ack(await dispatched)
                metrics.ACK_SECONDS.observe(time.monotonic() - arrived_at)
            finally:
                await dispatched

    async def drain(self) -> None:
        """Take nothing new, and ack all that was taken."""
        self.is_open = False
        if self._answering:
            await asyncio.wait(self._answering)

    def close(self) -> None:
        self.run(self._loop.shutdown_default_executor())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
        self._threads.shutdown()
