"""Empties the outbox, a worker to a channel, so that one that is stuck holds up no other."""

import logging
import threading
from datetime import datetime, timedelta
from functools import partial

from sqlalchemy import Connection

from bot import metrics
from bot.background import Background
from bot.delivery.attempt import LEASE, RENEW_SECONDS, Attempt, giving_way
from bot.delivery.pacing import METHOD, pace_of
from bot.delivery.sending import Sending
from bot.delivery.setbacks import EXPECTED, after_failure, is_a_person
from bot.slack.api import Slack
from storage import outbox, pace
from storage.database import UNAVAILABLE, cause_of
from storage.outbox import Address, Kind, LeaseLost, Way
from workflows.core.dispatching import Routines, destination, queue_reminders, top_up
from workflows.core.office import Office

_AFTER_THE_ACK = 0.02  # seconds: whoever wrote is still waiting for their answer
log = logging.getLogger(__name__)


class Courier:
    def __init__(self, office: Office, slack: Slack, *, paced: bool) -> None:
        self._office, self._slack, self._paced = office, slack, paced
        self._routines = Routines(office)
        self._workers = Background("courier", threads=32)
        self._lock = threading.Lock()
        self._stopping, self._waking = threading.Event(), threading.Lock()
        self._attempts_made = 0
        # Each of these is by channel or user.
        self._busy: set[str] = set()
        self._called: dict[str, set[Address]] = {}
        self._sending: dict[str, Attempt] = {}
        self._resting: dict[str, datetime] = {}
        self._direct_channels: dict[str, str] = {}

    def tick(self) -> None:
        queue_reminders(self._office)
        self._call_workers()
        self._routines.run_due()

    def wake(self) -> None:
        """Something was written, and need not wait for the tick."""
        if self._waking.acquire(blocking=False):
            self._workers.run(self._wake)

    def settle(self) -> None:
        """Send all that may go by the clock, and wait for it."""
        self._routines.run_due()
        before = None
        while before != self._attempts_made:
            before = self._attempts_made
            queue_reminders(self._office)
            self._call_workers()
            self._workers.wait()

    def renew_leases(self) -> None:
        now = self._office.clock()
        for attempt in list(self._sending.values()):
            if now - attempt.leased_at >= timedelta(seconds=RENEW_SECONDS):
                with giving_way(self._office), self._office.database.write() as db:
                    outbox.renew(db, attempt.message, self._office.clock() + LEASE)

    def stop(self) -> None:
        """Finish the messages that are on their way, and start no more."""
        self._stopping.set()
        self._workers.stop()

    def _wake(self) -> None:
        self._stopping.wait(_AFTER_THE_ACK)
        self._waking.release()
        self._call_workers()

    def _call_workers(self) -> None:
        with self._office.database.read() as db:
            ready = outbox.ready_for(db, self._office.clock())
        with self._lock:
            for address in ready:
                if to := destination(self._office.settings, address):
                    self._called.setdefault(to, set()).add(address)
                    if to not in self._busy:
                        self._busy.add(to)
                        self._workers.run(partial(self._empty, to))

    def _empty(self, to: str) -> None:
        # Every desk that shares the channel is in the running, so a deadline can jump the queue.
        sharing: set[Address] = set()
        sent = False
        try:
            while True:
                with self._lock:
                    called = self._called.pop(to, set())
                    if self._stopping.is_set() or not (called or sent):
                        self._busy.discard(to)
                        return
                sharing |= called
                attempt = self._lease(to, sharing)
                sent = attempt is not None and self._send(attempt)
        except BaseException as error:
            self._busy.discard(to)
            if not isinstance(error, (LeaseLost, *UNAVAILABLE)):
                raise
            log.warning("Sending to %s is put off: %s", to, cause_of(error))

    def _lease(self, to: str, sharing: set[Address]) -> Attempt | None:
        office = self._office
        with office.database.read() as db:  # most looks find nothing, and need no lock
            ways = self._open_ways(db, to, office.clock())
            if not outbox.next_for(db, sharing, ways, office.clock(), claim=False):
                return None
        with giving_way(office), office.database.write() as db:
            now = office.clock()
            message = outbox.next_for(db, sharing, ways, now, claim=True)
            if not message or (
                self._paced and not pace.take_turn(db, pace_of(message.way, to), now)
            ):
                return None
            if message.kind == Kind.REMINDER and not (message.unsure_since or message.payload):
                top_up(db, office.settings, message, now)
            return Attempt(office, outbox.lease(db, message, now, now + LEASE), to, now)

    def _open_ways(self, db: Connection, to: str, now: datetime) -> list[Way]:
        ways = list(Way) if self._resting.get(to, now) <= now else [Way.REMINDER]
        ways = [way for way in ways if not self._slack.held_for(METHOD[way])]
        if not self._paced:
            return ways
        free = pace.with_a_turn(db, [pace_of(way, to) for way in ways], now)
        return [way for way in ways if pace_of(way, to) in free]

    def _send(self, attempt: Attempt) -> bool:
        """Says whether it went."""
        to = attempt.to
        with self._lock:
            self._attempts_made += 1
            self._sending[to] = attempt
        try:
            Sending(self._slack, attempt, self._channel(to)).send()
        except LeaseLost:
            raise
        except Exception as error:  # one bad row must not stop the rest
            if not isinstance(error, EXPECTED):
                log.exception("Could not send a %s to %s", attempt.message.kind, to)
            self._resting[to] = self._office.clock() + after_failure(attempt, error)
            return False
        finally:
            del self._sending[to]
        self._resting.pop(to, None)
        metrics.SENT.labels(attempt.message.kind).inc()
        return True

    def _channel(self, to: str) -> str:
        if is_a_person(to) and to not in self._direct_channels:
            opened = self._slack.call("conversations_open", users=to)
            self._direct_channels[to] = opened["channel"]["id"]
        return self._direct_channels.get(to, to)
