"""The health check behind /healthz, the gauges and the heartbeat."""

import logging
from collections.abc import Callable
from datetime import timedelta
from http import HTTPStatus

from bot import metrics, network
from bot.outages.store import StoreWatch
from standards.times import show_duration
from storage import outbox, reminders
from storage.database import UNAVAILABLE, cause_of
from workflows.core.runtime import Runtime

TICK_IS_STALE = timedelta(seconds=30)
REMINDER_IS_STUCK = timedelta(seconds=25)
WAITED_TOO_LONG = timedelta(minutes=5)
HEARTBEAT_SECONDS = 60
log = logging.getLogger(__name__)


class Health:
    def __init__(self, runtime: Runtime, store_watch: StoreWatch) -> None:
        self._runtime = runtime
        self._store_watch = store_watch
        self._ticked_at = runtime.steady_clock()
        self.is_listening: Callable[[], bool] = lambda: False

    def ticked(self) -> None:
        self._ticked_at = self._runtime.steady_clock()

    @property
    def tick_age(self) -> timedelta:
        return self._runtime.steady_clock() - self._ticked_at

    def problems(self) -> list[str]:
        """List what is wrong, and update the gauges. It names no record: /healthz is public."""
        found = []
        if not self.is_listening():
            found.append("Not connected to Slack.")
        age = self.tick_age
        if age > TICK_IS_STALE:
            found.append(f"The last tick was {age.total_seconds():.0f} s ago.")
        if self._store_watch.writes_fail:
            found.append("The database cannot be written.")
        try:
            found += self._delays()
        except UNAVAILABLE as error:
            log.warning("The database cannot be read: %s", cause_of(error))
            found.append("The database cannot be read.")
        metrics.TICK_AGE.set(age.total_seconds())
        metrics.HEALTHY.set(not found)
        return found

    def stoppage(self) -> str:
        """Say why reminders have stopped, if they have. It does not touch the store."""
        if self._store_watch.writes_fail:
            return "The database cannot be written, so reminders are not going out."
        if self.tick_age > TICK_IS_STALE:
            return "The bot has stopped, so reminders are not going out."
        return ""

    def _delays(self) -> list[str]:
        now = self._runtime.clock()
        centers = list(self._runtime.settings.by_unit)
        with self._runtime.database.read() as db:
            backlog = [one for one in outbox.backlog(db) if one.center in centers]
            due = reminders.earliest_next_at(db, centers)
        longest = now - min(now, due or now, *(one.since for one in backlog))
        metrics.WAITING.set(sum(one.messages for one in backlog))
        metrics.LONGEST_WAIT.set(longest.total_seconds())
        errors = ", ".join(sorted({one.error for one in backlog if one.error}))
        cause = f" ({errors})" if errors else ""
        if longest > WAITED_TOO_LONG:
            return [f"A message has waited {show_duration(longest)}{cause}."]
        if due and now - due > REMINDER_IS_STUCK:
            return [f"A reminder has waited {(now - due).total_seconds():.0f} s{cause}."]
        return []

    def beat(self, url: str) -> None:
        """Call the monitor's URL if all is well. The monitor raises its alarm when calls stop."""
        problems = self.problems()
        if problems:
            log.warning("No heartbeat is sent. %s", " ".join(problems))
            return
        try:
            status = network.Network().fetch(url).status
        except network.FAILURES as error:
            log.warning("The heartbeat did not get through (%s)", type(error).__name__)
            return
        if status >= HTTPStatus.BAD_REQUEST:
            log.warning("The heartbeat's monitor answered %s", status)
