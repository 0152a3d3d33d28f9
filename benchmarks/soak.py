"""Reminders through random faults and kills, over two replicas of `mobdesk run`.

    python -m benchmarks.soak [--seed N] [--reminders N] [--seconds N]

The seed fixes the deadlines and the order of the faults. Their exact timing is up to the machine.
"""

import argparse
import random
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.rig import Rig, percentile
from commands.answers import Done
from commands.router import Caller, Router
from practice.records import Call
from storage import outbox, reminders
from storage.database import UNAVAILABLE
from tests.postgres import Postgres
from workflows.core.people import TERMINAL
from workflows.core.records import Record
from workflows.core.runtime import real_clock
from workflows.core.ui.replies import Press

POST, HISTORY = "chat.postMessage", "conversations.history"
KILL_EVERY, FAULT_EVERY = 8, 2  # seconds; much more often is one long outage, which proves less
GIVE_UP_AFTER = 120  # seconds after the last fault


@dataclass(frozen=True)
class Outcome:
    reminders: int
    lost: list[str]
    repeated: list[str]
    closed: int
    sent_though_closed: list[str]
    messages: int
    faults: Counter[str]
    lateness: list[float]

    @property
    def passed(self) -> bool:
        return not (self.lost or self.repeated or self.sent_though_closed)

    def __str__(self) -> str:
        late = [percentile(self.lateness or [0], share) for share in (0.5, 0.99, 1)]
        return (
            f"{self.reminders:,} reminders in {self.messages:,} messages: {len(self.lost)} lost, "
            f"{len(self.repeated)} repeated.\n"
            f"{self.closed:,} more closed before they were due: "
            f"{len(self.sent_though_closed)} sent.\n"
            f"Late by: median {late[0]:.1f} s, p99 {late[1]:.1f} s, most {late[2]:.1f} s.\n"
            f"Faults: {', '.join(f'{n} {name}' for name, n in self.faults.most_common())}."
        )


class Soak:
    def __init__(self, rig: Rig, seed: int, lose_database: Callable[[], AbstractContextManager]):
        self._rig = rig
        self._rng = random.Random(seed)
        self._lose_database = lose_database
        self._replicas = [rig.start(), rig.start()]
        self._fault_counts: Counter[str] = Counter()
        self._closed_in_time: set[str] = set()

    def run(self, count: int, seconds: float) -> Outcome:
        rig = self._rig
        rig.slack.wait_connected(2, timeout=60)
        begins = real_clock() + timedelta(seconds=2 + count / 500)  # time to store them
        offsets = [self._rng.random() * seconds for _ in range(count + count // 10)]
        added = rig.add(begins + timedelta(seconds=offset) for offset in offsets)
        with ThreadPoolExecutor(1) as pool:
            closing = pool.submit(self._close_before_due, added[count:])
            _sleep_until(begins)
            for second in range(int(seconds)):
                if second % KILL_EVERY == 1:
                    self._kill_one()
                if second % FAULT_EVERY == 0:
                    self._inject_fault()
                self._restart_killed()
                _sleep_until(begins + timedelta(seconds=second + 1))
            closing.result()
        rig.slack.faults.clear()
        self._drain()
        return self._outcome(added[:count], added)

    def _close_before_due(self, records: list[Record[Any]]) -> None:
        router = Router(self._rig.runtime)
        for record in sorted(records, key=lambda record: record.state.due):
            _sleep_until(record.state.due - timedelta(seconds=3))
            with suppress(*UNAVAILABLE):  # then it stays open, and may be raised
                answer = router.press(Caller(TERMINAL), Press("filled", record.id))
                if isinstance(answer.shown, Done) and real_clock() < record.state.due:
                    self._closed_in_time.add(record.request)

    def _kill_one(self) -> None:
        """Kill a replica at once, or just before or after Slack takes a post."""
        faults = self._rig.slack.faults
        victim = self._rng.choice(self._replicas)
        hook = self._rng.choice([None, faults.before_call, faults.after_call, faults.after_call])
        once = threading.Lock()

        def kill(call: Call | None = None) -> None:
            if (call is None or call.method == POST) and once.acquire(blocking=False):
                victim.kill()
                victim.wait()
                self._fault_counts["kill -9"] += 1

        if hook:
            hook(kill)
        else:
            kill()

    def _inject_fault(self) -> None:
        faults = self._rig.slack.faults
        method = self._rng.choice([POST, POST, HISTORY])

        def revoke() -> None:
            faults.revoke_token()
            time.sleep(0.3)
            faults.restore_token()

        def lose_database() -> None:
            with self._lose_database():
                time.sleep(0.3)

        kinds = {
            "429": (2, lambda: faults.rate_limit(method, 1)),
            "5xx": (4, lambda: faults.server_error(method, 2)),
            "dropped reply": (4, lambda: faults.drop_reply(POST)),
            "error after the write": (3, lambda: faults.error(POST, "internal_error", taken=True)),
            "change of speed": (2, lambda: faults.slow(0 if faults.delay else 0.5)),
            "dropped socket": (1, lambda: faults.drop_sockets(abruptly=True)),
            "revoked token": (1, revoke),
            "lost database": (1, lose_database),
        }
        [name] = self._rng.choices(list(kinds), [weight for weight, _ in kinds.values()])
        self._fault_counts[name] += 1
        _, inject = kinds[name]
        inject()

    def _restart_killed(self) -> None:
        for index, replica in enumerate(self._replicas):
            if replica.poll() is not None:
                self._replicas[index] = self._rig.start()

    def _drain(self) -> None:
        """Wait until no reminder is due and no message is waiting, or until the time limit."""
        for _ in range(GIVE_UP_AFTER * 4):
            time.sleep(0.25)
            self._restart_killed()
            with self._rig.runtime.database.read() as db:
                if not (reminders.ready_for(db, real_clock()) or outbox.backlog(db)):
                    return

    def _outcome(self, kept_open: list[Record[Any]], added: list[Record[Any]]) -> Outcome:
        sent = self._rig.reminders()
        named = Counter(request for _, requests in sent for request in requests)
        due = {record.request: record.state.due.timestamp() for record in added}
        return Outcome(
            reminders=len(kept_open),
            lost=[record.request for record in kept_open if not named[record.request]],
            repeated=[request for request, times in named.items() if times > 1],
            closed=len(self._closed_in_time),
            sent_though_closed=sorted(self._closed_in_time & named.keys()),
            messages=len(sent),
            faults=self._fault_counts,
            lateness=[at - due[request] for at, requests in sent for request in requests],
        )


def _sleep_until(moment: datetime) -> None:
    time.sleep(max((moment - real_clock()).total_seconds(), 0))


def soak(server: Postgres, folder: Path, seed: int, count: int, seconds: float) -> Outcome:
    """Run the soak on an empty database, which the replicas also have to migrate."""
    with server.database(migrated=False) as url, Rig(folder, url) as rig:
        name = rig.runtime.database.url.database
        return Soak(rig, seed, lambda: server.lost(name)).run(count, seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in (("seed", 1), ("reminders", 10_000), ("seconds", 120)):
        parser.add_argument(f"--{name}", type=int, default=default)
    arguments = parser.parse_args()
    with Postgres(durable=True) as server, TemporaryDirectory() as folder:
        outcome = soak(server, Path(folder), arguments.seed, arguments.reminders, arguments.seconds)
        print(outcome)
        if not outcome.passed:
            print(outcome.lost, outcome.repeated, outcome.sent_though_closed)
            sys.exit((Path(folder) / "log").read_text())


if __name__ == "__main__":
    main()
