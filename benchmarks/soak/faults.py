"""Two replicas, and all that goes wrong for them."""

import random
import signal
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from subprocess import Popen

from benchmarks.rig import Rig
from benchmarks.soak import replica
from bot.delivery.attempt import LEASE
from practice.records import Call
from tests.support.outside import Webhook

POST, HISTORY = "chat.postMessage", "conversations.history"
MOST_AHEAD = 5  # seconds. A clock that is ahead raises reminders early, and is right to
_BEHIND = 3600


class Faults:
    def __init__(
        self,
        rig: Rig,
        rng: random.Random,
        phone: Webhook,
        lose_database: Callable[[], AbstractContextManager[object]],
    ) -> None:
        self._rig = rig
        self._slack = rig.slack.faults
        self._rng = rng
        self._phone = phone
        self._lose_database = lose_database
        self._replicas = [self._start(), self._start()]
        self._endings: list[threading.Timer] = []
        self.counts: Counter[str] = Counter()

    def _start(self) -> "Popen[bytes]":
        return self._rig.start(module=replica.__name__)

    def restart_killed(self) -> None:
        for index, process in enumerate(self._replicas):
            if process.poll() is None:
                continue
            if process.returncode >= 0:
                raise RuntimeError(f"A replica ended by itself:\n{self._rig.log[-2000:]}")
            self._replicas[index] = self._start()

    def end_all(self) -> None:
        self._slack.clear()
        for ending in self._endings:
            ending.join()

    # Faults of a replica

    def kill_one(self) -> None:
        victim = self._rng.choice(self._replicas)
        self._around_a_post("kill -9", partial(self._kill, victim))

    def kill_both(self) -> None:
        self.counts["kill -9 of both"] += 1
        for process in self._replicas:
            self._kill(process)

    def freeze_one(self) -> None:
        """Stop a replica for longer than its leases last."""
        victim = self._rng.choice(self._replicas)

        def freeze() -> None:
            if sys.platform != "win32":
                victim.send_signal(signal.SIGSTOP)
                thaw = partial(victim.send_signal, signal.SIGCONT)
                self._after(LEASE.total_seconds() + 2, thaw)

        self._around_a_post("frozen replica", freeze)

    def step_clock(self) -> None:
        """Set one replica's clock or both wrong, and then right again, which is a second step."""
        victims = self._rng.sample(self._replicas, self._rng.choice([1, 2]))
        ahead = MOST_AHEAD
        if self.counts["clock set back"] <= self.counts["clock set ahead"]:
            ahead = -_BEHIND
        self.counts["clock set ahead" if ahead > 0 else "clock set back"] += 1

        def set_clocks(seconds: float) -> None:
            for victim in victims:
                replica.set_clock(self._rig.folder, victim.pid, seconds)

        set_clocks(ahead)
        self._after(3, partial(set_clocks, 0))

    def _kill(self, process: "Popen[bytes]") -> None:
        process.kill()
        process.wait()

    def _around_a_post(self, name: str, fault: Callable[[], None]) -> None:
        """Strike at once, or just before or after Slack takes the next post."""
        slack = self._slack
        hook = self._rng.choice([None, slack.before_call, slack.after_call, slack.after_call])
        once = threading.Lock()

        def strike(call: Call | None = None) -> None:
            if (call is None or call.method == POST) and once.acquire(blocking=False):
                fault()
                self.counts[name] += 1

        if hook:
            hook(strike)
        else:
            strike()

    def _after(self, seconds: float, end: Callable[[], object]) -> None:
        ending = threading.Timer(seconds, end)
        ending.start()
        self._endings.append(ending)

    # Faults of what they depend on

    def take_slack_down(self) -> None:
        self._slack.clear()
        self._slack.server_error("*", sys.maxsize)
        self._slack.drop_sockets(abruptly=True)

    def bring_slack_back(self) -> None:
        self._slack.clear()

    def any_brief_one(self) -> None:
        slack = self._slack
        method = self._rng.choice([POST, POST, HISTORY])

        def revoke() -> None:
            slack.revoke_token()
            time.sleep(0.3)
            slack.restore_token()

        def lose_database() -> None:
            with self._lose_database():
                time.sleep(0.3)

        def refuse_texts() -> None:
            self._phone.status = 503
            self._after(1.5, partial(setattr, self._phone, "status", 200))

        kinds: dict[str, tuple[int, Callable[[], object]]] = {
            "429": (2, lambda: slack.rate_limit(method, 1)),
            "5xx": (4, lambda: slack.server_error(method, 2)),
            "dropped reply": (4, lambda: slack.drop_reply(POST)),
            "error after the write": (3, lambda: slack.error(POST, "internal_error", taken=True)),
            "change of speed": (2, lambda: slack.slow(0 if slack.delay else 0.5)),
            "dropped socket": (1, lambda: slack.drop_sockets(abruptly=True)),
            "revoked token": (1, revoke),
            "lost database": (1, lose_database),
            "refused texts": (2, refuse_texts),
        }
        [name] = self._rng.choices(list(kinds), [weight for weight, _ in kinds.values()])
        self.counts[name] += 1
        _, inject = kinds[name]
        inject()
