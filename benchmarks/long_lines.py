"""The slowest answer to a line of 4,000 characters, and a longer run of random lines."""

import random
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from time import process_time

from benchmarks.figures import Figure
from bot.config import STARTER, load_settings
from commands.registry import load_registry
from commands.router import Caller, Router
from storage.database import Database
from workflows.core.declarations import Command
from workflows.core.parsing.cleaning import LONGEST_LINE
from workflows.core.people import TERMINAL
from workflows.core.runtime import Runtime

MOST_MS = 100
RANDOM_LINES = 40  # for each command
# Each is repeated to fill a line. The long ones stay under the reader's limit on words.
_FILLS = ["a ", "1 ", "*a ", "O-1, ", "7/14 1400 ", "x" * 99 + " ", "1" * 30 + " ", "1-" * 20 + " "]


def _filled(name: str, fill: str) -> str:
    return f"{name} {fill * LONGEST_LINE}"[:LONGEST_LINE]


def measure(folder: Path) -> Iterator[Figure]:
    database = Database(f"sqlite:///{folder / 'lines.db'}")
    runtime = Runtime(load_settings(STARTER), load_registry(), database, lambda: datetime.now(UTC))
    router = Router(runtime)
    caller = Caller(TERMINAL, center=runtime.settings.centers[0].unit)

    def milliseconds(line: str) -> float:
        """CPU time, the better of two tries. A line that crashes ends the run."""
        tries = []
        for _ in range(2):
            started = process_time()
            router.line(caller, line)
            tries.append((process_time() - started) * 1000)
        return min(tries)

    commands = runtime.registry.all(Command)
    lines = [_filled("what", fill) for fill in _FILLS]
    chance = random.Random(1)
    for command in commands:
        words = [word for example in command.examples for word in example.split()[1:]] or ["a"]
        lines += [_filled(command.name, fill) for fill in _FILLS]
        lines.append(f"{command.name} {' '.join(chance.choices(words, k=140))}"[:LONGEST_LINE])
        for _ in range(RANDOM_LINES):
            picked = chance.choices([*words, *_FILLS[:5]], k=chance.randint(1, 8))
            router.line(caller, " ".join([command.name, *picked]))
    yield Figure("Random lines with no traceback", f"{len(commands) * RANDOM_LINES:,}")
    slowest, line = max((milliseconds(line), line) for line in lines)
    found = f"{slowest:.0f} ms ({line[:24]}…)"
    yield Figure(f"Slowest of {len(lines)} long lines", found, f"{MOST_MS} ms", slowest <= MOST_MS)
    yield Figure("A line of 10 MB, refused", f"{milliseconds('log ' + 'a ' * 5_000_000):.0f} ms")
    database.close()
