"""Feeds the import engine damaged files, and files built to be slow or large.

    python -m benchmarks.fuzz_files [ROUNDS [SEED]]

It fails on anything but a result or a refusal, if one file takes over 15 s of CPU, or if the
process outgrows the memory that an upload is allowed.
"""

import random
import resource
import sys
import time
from collections.abc import Iterator
from datetime import UTC, datetime
from tempfile import TemporaryDirectory

from storage.files import UPLOAD
from tests.support.damaged_files import ORIGINALS, damaged, preview
from tests.support.world import open_runtime

MOST_SECONDS = 15
NOW = datetime(2026, 7, 15, 18, tzinfo=UTC)


def filling(piece: str) -> str:
    return piece * ((UPLOAD.size - 100_000) // len(piece))


def oversized() -> Iterator[tuple[str, str, str]]:
    """Yield files just under the size limit: a name, the import, and the text."""
    table = "<dataSet><dataTable>{}</dataTable></dataSet>"
    fields = "".join(f"<F{n}>1</F{n}>" for n in range(900))
    header = f"<row><AID>1</AID>{fields}</row></dataTable><dataTable>"
    wide = ",".join(f"attr_Date {n}" for n in range(1000))
    yield "empty objects", "incidents", f"[{filling('{},')}{{}}]"
    yield "empty lists", "incidents", f'{{"features":[{filling("[],")}[]]}}'
    yield "nested JSON", "incidents", filling('{"a":')
    yield "a long perimeter", "incidents", f'[{{"geometry":[{filling("[1.5,2.5],")}1]}}]'
    yield "nested XML", "requests", "<dataSet>" + filling("<dataTable>")
    yield "empty XML rows", "requests", table.format(filling("<row/>"))
    yield "a wide join", "requests", table.format(header + filling("<row><AID>1</AID></row>"))
    yield (
        "a long joined value",
        "requests",
        table.format(
            f"<row><AID>1</AID><B>{'x' * 100_000}</B></row></dataTable><dataTable>"
            + "<row><AID>1</AID></row>" * 20_000
        ),
    )
    yield "entities", "requests", '<!DOCTYPE d [<!ENTITY a "x">]>' + table.format(filling("&a;"))
    yield "only sections", "requests", "Req #,Received\n" + filling("OPEN\n")
    yield "wide headings", "incidents", f"{wide}\n" * 500
    yield "wide, on its side", "requests", f"Inc #{filling(',1')}\nReq #,1\nStatus,1"
    yield "dashes", "rotation", "Week,1\n" + ("1-" * 49 + ",A\n") * 20_000


def main(rounds: int = 2000, seed: int = 1) -> None:
    chance = random.Random(seed)
    slowest = 0.0
    with TemporaryDirectory() as folder:
        runtime = open_runtime(f"sqlite:///{folder}/fuzz.db", lambda: NOW)
        runtime.database.open()
        with runtime.context(runtime.settings.centers[0]) as ctx:

            def timed(what: str, data: bytes) -> tuple[bool, float]:
                began = time.process_time()
                try:
                    return preview(ctx, what, data), time.process_time() - began
                except Exception:
                    print(f"This file of {what} broke the reader: {data[:1000]!r}")
                    raise

            for name, (what, text) in ORIGINALS.items():
                results = [timed(what, damaged(text, chance)) for _ in range(rounds)]
                read = sum(was_read for was_read, _ in results)
                slowest = max(slowest, *(seconds for _, seconds in results))
                print(f"{name:<22}{read:6,} of {rounds:,} still read", flush=True)
            for name, what, text in oversized():
                seconds = timed(what, text.encode())[1]
                slowest = max(slowest, seconds)
                print(f"{name:<22}{seconds:6.1f} s", flush=True)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    if sys.platform != "darwin":  # macOS counts bytes, and Linux kibibytes
        peak *= 1024
    print(f"The slowest file took {slowest:.1f} s, and the process {peak / 1e6:.0f} MB.")
    if slowest > MOST_SECONDS or peak > UPLOAD.memory:
        sys.exit(f"The limits are {MOST_SECONDS} s and {UPLOAD.memory / 1e6:.0f} MB.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
