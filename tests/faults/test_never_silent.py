"""A clock that is set, a replica that freezes, and a store that takes no writes."""

import threading
from contextlib import closing, contextmanager
from datetime import timedelta

import pytest
from sqlalchemy import event

from bot.delivery.attempt import LEASE
from bot.delivery.outbox_worker import OutboxWorker
from bot.demo.cast import ADA, OVERHEAD, TEAMS
from bot.slack.api import Slack
from bot.ticker import Ticker
from storage import database, reminders, tables, ticks
from storage.database import UNAVAILABLE, Database, lock_timeout
from tests.support.delivery import FRIDAY, POST, due_soon, retry
from tests.support.world import open_runtime
from workflows.core.reminders.audit import audit

HOUR = timedelta(hours=1)


def test_the_ticker_goes_on_after_a_failure_and_logs_it_once(caplog):
    runs, enough = [], threading.Event()

    def job():
        runs.append(1)
        if len(runs) == 3:
            enough.set()
        raise ZeroDivisionError

    ticker = Ticker()
    ticker.every(0, job)
    assert enough.wait(10)
    ticker.stop()
    assert len(caplog.records) == 1
    caplog.clear()


@pytest.mark.stores("sqlite")
def test_a_last_reminder_is_not_planned_again_after_the_clock_is_set_back(make_world):
    world = make_world(now=FRIDAY, reminders={"utf": {"after": [], "every": None}})
    due_soon(world, "O-1")
    world.advance(minutes=1)
    world.restart(hours=-1)
    world.advance(hours=1)
    assert len(world.reminders(OVERHEAD)) == 1


@pytest.mark.stores("sqlite")
def test_a_clock_set_back_while_a_last_reminder_is_on_its_way_repeats_nothing(make_world):
    world = make_world(now=FRIDAY, reminders={"utf": {"after": [], "every": None}})
    due_soon(world, "O-1")

    def set_back(call):
        if call.args.get("channel") == OVERHEAD.id:
            world.clock.set(FRIDAY)

    world.slack.faults.after_call(set_back)
    world.advance(minutes=1)
    world.slack.faults.clear()
    audit(world.runtime)
    world.advance(minutes=2)
    assert len(world.reminders(OVERHEAD)) == 1


def test_the_thursday_notice_is_not_repeated_after_the_clock_is_set_back(make_world):
    world = make_world(now=FRIDAY - timedelta(hours=36, minutes=5))  # Wednesday 2355 in Boise
    world.advance(minutes=10)
    world.restart(hours=-1)
    world.advance(hours=1)
    assert sum("has turned" in notice.shown for notice in world.notices(TEAMS)) == 1


def test_a_clock_set_back_neither_stops_a_waiting_reminder_nor_repeats_it(world):
    due_soon(world, "O-1")
    world.slack.faults.server_error(POST, channel=OVERHEAD.id)
    world.advance(minutes=1)
    world.advance(hours=-1)
    assert len(world.reminders(OVERHEAD)) == 1
    due_soon(world, "O-2")
    world.advance(minutes=1)
    world.bot.tick()
    assert "O-2" in world.reminders(OVERHEAD)[1].shown and world.bot.health.problems() == []
    world.restart()
    world.run_for(timedelta(minutes=20), hours=1)
    assert sum("O-1" in post.shown for post in world.reminders(OVERHEAD)) == 1


@pytest.mark.parametrize("step", [HOUR, -HOUR])
@pytest.mark.stores("sqlite")
def test_a_replica_whose_clock_is_set_leaves_a_live_lease_alone(world, step):
    error = timedelta()
    runtime = open_runtime(world.url, lambda: world.now + error)
    vars(runtime)["steady_clock"] = world.clock.now
    other = OutboxWorker(runtime, Slack(world.slack.bot_token, world.slack.api_url), paced=False)
    other.settle()

    def set_the_other_clock(call):
        nonlocal error
        world.slack.faults.clear()
        error = step
        other.settle()

    world.slack.faults.before_call(set_the_other_clock)
    due_soon(world, "O-1", minutes=300)
    other.stop()
    runtime.database.close()
    assert len(world.cards(OVERHEAD)) == 1


