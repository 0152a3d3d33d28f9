"""Writes a list of request numbers in as few words as will do."""

from collections.abc import Iterable
from typing import Any

from workflows.core.records import Record


def in_brief(numbers: Iterable[str]) -> str:
    """Return `O-13 thru O-18, O-20`, which can also be typed back."""
    runs: list[list[str]] = []
    for number in numbers:
        if runs and number == _next_after(runs[-1][-1]):
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(map(_run_in_brief, runs))


def _next_after(number: str) -> str:
    stem = number.rstrip("0123456789")
    return f"{stem}{int(number.removeprefix(stem)) + 1}"


def _run_in_brief(run: list[str]) -> str:
    if len(run) > 2:
        return f"{run[0]} thru {run[-1]}"
    return ", ".join(run)


def named_together(records: Iterable[Record[Any]]) -> str:
    """Return the records' numbers, with each incident named once."""
    by_incident: dict[str, list[str]] = {}
    for record in records:
        if record.request:
            by_incident.setdefault(str(record.incident), []).append(record.request)
    return "; ".join(f"{in_brief(numbers)} on {name}" for name, numbers in by_incident.items())
