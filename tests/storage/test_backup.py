import sqlite3
import threading
from contextlib import closing
from itertools import count

import pytest
from sqlalchemy import select

from bot.demo.cast import OVERHEAD
from storage.database import Database
from storage.tables import metadata
from tests.support.delivery import FRIDAY, due_soon, send_file


@pytest.fixture
def using(monkeypatch):
    return lambda url: monkeypatch.setenv("MOBDESK_DATABASE_URL", url)


@pytest.fixture(params=["to-sqlite", "to-postgresql"])
def new_url(request, tmp_path):
    if request.param == "to-sqlite":
        yield f"sqlite:///{tmp_path / 'new.db'}"
    else:
        with request.getfixturevalue("postgres").database(migrated=False) as url:
            yield url


def everything(url):
    """Less the one column that a restore changes."""
    with closing(Database(url)) as database, database.read() as db:
        return {
            name: db.execute(
                select(*(c for c in table.c if c.name != "unsure_since")).order_by(
                    *table.primary_key
                )
            ).all()
            for name, table in metadata.tables.items()
        }


def test_a_store_moves_whole_between_any_two_databases(make_world, mobdesk, using, new_url):
    world = make_world(now=FRIDAY)
    [record] = due_soon(world, "O-1")
    due_soon(world, "O-2", settle=False)
    send_file(world, record)
    using(world.url)
    assert "2 records and 3 log entries" in mobdesk("backup", "copy.db").out
    before = everything(world.url)
    world.bot.settle()
    using(new_url)
    assert mobdesk("restore", "copy.db").status == 0
    assert everything(new_url) == before

    world.url = new_url
    world.restart(minutes=1)
    assert len(world.cards(OVERHEAD)) == 2  # the card that was waiting had gone out since
    assert "2 reminders" in world.reminders(OVERHEAD)[0].shown
    assert world.ask("utf MT-FNF-568 O-3")["data"]["id"] == 3
    world.bot.stop()


def test_a_backup_taken_during_writes_is_of_one_moment(direct, database_url, mobdesk, using):
    stop = threading.Event()

    def write():
        for n in count(2):
            if stop.is_set() or not direct.ask(f"utf MT-FNF-567 O-{n}")["ok"]:
                return

    direct.ask("utf MT-FNF-567 O-1")
    using(database_url)
    (writer := threading.Thread(target=write)).start()
    done = mobdesk("backup", "copy.db")
    stop.set()
    writer.join()
    copy = everything("sqlite:///copy.db")
    assert done.status == 0 and len(copy["records"]) == len(copy["log"]) == len(copy["reminders"])


def test_nothing_is_written_over_unasked(direct, database_url, mobdesk, using):
    direct.ask("utf MT-FNF-567 O-1")
    using(database_url)
    assert [mobdesk("backup", "copy.db").status for _ in range(2)] == [0, 2]
    assert mobdesk("backup", "copy.db", "--replace").status == 0
    direct.ask("utf MT-FNF-567 O-2")
    before, refused = everything(database_url), mobdesk("restore", "copy.db")
    assert refused.status == 2 and "never writes over" in refused.err
    assert everything(database_url) == before


def test_a_store_that_a_bot_only_started_on_can_be_restored_to(world, make_world, mobdesk, using):
    old = make_world("sqlite:///old.db", slack=False)
    old.ask("utf MT-FNF-567 O-1")
    old.stop()
    using(world.url)
    assert mobdesk("restore", "old.db").status == 0
    assert world.ask("due")["data"]["total"] == 1


def test_a_wrong_file_is_refused_and_leaves_nothing_behind(mobdesk, using, tmp_path):
    assert "no database" in mobdesk("backup", "copy.db").err
    mobdesk("init")
    mobdesk("ask", "utf MT-FNF-567 O-1")
    assert "the database itself" in mobdesk("backup", "mobdesk.db", "--replace").err
    assert mobdesk("backup", "nowhere/copy.db").status == mobdesk("backup", ".").status == 2
    mobdesk("backup", "copy.db")
    whole = (tmp_path / "copy.db").read_bytes()
    for name, content in {"empty": b"", "text": b"a,b\n" * 99, "cut": whole[:40_000]}.items():
        (tmp_path / name).write_bytes(content)
    with closing(sqlite3.connect("other")) as other:
        other.execute("CREATE TABLE records (id)")
    using("sqlite:///new.db")
    for name in ("empty", "text", "cut", "other", "missing"):
        done = mobdesk("restore", name)
        assert done.status == 2 and "backup" in done.err, name
    assert not list(tmp_path.glob("new.db*")) and not list(tmp_path.glob(".mobdesk*"))
