"""How soon a command is acked, beside an empty Bolt app, and with ten times the records."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from benchmarks import season
from benchmarks.figures import Figure
from benchmarks.rig import PEOPLE, Rig, percentile
from bot.service import Bot

REQUESTS, ROUNDS, WARM_UP = 200_000, 300, 10
LOOKUPS: dict[str, Callable[[int], str]] = {
    "due": lambda n: "due",
    "find (a request)": lambda n: f"find ID-BOF-{n + 1} O-{n % 20 + 1}",
    "find (an incident's name)": lambda n: f"find ridge {n + 100}",
    "define": lambda n: f"define {('DIVS', 'UTF', 'GACC', 'CIMT', 'strike team')[n % 5]}",
    "days": lambda n: f"days 7/{n % 28 + 1} extend 7",
    "rotation": lambda n: "rotation",
}


def ack_milliseconds(rig: Rig, line: str) -> float:
    """Send a command, and return the time from the workspace's sending it to the ack."""
    answer = rig.answer_to(rig.slack.person(PEOPLE[2].id), line)
    assert answer and "⛔" not in answer.shown and "Nothing at" not in answer.shown, answer
    return rig.slack.acks[-1].seconds * 1000


def idle_tick_milliseconds(*rigs: Rig) -> list[float]:
    """The median CPU time of a tick with nothing due, for each store."""
    times = {Bot(rig.runtime, rig.slack.bot_token, rig.slack.api_url): [] for rig in rigs}
    for bot in list(times) * 1000:
        began = time.thread_time()
        bot.tick()
        times[bot].append((time.thread_time() - began) * 1000)
    for bot in times:
        bot.stop()
    return [median(samples) for samples in times.values()]


def measure(folder: Path) -> Iterator[Figure]:
    with ExitStack() as stack:
        empty, usual, tenfold = (stack.enter_context(Rig(folder / name)) for name in "abc")
        season.fill(usual, REQUESTS)
        season.fill(tenfold, REQUESTS * 10)
        ticks = idle_tick_milliseconds(usual, tenfold)
        for rig, module in ((tenfold, "bot"), (usual, "bot"), (empty, "benchmarks.empty_app")):
            rig.start(module=module)
            rig.slack.wait_connected()
        time.sleep(5)  # each audits its store once it has connected
        times: dict[tuple[Rig, str], list[float]] = defaultdict(list)
        for n in range(WARM_UP + ROUNDS):  # in turns, so that any other load falls on all alike
            times[empty, "lookup"].append(ack_milliseconds(empty, "due"))
            for name, line in LOOKUPS.items():
                for rig in (usual, tenfold):
                    times[rig, name].append(ack_milliseconds(rig, line(n)))
        for n in range(WARM_UP + ROUNDS):
            times[empty, "write"].append(ack_milliseconds(empty, "due"))
            times[usual, "write"].append(
                ack_milliseconds(usual, f"utf MT-FNF-900000 O-{n + 1} DIVS")
            )
    p95 = {key: percentile(samples[WARM_UP:], 0.95) for key, samples in times.items()}
    yield Figure("p95 of the empty Bolt app", f"{p95[empty, 'lookup']:.1f} ms")
    targets = [(name, "lookup", 1) for name in LOOKUPS] + [("write", "write", 2)]
    for name, kind, most in targets:
        ratio = p95[usual, name] / p95[empty, kind]
        found = f"{p95[usual, name]:.1f} ms, {ratio:.2f} times the empty app's"
        yield Figure(f"p95 of {name}", found, f"at most {most} times", ratio <= most)
    for name in LOOKUPS:
        ratio = p95[tenfold, name] / p95[usual, name]
        found = f"{p95[tenfold, name]:.1f} ms, {ratio:.2f} times"
        yield Figure(f"Ten times the records: {name}", found, "at most 1.5 times", ratio <= 1.5)
    found = f"{ticks[0]:.2f} ms, then {ticks[1]:.2f} ms of CPU"
    yield Figure("Ten times the records: idle tick", found, "unchanged", ticks[1] < ticks[0] * 1.1)
