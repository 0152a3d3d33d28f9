import multiprocessing
import signal
from contextlib import nullcontext
from itertools import count

import pytest

from bot.delivery.attempt import LEASE
from bot.demo.cast import CORA, OVERHEAD
from storage import log
from storage.database import Database
from storage.schema import revisions
from tests.faults import child_processes
from tests.support.delivery import due_soon, send_file, waiting

pytestmark = pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="needs kill -9")


@pytest.fixture(scope="module")
def processes():
    """Forked from one that has imported everything, so that each starts at once."""
    context = multiprocessing.get_context("forkserver")
    dialects = ["sqlalchemy.dialects.postgresql.psycopg", "psycopg", "alembic.command"]
    context.set_forkserver_preload([child_processes.__name__, *dialects])
    return context


def test_kill_9_between_any_two_steps_loses_nothing_and_repeats_nothing(world, processes):
    for step in count():
        request = f"O-{step + 1}"
        [record] = due_soon(world, request, minutes=0, settle=False)
        send_file(world, record)
        told = world.url, world.slack.api_url, world.slack.bot_token, world.clock.now(), step
        process = processes.Process(target=child_processes.deliver, args=told)
        process.start()
        process.join()
        world.advance(seconds=LEASE.total_seconds())
        sent = world.reminders(OVERHEAD), world.cards(OVERHEAD), world.slack.files
        assert [len(each) for each in sent] == [step + 1] * 3, f"killed at step {step}"
        assert len(world.slack.thread(world.card(OVERHEAD))) == 2 and waiting(world) == []
        with world.context() as ctx:
            logged = [entry.action for entry in log.where(ctx.db, log.column.record_id == record)]
        rung = "told Cora Diaz, on duty, by direct message"
        assert sorted(logged) == ["escalated", "started the clock", rung]
        assert len(world.posts(CORA, "personal")) == step + 1
        if process.exitcode != -child_processes.SIGKILL:
            break
    assert process.exitcode == 0 and step > 20


def test_replicas_that_start_together_migrate_once(store, processes, tmp_path, request):
    new = nullcontext(f"sqlite:///{tmp_path / 'new.db'}")
    if store == "postgresql":
        new = request.getfixturevalue("postgres").database(migrated=False)
    with new as url:
        together = processes.Barrier(4)
        replicas = [
            processes.Process(target=child_processes.migrate, args=(url, together))
            for _ in range(4)
        ]
        for one in replicas:
            one.start()
        for one in replicas:
            one.join()
        assert [one.exitcode for one in replicas] == [0] * 4
        assert Database(url).revision() == revisions()[-1]
