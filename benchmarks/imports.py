"""How long `mobdesk import requests` takes, and how much memory, on made-up reports.

    python benchmarks/imports.py [ROWS ...]

Each figure is one whole process on a new SQLite file. It fails if 200,000 rows take 30 s or
400 MB, or if a row takes over 1.5 times as long in the largest report as in the smallest.
"""

import csv
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
HEADINGS = [
    *("Incident Number", "Incident Name", "Request Number"),
    *("Position", "Received", "Needed", "Status"),
]
TARGET_ROWS, TARGET_SECONDS, TARGET_MB = 200_000, 30, 400


def report(rows: int, status: str) -> Iterator[list[str | datetime]]:
    """Rows for the slowest case: each request has its own time, and needs reminders if open."""
    start = datetime.fromisoformat("2026-04-01")
    for n in range(rows):
        received = start + timedelta(minutes=n % 200_000)
        incident = [f"MT-FNF-{n // 40:06}", f"Made-up fire {n // 40}"]
        request = [f"{'OECA'[n % 4]}-{n % 40 + 1}", ("DIVS", "ENGB", "CRW1", "HE2S")[n % 4]]
        yield [*incident, *request, received, received + timedelta(days=3), status]


def write_csv(path: Path, rows: int, status: str = "Open") -> Path:
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(HEADINGS)
        for row in report(rows, status):
            writer.writerow(f"{c:%m/%d/%Y %H%M}" if isinstance(c, datetime) else c for c in row)
    return path


def write_xlsx(path: Path, rows: int) -> Path:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(HEADINGS)
    for row in report(rows, "Open"):
        sheet.append(row)
    book.save(path)
    return path


def measure(label: str, store: Path, *arguments: str | Path) -> tuple[float, float]:
    """Run mobdesk with these arguments, then print and return its seconds and peak megabytes."""
    if sys.platform == "win32":
        sys.exit("This benchmark needs Linux or macOS, to read a process's peak memory.")
    settings = {"MOBDESK_CONFIG": "app.yaml", "MOBDESK_DATABASE_URL": f"sqlite:///{store}"}
    command = [sys.executable, "-m", "bot", *map(str, arguments), "--now", "2026-09-01T00:00Z"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    began = time.perf_counter()
    process = subprocess.Popen(command, cwd=ROOT, env=os.environ | settings, **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    if status:
        sys.exit(f"Failed: {' '.join(command)}")
    megabytes = usage.ru_maxrss / 1e6
    if sys.platform != "darwin":  # macOS counts bytes, and Linux kibibytes
        megabytes *= 1024
    cpu = usage.ru_utime + usage.ru_stime
    print(f"{label:<44}{seconds:7.1f} s{cpu:7.1f} s CPU{megabytes:6.0f} MB", flush=True)
    return seconds, megabytes


def main(sizes: list[int]) -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        results = {}
        for rows in sizes:
            store = folder / f"{rows}.db"
            file = write_csv(folder / "report.csv", rows)
            results[rows] = measure(f"{rows:,} new, CSV", store, "import", "requests", file)
        measure(f"{rows:,} again, unchanged", store, "import", "requests", file)
        filled = write_csv(folder / "filled.csv", rows, "Filled")
        measure(f"{rows:,} again, all now filled", store, "import", "requests", filled)
        measure(f"{rows:,} exported as JSON", store, "export", "requests", "--format", "json")
        workbook = write_xlsx(folder / "report.xlsx", rows)
        measure(f"{rows:,} new, xlsx", folder / "xlsx.db", "import", "requests", workbook)
    seconds, megabytes = results.get(TARGET_ROWS, (0, 0))
    if seconds >= TARGET_SECONDS or megabytes >= TARGET_MB:
        sys.exit(f"{TARGET_ROWS:,} rows must take under {TARGET_SECONDS} s and {TARGET_MB} MB.")
    if results[rows][0] / rows > 1.5 * results[sizes[0]][0] / sizes[0]:
        sys.exit("The time is not linear in the rows.")


if __name__ == "__main__":
    main(sorted(map(int, sys.argv[1:])) or [50_000, 100_000, TARGET_ROWS])
