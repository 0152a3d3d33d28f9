import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import benchmarks.soak
from benchmarks.soak.run import soak
from tests.postgres import Postgres


def main() -> None:
    parser = argparse.ArgumentParser(description=benchmarks.soak.__doc__)
    for name, default in (("seed", 1), ("reminders", 2_000), ("seconds", 150)):
        parser.add_argument(f"--{name}", type=int, default=default)
    given = parser.parse_args()
    with Postgres(durable=True) as server, TemporaryDirectory() as name:
        folder = Path(name)
        outcome = soak(server, folder, given.seed, given.reminders, given.seconds)
        print(outcome)
        if not outcome.passed:
            print(outcome.lost, outcome.repeated, outcome.sent_though_closed, sep="\n")
            sys.exit((folder / "log").read_text())


if __name__ == "__main__":
    main()
