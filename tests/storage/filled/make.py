"""Writes the store that every later mobdesk must open: the demo's day, with messages waiting.

    python -m tests.storage.filled.make

Run it once for each released schema, and keep the older files. All that is in them is made up.
"""

import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.demo import cast
from bot.demo.script import Script
from bot.demo.stage import Demo
from storage import records
from storage.schema import revisions
from workflows.core import audiences
from workflows.core.cards import card
from workflows.core.dispatching import queue_reminders
from workflows.core.replies import Attachment


def leave_messages_waiting(demo):
    """Some of every kind. The notices hold each sort of block that the demo's cards do."""
    office = demo.bot.office
    Script(office).line(cast.DANA, "utf MT-FNF-999999 O-1 received 50h ago")
    with Script(office).desk(cast.DANA) as desk:
        one_of_each = {one.kind.name: one for one in desk.records.where(records.column.is_open)}
        for record in one_of_each.values():
            desk.tell(audiences.user(cast.BEN.id), card(desk, record))
        desk.send_file(record, Attachment("made-up.bin", bytes(range(256))))
    queue_reminders(office)


def main():
    with TemporaryDirectory() as folder:
        demo = Demo(Path(folder))
        demo.workspace.clock.advance(timedelta(hours=3))
        demo.bot.settle()
        demo.stop()
        leave_messages_waiting(demo)
        demo.bot.office.database.close()
        with closing(sqlite3.connect(demo.bot.office.database.file)) as db:
            lines = ["-- Written by make.py. All people and incidents are made up.", *db.iterdump()]
    path = Path(__file__).with_name(f"{revisions()[-1]}.sql")
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"Wrote {path}")


if __name__ == "__main__":
    main()
