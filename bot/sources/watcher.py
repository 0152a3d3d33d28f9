"""Runs every source beside the bot, each in a thread of its own."""

import logging
import threading

from bot.sources.addresses import advice_on
from bot.sources.pollers import AddressPoller, FolderPoller, Poller
from bot.sources.status import all_sources
from bot.ticker import Ticker
from workflows.core.runtime import Runtime

_TICK_SECONDS = 0.5
_LOOK_OVER_SECONDS = 5
_STOP_SECONDS = 3  # a slow server is not waited for, since what is not saved is read again
log = logging.getLogger(__name__)


class SourceWatcher:
    def __init__(self, runtime: Runtime) -> None:
        self._stopping = threading.Event()
        self._ticker = Ticker(limits_locks=False)
        self._pollers: list[Poller] = []
        for watched in all_sources(runtime.settings, runtime.registry):
            kind = FolderPoller if watched.source.folder else AddressPoller
            self._pollers.append(kind(runtime, watched, self._stopping))

    def start(self) -> None:
        for poller in self._pollers:
            log.info("Watching for %s", poller.watched)
            for advice in advice_on(poller.watched.source):
                log.warning("The source of %s: %s", poller.watched, advice)
            self._ticker.every(_TICK_SECONDS, poller.poll_if_due)
            self._ticker.every(_LOOK_OVER_SECONDS, poller.look_over)

    def settle(self) -> None:
        """Do all that is due by the clock, in this thread."""
        for poller in self._pollers:
            poller.poll_if_due()
            poller.look_over()

    def stop(self) -> None:
        self._stopping.set()
        self._ticker.stop(_STOP_SECONDS)
