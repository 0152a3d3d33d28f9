"""Watches that the store takes writes and the tick runs. The outbox needs both, so these alerts
go directly."""

import logging
import threading
from collections import defaultdict, deque
from datetime import datetime, timedelta
from functools import partial

from bot.background import Background
from bot.delivery import providers
from bot.render.slack_text import escape
from bot.slack.api import Slack, SlackError
from standards.findings import Refused
from standards.times import show_time
from storage import ticks
from storage.database import UNAVAILABLE, DatabaseBusy, cause_of
from workflows.core.outside_addresses import AddressName
from workflows.core.runtime import Runtime

CHECK_SECONDS = 5
_DOWN_AFTER = timedelta(seconds=20)  # a database that restarts is back sooner
_LOCKED_AFTER = timedelta(minutes=5)  # a large import is done sooner
_TICK_STOPPED_AFTER = timedelta(minutes=1)
_CHECKS_BEFORE_TELLING = 3  # after a pause, a check can come before the first tick
_BACK_AFTER = timedelta(minutes=1)  # a disk that is nearly full takes some writes
log = logging.getLogger(__name__)


class StoreWatch:
    def __init__(self, runtime: Runtime, slack: Slack) -> None:
        self._runtime = runtime
        self._alerts = DirectAlerts(runtime, slack)
        self._refused_writes = runtime.database.refused_writes  # as of the last check
        self._failing_since: datetime | None = None
        self._failed_at = runtime.steady_clock()
        self._admins_are_told = False
        self._checks_without_a_tick = 0

    @property
    def writes_fail(self) -> bool:
        was_refused = self._runtime.database.refused_writes != self._refused_writes
        return was_refused or (self._admins_are_told and self._failing_since is not None)

    def check(self, ticked_at: datetime) -> None:
        """Write down the last tick, and tell the admins if this or any other write has failed."""
        database = self._runtime.database
        grace = None  # how long a failure may last before it counts as an outage
        try:
            with database.write() as db:
                ticks.record(db, ticked_at)
        except DatabaseBusy:
            grace = _LOCKED_AFTER
        except UNAVAILABLE as error:
            grace = _DOWN_AFTER
            if not self._failing_since:
                log.error("The database cannot be written: %s", cause_of(error))
        refused_writes = database.refused_writes
        if refused_writes != self._refused_writes:
            grace = timedelta()
        if grace is None:
            self._after_success()
            self._check_tick(self._runtime.clock() - ticked_at)
        else:
            self._after_failure(grace)
        self._refused_writes = refused_writes
        self._alerts.flush()

    def _after_failure(self, grace: timedelta) -> None:
        now = self._failed_at = self._runtime.steady_clock()
        self._failing_since = self._failing_since or now
        if now - self._failing_since >= grace and not self._admins_are_told:
            self._admins_are_told = True
            self._alerts.add(
                "mobdesk cannot save",
                f"As of {self._time()}, mobdesk cannot write to its database, so reminders are "
                "not going out. Watch deadlines in IROC. Check the database and its disk space; "
                "the cause is in the bot's log.",
            )

    def _after_success(self) -> None:
        self._failing_since = None
        if self._admins_are_told and self._runtime.steady_clock() - self._failed_at >= _BACK_AFTER:
            self._admins_are_told = False
            self._alerts.add(
                "mobdesk can save again",
                f"As of {self._time()}, mobdesk's database works again, and the reminders that "
                "waited have been picked up.",
            )

    def _check_tick(self, age: timedelta) -> None:
        if age < _TICK_STOPPED_AFTER:
            if self._checks_without_a_tick >= _CHECKS_BEFORE_TELLING:
                said = f"As of {self._time()}, mobdesk is sending reminders again."
                self._alerts.add("mobdesk is sending again", said)
            self._checks_without_a_tick = 0
            return
        self._checks_without_a_tick += 1
        if self._checks_without_a_tick == _CHECKS_BEFORE_TELLING:
            self._alerts.add(
                "mobdesk has stopped sending",
                f"As of {self._time()}, mobdesk has stopped sending reminders. Watch deadlines in "
                "IROC, and restart it. The cause is in the bot's log.",
            )

    def _time(self) -> str:
        now = self._runtime.clock()
        return show_time(now, self._runtime.settings.centers[0].time_zone, now)

    def wait(self) -> None:
        self._alerts.workers.wait()

    def stop(self) -> None:
        self._alerts.workers.stop()


class DirectAlerts:
    """Alerts for the admins, in Slack and outside it, kept in memory until each is taken."""

    def __init__(self, runtime: Runtime, slack: Slack) -> None:
        self._settings = runtime.settings
        self._slack = slack
        self.workers = Background("alert", threads=8)
        # Each of these is keyed by a member ID, or by an outside address.
        self._waiting: dict[str | AddressName, deque[tuple[str, str]]] = defaultdict(deque)
        self._sending: dict[str | AddressName, threading.Lock] = defaultdict(threading.Lock)

    def add(self, subject: str, text: str) -> None:
        for admin in self._settings.admins or self._settings.centers[0].coordinators:
            self._waiting[admin].append((subject, text))
            for address in self._settings.addresses_of(admin):
                self._waiting[address].append((subject, text))

    def flush(self) -> None:
        for to, alerts in self._waiting.items():
            if alerts and self._sending[to].acquire(blocking=False):
                self.workers.run(partial(self._send_all, to))

    def _send_all(self, to: str | AddressName) -> None:
        alerts = self._waiting[to]
        try:
            while alerts:
                subject, text = alerts[0]
                if isinstance(to, AddressName):
                    providers.deliver(self._settings, to, subject, [text])
                else:
                    self._slack.call("chat_postMessage", channel=to, text=escape(f"⚠️ {text}"))
                alerts.popleft()
        except (SlackError, providers.NotDelivered, Refused):
            log.warning("An alert for %s was not sent, and will be tried again", to)
        finally:
            self._sending[to].release()
