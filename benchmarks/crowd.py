"""The start, then fifty people at once with a slow Slack, and the memory that it all took."""

import random
import re
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import count
from pathlib import Path
from statistics import median

from benchmarks import season
from benchmarks.acks import LOOKUPS, REQUESTS
from benchmarks.figures import Figure
from benchmarks.rig import PEOPLE, Rig, percentile
from practice import NoAnswer, NotPossible

SECONDS, STARTS = 60, 5


def work(rig: Rig, until: float, n: int) -> int:
    """One person's minute, with up to a second between acts. Gives how many acts failed."""
    person, chance, failed = rig.slack.person(PEOPLE[n].id), random.Random(n), 0
    numbers, fire = count(1), f"MT-FNF-{800_000 + n}"

    def fill_in_a_form() -> None:
        person.command(f"/mob utf {fire}")
        person.fill({"Request number": f"E-{next(numbers)}"})
        if person.submit() and "Clock started" not in person.modal.shown:
            raise NoAnswer(person.modal.shown)
        person.close(everything=True)

    def start_and_fill() -> None:
        request = f"O-{next(numbers)}"
        if "Clock started" not in person.command(f"/mob utf {fire} {request}").shown:
            raise NoAnswer(request)
        person.click(person.command(f"/mob find {fire} {request}"), "Filled")

    def look_up() -> None:
        person.command(f"/mob {chance.choice(list(LOOKUPS.values()))(chance.randrange(100))}")

    while time.monotonic() < until:
        try:
            chance.choice([look_up, look_up, fill_in_a_form, start_and_fill, person.open_home])()
        except (NoAnswer, NotPossible):
            failed += 1
        time.sleep(chance.random())
    refusals = ("Nothing was saved", "did not go through")
    return failed + sum(said in told.shown for told in person.ephemerals for said in refusals)


def peak_megabytes(pid: int) -> float | None:
    status = Path(f"/proc/{pid}/status")
    peak = status.exists() and re.search(r"VmHWM:\s*(\d+)", status.read_text())
    return int(peak[1]) * 1024 / 1e6 if peak else None


def measure(folder: Path) -> Iterator[Figure]:
    with Rig(folder) as rig:
        season.fill(rig, REQUESTS)
        starts = []
        for last in [False] * STARTS + [True]:
            began, bot = time.monotonic(), rig.start()
            rig.slack.wait_connected()
            starts.append(time.monotonic() - began)
            if not last:
                bot.terminate()
                bot.wait()
                rig.slack.wait_for(lambda: not rig.slack.connections)
        del starts[0]  # it compiled the code, which an install does beforehand
        found = f"{median(starts):.2f} s, slowest of {STARTS} {max(starts):.2f} s"
        yield Figure("Start to connected", found, "under 2 s", max(starts) < 2)
        time.sleep(5)  # it builds its indexes and audits its store once it has connected
        rig.slack.faults.slow(1.0)
        with ThreadPoolExecutor(len(PEOPLE)) as pool:
            minute = partial(work, rig, time.monotonic() + SECONDS)
            failed = sum(pool.map(minute, range(len(PEOPLE))))
        acks = [ack.seconds for ack in rig.slack.acks]
        found = f"{len(acks):,} acks, p95 {percentile(acks, 0.95):.2f} s, slowest {max(acks):.2f} s"
        late = [one for one in rig.slack.refusals if one.code == "operation_timeout"]
        yield Figure("50 people, Slack at 1 s a call", found, "none over 3 s", not late)
        expired = sum("trigger" in one.code for one in rig.slack.refusals)
        found = f"{expired} expired triggers, {failed} failed acts"
        yield Figure("", found, "none", not (expired or failed))
        if peak := peak_megabytes(bot.pid):
            yield Figure("Peak memory after that", f"{peak:.0f} MB", "under 150 MB", peak < 150)
            rig.slack.person(PEOPLE[0].id).command("/mob export incident MT-FNF-800000")
            rig.slack.wait_for(lambda: rig.slack.files, 60)
            yield Figure("And then a first PDF", f"{peak_megabytes(bot.pid):.0f} MB")
