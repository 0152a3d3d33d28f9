import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from datetime import timedelta

import pytest

from bot.delivery.attempt import LEASE
from bot.demo.cast import OVERHEAD
from bot.slack import request_executor
from storage import records
from storage.database import UNAVAILABLE, Database, DatabaseBusy, lock_timeout
from tests.support.delivery import POST, due_soon, replica, retry, waiting


@contextmanager
def locked(world):
    """As a long import in another process would."""
    with closing(Database(world.url)) as other, other.write() as db:
        list(records.where(db, lock=True))
        yield


@pytest.fixture
def lost(world, store, request):
    @contextmanager
    def moved_away(file):
        aside = file.rename(file.with_suffix(".aside"))
        yield
        aside.rename(file)

    database = world.runtime.database
    if store == "sqlite":
        return moved_away(database.file)
    return request.getfixturevalue("postgres").lost(database.url.database)


def test_a_locked_database_still_answers_lookups_and_refuses_a_write_in_time(
    world, dana, monkeypatch
):
    monkeypatch.setattr(request_executor, "LOCK_SECONDS", 0.1)
    due_soon(world, "O-1", minutes=30)
    with locked(world):
        assert "O-1" in dana.mob("due").shown
        dana.click(world.card(OVERHEAD), "Filled")
        assert "Nothing was saved" in dana.told.shown
    dana.click(world.card(OVERHEAD), "Filled")
    assert len(world.history(world.card(OVERHEAD))) == 2


@pytest.mark.stores("sqlite")
def test_a_reminder_that_falls_due_under_a_lock_goes_when_it_lifts(world):
    due_soon(world, "O-1")
    world.clock.advance(timedelta(minutes=1))
    with locked(world), lock_timeout(0), pytest.raises(DatabaseBusy):
        world.bot.tick()
    world.bot.settle()
    assert len(world.reminders(OVERHEAD)) == 1


def test_a_lost_database_fails_health_and_the_bot_goes_on_when_it_is_back(world, lost):
    world.expects_errors = True
    due_soon(world, "O-1")
    dana = world.slack.person("U0DANA")
    with lost:
        world.clock.advance(timedelta(minutes=1))
        assert "did not go through" in dana.command("/mob utf MT-FNF-567 O-2").shown
        with pytest.raises(UNAVAILABLE):
            world.bot.tick()
        assert "The database cannot be read." in world.bot.health.problems()
    world.bot.tick()
    world.bot.settle()
    assert len(world.reminders(OVERHEAD)) == 1 and world.bot.health.problems() == []


def test_a_database_lost_between_a_post_and_its_record_repeats_nothing(world, lost):
    due_soon(world, "O-1")
    world.slack.faults.after_call(lambda call: lost.__enter__())
    with pytest.raises(UNAVAILABLE):
        world.advance(minutes=1)
    world.slack.faults.clear()
    lost.__exit__(None, None, None)
    retry(world, 1)
    assert len(world.reminders(OVERHEAD)) == 1 and waiting(world) == []


def test_a_slow_send_keeps_its_lease(world):
    due_soon(world, "O-1")
    other = replica(world)

    def dawdle(call):
        world.slack.faults.clear()
        for _ in range(3):
            world.clock.advance(LEASE / 2)
            world.bot.outbox_worker.renew_leases()
            other.settle()

    world.slack.faults.before_call(dawdle)
    world.advance(minutes=1)
    other.stop()
    assert len(world.reminders(OVERHEAD)) == 1 and waiting(world) == []


def test_a_worker_that_stalled_past_its_lease_does_not_post(world):
    due_soon(world, "O-1")
    world.slack.faults.server_error(POST, channel=OVERHEAD.id)
    world.advance(minutes=1)
    other = replica(world)

    def stall(call):  # it has just read the history, and found nothing there
        world.slack.faults.clear()
        world.clock.advance(LEASE)
        other.settle()

    world.slack.faults.after_call(stall)
    world.advance(seconds=1)
    other.stop()
    assert len(world.reminders(OVERHEAD)) == 1 and waiting(world) == []


@pytest.mark.stores("postgresql")
def test_the_outbox_worker_gives_way_to_an_action_that_locks_in_another_order(world, postgres):
    first, second = due_soon(world, "O-1", "O-2")
    world.clock.advance(timedelta(minutes=1))
    blocked = "SELECT count(*) FROM pg_locks WHERE NOT granted"
    with ThreadPoolExecutor(1) as pool, world.context(writes=True) as ctx:
        ctx.log(ctx.records.get(second), "noted")
        sending = pool.submit(world.bot.settle)
        while not (postgres.run(blocked).fetchone()[0] or sending.done()):
            pass
        ctx.log(ctx.records.get(first), "noted")
    sending.result()
    retry(world, 1)
    assert len(world.reminders(OVERHEAD)) == 1 and waiting(world) == []


def test_work_that_is_committed_while_the_bot_stops_is_acked(world):
    committed, dana = threading.Event(), world.slack.person("U0DANA")

    def hold_until_stopping():
        committed.set()
        while world.bot._reception.is_open:
            pass

    world.runtime.database.after_write = hold_until_stopping
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(dana.command, "/mob utf MT-FNF-567 O-1")
        committed.wait(10)
        world.bot.stop()
    assert "Clock started" in answer.result().shown
    world.restart()
    assert len(world.cards(OVERHEAD)) == 1


def test_a_write_wakes_the_outbox_worker_without_a_tick(world, monkeypatch):
    monkeypatch.setattr(world.bot, "tick", lambda: None)
    world.bot.start_ticking()
    world.slack.person("U0DANA").command("/mob utf MT-FNF-567 O-1")
    assert world.slack.wait_for(lambda: world.cards(OVERHEAD))


def test_a_form_sent_while_the_database_is_lost_keeps_what_was_typed(world, dana, lost):
    world.expects_errors = True
    dana.mob("utf MT-FNF-567 O-1")
    dana.click(world.card(OVERHEAD), "Add a note")
    dana.fill({"Note": "Called the sending unit twice"})
    with lost:
        assert "did not go through" in str(world.slack.person(dana.id).submit().errors)
    assert dana.send() is None
    assert "Called the sending unit twice" in world.history(world.card(OVERHEAD))[-1]
