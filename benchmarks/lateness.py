"""How late reminders are, and what becomes of many deadlines in one second."""

import random
import time
from collections import Counter
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

from benchmarks import season
from benchmarks.acks import REQUESTS
from benchmarks.figures import Figure
from benchmarks.rig import Rig, percentile
from tests.postgres import Postgres
from workflows.core.runtime import real_clock

DUE, SECONDS, AT_ONCE = 200, 60, 300


def measure(folder: Path) -> Iterator[Figure]:
    with Rig(folder / "steady") as rig:
        season.fill(rig, REQUESTS)
        rig.start()
        rig.slack.wait_connected()
        begins = real_clock() + timedelta(seconds=2)
        rng = random.Random(1)
        added = rig.add(begins + timedelta(seconds=rng.random() * SECONDS) for _ in range(DUE))
        time.sleep(SECONDS + 5)
        due = {record.request: record.state.due.timestamp() for record in added}
        # Warnings about the season's other requests may share these posts.
        named = [(at, request) for at, requests in rig.reminders() for request in requests]
        late = [at - due[request] for at, request in named if request in due]
    p99 = percentile(late, 0.99)
    found = f"median {percentile(late, 0.5):.2f} s, p99 {p99:.2f} s, of {len(late)}"
    yield Figure("Reminder lateness", found, "p99 under 1 s", p99 < 1 and len(late) == DUE)

    with Postgres(durable=True) as server, server.database() as url, Rig(folder, url) as rig:
        for _ in range(2):
            rig.start()
        rig.slack.wait_connected(2)
        moment = real_clock() + timedelta(seconds=3)
        added = rig.add(moment + timedelta(seconds=n / AT_ONCE) for n in range(AT_ONCE))
        time.sleep(10)
        sent = rig.reminders()
    once = Counter(n for _, named in sent for n in named) == Counter(r.request for r in added)
    took = max(at for at, _ in sent) - moment.timestamp()
    found = f"{'each' if once else 'NOT each'} once, {len(sent)} messages, in {took:.1f} s"
    target = "each once, in at most 10"
    yield Figure(
        f"{AT_ONCE} deadlines in a second, two replicas", found, target, once and len(sent) <= 10
    )
