"""Measures the bot against its targets, over Socket Mode and the practice workspace.

    python -m benchmarks [acks] [crowd] [lateness] [lines]

It takes about eight minutes and 2 GB of disk, and exits 1 if a target is missed.
"""

import os
import platform
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import acks, crowd, lateness, long_lines

GROUPS = {
    "acks": acks.measure,
    "crowd": crowd.measure,
    "lateness": lateness.measure,
    "lines": long_lines.measure,
}


def main(names: list[str]) -> None:
    if not set(names) <= GROUPS.keys():
        sys.exit(__doc__)
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    missed = False
    for name in names or GROUPS:
        heading = name
        if hasattr(os, "getloadavg"):
            heading += f", load average {os.getloadavg()[0]:.1f}"
        print(f"\n{heading}", flush=True)
        with TemporaryDirectory(prefix="mobdesk-bench-") as folder:
            for figure in GROUPS[name](Path(folder)):
                print(f"  {figure}", flush=True)
                missed = missed or not figure.met
    if missed:
        sys.exit(1)


main(sys.argv[1:])
