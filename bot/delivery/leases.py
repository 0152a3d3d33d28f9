"""Frees the messages of a worker that died or froze.

A live worker keeps changing its lease. So a lease has lapsed once it has stood still for `LEASE`,
whatever time it names: another replica's clock may be off, and ours may be set.
"""

import threading
from datetime import UTC, datetime

from bot.delivery.attempt import LEASE, short_lock_timeout
from storage import outbox
from storage.outbox import Lease
from workflows.core.runtime import Runtime


class LeaseWatch:
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._lock = threading.Lock()
        # These times are on the steady clock.
        self._taken_at: dict[Lease, datetime] = {}
        self._last_look = datetime.min.replace(tzinfo=UTC)

    def free_lapsed(self) -> None:
        lapsed = self._lapsed()
        if lapsed:
            with short_lock_timeout(self._runtime), self._runtime.database.write() as db:
                for lease in lapsed:
                    outbox.free(db, lease)

    def _lapsed(self) -> list[Lease]:
        with self._lock, self._runtime.database.read() as db:
            now = self._runtime.steady_clock()
            self._taken_at = {
                lease: self._taken_at.get(lease) or self._estimate(lease, now)
                for lease in outbox.leases(db)
            }
            self._last_look = now
            return [lease for lease, at in self._taken_at.items() if now - at >= LEASE]

    def _estimate(self, lease: Lease, now: datetime) -> datetime:
        """Return when a new lease was taken: when it says, but not before the last look."""
        age = self._runtime.clock() - (lease.until - LEASE)
        return min(max(now - age, self._last_look), now)
