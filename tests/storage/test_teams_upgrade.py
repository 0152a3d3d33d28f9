"""A store from before teams had ids: its records find their teams, and none is dropped."""

import json
import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path

from bot.demo import cast
from storage import backup
from storage.database import Database
from workflows.core.jobs import JobRunner, plan_jobs

DUMP = Path(__file__).with_name("filled") / "0001-all-types.sql"


def rename(old, name, to):
    rows = old.execute("SELECT id, state FROM records WHERE kind = 'assignment'").fetchall()
    [(record_id, state)] = [(n, json.loads(s)) for n, s in rows if json.loads(s)["name"] == name]
    changed = json.dumps(state | {"name": to})
    old.execute("UPDATE records SET state = ? WHERE id = ?", (changed, record_id))
    return record_id


def test_teams_are_linked_and_a_coordinator_is_told_once(database_url, make_world, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as old:
        old.executescript(DUMP.read_text(encoding="utf-8"))
        corrected = rename(old, "Practice Team 7", "Practice Team Seven")
        rename(old, "Team Hemlock", "TEAM PINON")
        old.commit()
    with closing(Database(database_url)) as database:
        backup.restore(database, tmp_path / "old.db")

    world = make_world(now=cast.OPENS + timedelta(hours=4), slack=False)
    [team] = world.ask("teams Practice Team 7")["data"]["teams"]
    assert (team["status"], team["assignment"]) == ("committed", corrected)
    world.terminal.send_form("teams.add", name="Team Fir", area="NR")
    for _ in range(2):
        plan_jobs(world.runtime)
        JobRunner(world.runtime).run_due()
    with world.context() as ctx:
        payloads = ctx.db.exec_driver_sql("SELECT CAST(payload AS TEXT) FROM outbox").scalars()
        [notice] = [text for text in payloads if "disagree about where a team is" in text]
    assert all(words in notice for words in (cast.CORA.id, "Bear Wallow", "Cinder Butte"))
