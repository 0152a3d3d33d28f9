"""Time to start, acks with fifty people at once and a slow Slack, and the peak memory."""

import random
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import count
from pathlib import Path
from statistics import median

from benchmarks import season
from benchmarks.acks import LOOKUPS, REQUESTS
from benchmarks.figures import Figure
from benchmarks.rig import PEOPLE, Rig, percentile
from practice import NoAnswer, NotPossible, User

SECONDS, STARTS = 60, 5
BUSY_PROCESSES, BRIEFS = 6, 8


def simulate_person(rig: Rig, until: float, first_fire: int, n: int) -> int:
    """Act as person `n` until the time is up, and return how many actions failed."""
    person = rig.slack.person(PEOPLE[n].id)
    rng = random.Random(n)
    numbers = count(1)
    fire = f"MT-FNF-{first_fire + n}"
    failed = 0
    told_before = len(person.ephemerals)

    def fill_in_a_form() -> None:
        person.command(f"/mob utf {fire}")
        person.fill({"Request number": f"E-{next(numbers)}"})
        if person.submit() and "Clock started" not in person.modal.shown:
            raise NoAnswer(person.modal.shown)
        person.close(everything=True)

    def start_and_fill() -> None:
        request = f"O-{next(numbers)}"
        if "Clock started" not in rig.answer_to(person, f"utf {fire} {request}").shown:
            raise NoAnswer(request)
        person.click(rig.answer_to(person, f"find {fire} {request}"), "Filled")

    def look_up() -> None:
        line = rng.choice(list(LOOKUPS.values()))
        rig.answer_to(person, line(rng.randrange(100)))

    while time.monotonic() < until:
        try:
            rng.choice([look_up, look_up, fill_in_a_form, start_and_fill, person.open_home])()
        except (NoAnswer, NotPossible, TimeoutError):
            failed += 1
        time.sleep(rng.random())
    refusals = ("Nothing was saved", "did not go through")
    replies = person.ephemerals[told_before:]
    return failed + sum(text in reply.shown for reply in replies for text in refusals)


def a_busy_minute(rig: Rig, name: str, first_fire: int) -> Iterator[Figure]:
    rig.slack.acks.clear()
    rig.slack.refusals.clear()
    with ThreadPoolExecutor(len(PEOPLE)) as pool:
        minute = partial(simulate_person, rig, time.monotonic() + SECONDS, first_fire)
        failed = sum(pool.map(minute, range(len(PEOPLE))))
    acks = [ack.seconds for ack in rig.slack.acks]
    late = sum(refusal.code == "operation_timeout" for refusal in rig.slack.refusals)
    found = f"{len(acks):,} acks, p95 {percentile(acks, 0.95):.2f} s, slowest {max(acks):.2f} s"
    yield Figure(name, found, "none over 3 s", not late)
    expired = sum("trigger" in refusal.code for refusal in rig.slack.refusals)
    found = f"{late} missed, {expired} expired triggers, {failed} failed"
    yield Figure("", found, "none", not (expired or failed))


def briefs_at_once(rig: Rig) -> Figure:
    def is_answered(user: User) -> bool:
        try:
            return bool(rig.answer_to(rig.slack.person(user.id), "brief").buttons)
        except (NoAnswer, TimeoutError):
            return False

    began = time.monotonic()
    with ThreadPoolExecutor(BRIEFS) as pool:
        answered = sum(pool.map(is_answered, PEOPLE[:BRIEFS]))
    found = f"{answered} acked and answered, in {time.monotonic() - began:.1f} s"
    return Figure(f"{BRIEFS} briefs at once", found, "all", answered == BRIEFS)


@contextmanager
def busy_processes() -> Iterator[None]:
    with ExitStack() as stack:
        for _ in range(BUSY_PROCESSES):
            spinning = subprocess.Popen([sys.executable, "-c", "while True: pass"])
            stack.enter_context(spinning)
            stack.callback(spinning.kill)
        yield


def peak_megabytes(pid: int) -> float | None:
    status = Path(f"/proc/{pid}/status")
    if not status.exists():
        return None
    peak = re.search(r"VmHWM:\s*(\d+)", status.read_text())
    return int(peak[1]) * 1024 / 1e6 if peak else None


def measure(folder: Path) -> Iterator[Figure]:
    with Rig(folder) as rig:
        season.fill(rig, REQUESTS)
        starts = []
        for attempt in range(STARTS + 1):
            began = time.monotonic()
            bot = rig.start()
            rig.slack.wait_connected()
            starts.append(time.monotonic() - began)
            if attempt < STARTS:
                bot.terminate()
                bot.wait()
                rig.slack.wait_for(lambda: not rig.slack.connections)
        del starts[0]  # it compiled the code, which an install does beforehand
        found = f"{median(starts):.2f} s, slowest of {STARTS} {max(starts):.2f} s"
        yield Figure("Start to connected", found, "under 2 s", max(starts) < 2)
        time.sleep(5)  # it builds its indexes and audits its store once it has connected
        rig.slack.faults.slow(1.0)
        yield from a_busy_minute(rig, "50 people, Slack at 1 s a call", 800_000)
        yield briefs_at_once(rig)
        with busy_processes():
            yield from a_busy_minute(
                rig, f"The same, beside {BUSY_PROCESSES} busy processes", 810_000
            )
        peak = peak_megabytes(bot.pid)
        if peak:
            yield Figure("Peak memory after that", f"{peak:.0f} MB", "under 150 MB", peak < 150)
            rig.slack.person(PEOPLE[0].id).command("/mob export incident MT-FNF-800000")
            rig.slack.wait_for(lambda: rig.slack.files, 60)
            yield Figure("And then a first PDF", f"{peak_megabytes(bot.pid):.0f} MB")
