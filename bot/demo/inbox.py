"""Stands in for a scheduled IROC report that is saved to a folder. The reports are made up."""

from datetime import timedelta
from pathlib import Path

from bot.demo.cast import OPENS
from workflows.core.runtime import Clock

SOURCE = {"import": "requests", "folder": "inbox", "every": "2s", "stale_after": "never"}
_REPORT = """\
Incident Number,Incident Name,Request Number,Catalog Item,Received,Status
NV-HTF-000318,Sage Hen,E-41,ENG6,07/15/2026 0842,{}
NV-HTF-000318,Sage Hen,E-42,DOZ2,07/15/2026 0851,{}
"""
_REPORTS = {
    "iroc-0900.csv": (timedelta(seconds=15), _REPORT.format("Pending", "Pending")),
    "iroc-0901.csv": (timedelta(seconds=75), _REPORT.format("Filled", "Pending")),
}


class Inbox:
    def __init__(self, settings_folder: Path, clock: Clock) -> None:
        self._folder = settings_folder / SOURCE["folder"]
        self._folder.mkdir(exist_ok=True)
        self._clock = clock

    def save_due_reports(self) -> None:
        for name, (after, report) in _REPORTS.items():
            file = self._folder / name
            if self._clock() >= OPENS + after and not file.exists():
                file.write_text(report, encoding="utf-8")
