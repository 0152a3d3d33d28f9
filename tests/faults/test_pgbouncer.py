import os
import shutil
import socket
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import make_url

from bot.demo.cast import OVERHEAD
from storage.backup import back_up
from storage.database import Database
from tests.support.delivery import FRIDAY, due_soon, waiting

PGBOUNCER = shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")
pytestmark = pytest.mark.skipif(not PGBOUNCER, reason="needs pgbouncer")


@pytest.fixture
def pooled_url(postgres):
    """An empty database behind PgBouncer, which has three sessions to share by transaction."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with postgres.database(migrated=False) as url, tempfile.TemporaryDirectory() as folder:
        target = make_url(url)
        settings = Path(folder) / "pgbouncer.ini"
        settings.write_text(
            f"[databases]\nstore = host={target.query['host']} dbname={target.database} "
            f"user=postgres\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\n"
            "unix_socket_dir =\nauth_type = any\npool_mode = transaction\n"
            "default_pool_size = 3\nserver_round_robin = 1\n"
        )
        as_user = ["-u", "nobody"] if os.geteuid() == 0 else []  # it will not run as root
        command = [PGBOUNCER, *as_user, settings]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as pooler:
            try:
                assert any("process up" in line for line in pooler.stderr)
                yield f"postgresql://postgres@127.0.0.1:{port}/store"
            finally:
                pooler.kill()


@pytest.mark.stores("sqlite")  # it brings its own database
def test_it_migrates_saves_reminds_and_backs_up_behind_pgbouncer(pooled_url, make_world, tmp_path):
    world = make_world(pooled_url, now=FRIDAY)
    requests = [f"O-{number}" for number in range(1, 17)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda request: due_soon(world, request, settle=False), requests))
    world.advance(minutes=1)
    [digest] = world.reminders(OVERHEAD)
    assert "16 reminders" in digest.shown and waiting(world) == []
    with closing(Database(pooled_url)) as database:
        assert back_up(database, tmp_path / "backup.db")["records"] == 16
        with database.read() as db:
            assert db.exec_driver_sql("SHOW lock_timeout").scalar() == "0"
            assert not db.exec_driver_sql("SELECT 1 FROM pg_prepared_statements").all()