@pytest.mark.parametrize("error", [HOUR, -HOUR])
def test_a_dead_workers_lease_lapses_on_time_whatever_its_clock_said(world, error):
    due_soon(world, "O-1", minutes=30, settle=False)
    with world.runtime.database.write() as db:
        db.execute(tables.outbox.update().values(leased_until=world.now + error + LEASE))
    world.advance(seconds=0)
    assert world.cards(OVERHEAD) == []
    world.advance(seconds=LEASE.total_seconds())
    assert len(world.cards(OVERHEAD)) == 1


@pytest.mark.stores("postgresql")
def test_a_replica_frozen_while_it_queues_reminders_is_cut_off_within_a_lease(
    world, postgres, monkeypatch
):
    assert timedelta(seconds=database.FROZEN_AFTER) < LEASE
    due_soon(world, "O-1")
    world.clock.advance(timedelta(minutes=1))
    with closing(Database(world.url)) as frozen, pytest.raises(UNAVAILABLE):  # noqa: SIM117
        with monkeypatch.context() as patch, lock_timeout(10):
            patch.setattr(database, "FROZEN_AFTER", 0.3)
            with frozen.write() as db:
                patch.undo()
                assert reminders.try_lock_queue(db)
                assert reminders.claim(db, [("ID-NIC", "desk:overhead")], world.now)
                while postgres.run("SELECT 1 FROM pg_locks WHERE locktype = 'advisory'").rowcount:
                    pass
                world.settle()
                assert len(world.reminders(OVERHEAD)) == 1


@pytest.mark.stores("sqlite")
def test_health_fails_within_half_a_minute_of_a_reminder_that_is_not_sent(world):
    due_soon(world, "O-1")
    world.slack.faults.server_error(POST, times=100)
    world.advance(minutes=1)
    world.bot.tick()
    assert world.bot.health.problems() == []
    world.advance(seconds=29)
    assert "A reminder has waited 29 s" in world.bot.health.problems()[0]
    world.slack.faults.clear()
    retry(world, 1)
    world.bot.tick()
    assert world.bot.health.problems() == []


@pytest.mark.stores("sqlite")
def test_the_admin_hears_once_that_the_tick_has_stopped_and_that_it_runs_again(world):
    for _ in range(5):
        world.bot.check_store()
        world.advance(minutes=1)
    world.bot.tick()
    world.bot.check_store()
    world.settle()
    stopped, again = world.slack.dms(ADA.id)
    assert "stopped sending" in stopped.shown and "sending reminders again" in again.shown


@contextmanager
def writes_refused(store):
    """Have the database itself refuse every write, as it does when its disk is full."""
    on = "SET TRANSACTION READ ONLY"
    if store.is_sqlite:
        on = "PRAGMA query_only=ON"

    def refuse(db):
        db.connection.driver_connection.execute(on)

    event.listen(store.engine, "begin", refuse)
    yield
    event.remove(store.engine, "begin", refuse)
    store.engine.dispose()


def test_failing_writes_fail_health_and_the_admin_hears_once_and_when_it_ends(make_world, webhook):
    world = make_world(now=FRIDAY, **webhook.settings(**{ADA.id: "102"}))

    def check(seconds):
        world.clock.advance(timedelta(seconds=seconds))
        world.bot.tick()
        world.bot.check_store()
        return world.bot.health.problems()

    assert check(5) == []
    with world.runtime.database.read() as db:
        assert ticks.last(db) == world.now
    with writes_refused(world.runtime.database):
        assert check(5) == check(5) == ["The database cannot be written."]
    assert check(5) == []
    world.settle()
    assert len(world.slack.dms(ADA.id)) == len(webhook.texts("102")) == 1
    check(60)
    world.settle()
    down, back = world.slack.dms(ADA.id)
    assert "cannot write" in down.shown and "works again" in back.shown
    assert "cannot write" in webhook.texts("102")[0] and "works again" in webhook.texts("102")[1]
