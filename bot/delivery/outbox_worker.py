"""Empties the outbox, a worker to a channel, so that one that is stuck holds up no other."""

import logging
import threading
from datetime import datetime, timedelta
from functools import partial

from sqlalchemy import Connection

from bot import metrics
from bot.background import Background
from bot.delivery.attempt import LEASE, RENEW_SECONDS, Attempt, short_lock_timeout
from bot.delivery.failures import EXPECTED, after_failure, after_success, is_a_person
from bot.delivery.leases import LeaseWatch
from bot.delivery.message_sender import MessageSender
from bot.delivery.outside_sender import send_outside
from bot.delivery.rate_limits import METHOD, pace_of
from bot.slack.api import Slack
from storage import outbox, rate_limits
from storage.database import UNAVAILABLE, cause_of
from storage.outbox import Address, LeaseLost, MessageKind, SendMethod
from workflows.core.jobs import JobRunner
from workflows.core.outside_addresses import address_in
from workflows.core.reminders.ladder import climb_ladders
from workflows.core.reminders.tick import destination, queue_reminders, top_up
from workflows.core.runtime import Runtime

_AFTER_THE_ACK = 0.02  # seconds: whoever wrote is still waiting for their answer
log = logging.getLogger(__name__)


class OutboxWorker:
    def __init__(self, runtime: Runtime, slack: Slack, *, paced: bool) -> None:
        self._runtime = runtime
        self._slack = slack
        self._paced = paced
        self._routines = JobRunner(runtime)
        self._leases = LeaseWatch(runtime)
        self._workers = Background("outbox", threads=32)
        # With threads of their own, dead providers cannot take Slack's, nor a dead Slack theirs.
        self._outside_workers = Background("outside", threads=32)
        self._lock = threading.Lock()
        self._stopping = threading.Event()
        self._waking = threading.Lock()
        self._attempts_made = 0
        # Each of these is keyed by a channel's or a user's ID, or by an outside audience.
        self._busy: set[str] = set()
        self._ready: dict[str, set[Address]] = {}
        self._sending: dict[str, Attempt] = {}
        self._paused_until: dict[str, datetime] = {}
        self._direct_channels: dict[str, str] = {}

    def tick(self) -> None:
        queue_reminders(self._runtime)
        self._leases.free_lapsed()
        self._start_workers()
        self._routines.run_due()
        climb_ladders(self._runtime)  # after the jobs, one of which changes who is on duty

    def wake(self) -> None:
        """Look at the outbox soon after a write, without waiting for the next tick."""
        if self._waking.acquire(blocking=False):
            self._workers.run(self._wake)

    def settle(self) -> None:
        """Send everything that is due, and wait until it is sent."""
        self._routines.run_due()
        before = None
        while before != self._attempts_made:
            before = self._attempts_made
            queue_reminders(self._runtime)
            climb_ladders(self._runtime)
            self._leases.free_lapsed()
            self._start_workers()
            self._workers.wait()
            self._outside_workers.wait()

    def renew_leases(self) -> None:
        for attempt in list(self._sending.values()):
            if attempt.age >= timedelta(seconds=RENEW_SECONDS):
                with short_lock_timeout(self._runtime), self._runtime.database.write() as db:
                    outbox.renew(db, attempt.message, self._runtime.clock() + LEASE)

    def stop(self) -> None:
        """Finish the messages that are on their way, and start no more."""
        self._stopping.set()
        self._workers.stop()
        self._outside_workers.stop()

    def _wake(self) -> None:
        self._stopping.wait(_AFTER_THE_ACK)
        self._waking.release()
        self._start_workers()

    def _start_workers(self) -> None:
        with self._runtime.database.read() as db:
            ready = outbox.ready_for(db, self._runtime.clock())
        with self._lock:
            for address in ready:
                to = destination(self._runtime.settings, address)
                if not to:
                    continue
                self._ready.setdefault(to, set()).add(address)
                if to not in self._busy:
                    self._busy.add(to)
                    workers = self._outside_workers if address_in(to) else self._workers
                    workers.run(partial(self._drain, to))

    def _drain(self, to: str) -> None:
        # All addresses that share the channel form one queue, so a deadline can go first.
        addresses: set[Address] = set()
        sent = False
        try:
            while True:
                with self._lock:
                    ready = self._ready.pop(to, set())
                    if self._stopping.is_set() or not (ready or sent):
                        self._busy.discard(to)
                        return
                addresses |= ready
                attempt = self._lease(to, addresses)
                sent = attempt is not None and self._send(attempt)
        except BaseException as error:
            self._busy.discard(to)
            if not isinstance(error, (LeaseLost, *UNAVAILABLE)):
                raise
            log.warning("Sending to %s is put off: %s", to, cause_of(error))

    def _lease(self, to: str, addresses: set[Address]) -> Attempt | None:
        runtime = self._runtime
        with runtime.database.read() as db:  # most looks find nothing, and need no lock
            ways = self._allowed_ways(db, to, runtime.clock())
            if not outbox.next_for(db, addresses, ways, runtime.clock(), claim=False):
                return None
        with short_lock_timeout(runtime), runtime.database.write() as db:
            now = runtime.clock()
            message = outbox.next_for(db, addresses, ways, now, claim=True)
            if not message:
                return None
            is_paced = self._paced and not address_in(to)
            if is_paced and not rate_limits.try_acquire(db, pace_of(message.way, to), now):
                return None
            if message.kind == MessageKind.REMINDER and not (
                message.unsure_since or message.payload
            ):
                top_up(db, runtime.settings, message, now)
            return Attempt(runtime, outbox.lease(db, message, now, now + LEASE), to, now)

    def _allowed_ways(self, db: Connection, to: str, now: datetime) -> list[SendMethod]:
        ways = list(SendMethod)
        if address_in(to):
            return ways
        paused_until = self._paused_until.get(to)
        if paused_until and paused_until > self._runtime.steady_clock():
            # After a failure, only reminders are tried.
            ways = [SendMethod.REMINDER]
        ways = [way for way in ways if not self._slack.held_for(METHOD[way])]
        if not self._paced:
            return ways
        free = rate_limits.available_limits(db, [pace_of(way, to) for way in ways], now)
        return [way for way in ways if pace_of(way, to) in free]

    def _send(self, attempt: Attempt) -> bool:
        """Send one message, and return whether it went."""
        to = attempt.to
        with self._lock:
            self._attempts_made += 1
            self._sending[to] = attempt
        try:
            address = address_in(to)
            went = send_outside(attempt, address) if address else self._send_to_slack(attempt)
        finally:
            del self._sending[to]
        if went:
            metrics.SENT.labels(attempt.message.kind).inc()
        return went

    def _send_to_slack(self, attempt: Attempt) -> bool:
        to = attempt.to
        try:
            MessageSender(self._slack, attempt, self._channel(to)).send()
        except LeaseLost:
            raise
        except Exception as error:  # one bad row must not stop the rest
            if not isinstance(error, EXPECTED):
                log.exception("Could not send a %s to %s", attempt.message.kind, to)
            self._paused_until[to] = self._runtime.steady_clock() + after_failure(attempt, error)
            return False
        self._paused_until.pop(to, None)
        after_success(attempt)
        return True

    def _channel(self, to: str) -> str:
        if is_a_person(to) and to not in self._direct_channels:
            opened = self._slack.call("conversations_open", users=to)
            self._direct_channels[to] = opened["channel"]["id"]
        return self._direct_channels.get(to, to)
