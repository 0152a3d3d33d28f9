from dataclasses import replace

import pytest

from bot.demo.cast import CORA, MAIN, OVERHEAD
from storage import cards
from tests.support.delivery import POST, alerts, due_soon, retry, send_file, sql, waiting
from workflows.core import audiences
from workflows.core.declarations import ScheduledJob
from workflows.core.jobs import JobRunner, plan_jobs
from workflows.core.registry import Registry
from workflows.core.ui.replies import Reply


@pytest.fixture
def world(world):
    world.expects_errors = True
    return world


@pytest.mark.parametrize("damage", ["state = '{}'", "kind = 'retired'"])
def test_one_unreadable_record_does_not_silence_its_digest_or_itself(world, damage):
    due_soon(world, "O-1", "O-2", "O-3")
    sql(world, f"UPDATE records SET {damage} WHERE request = 'O-2'")
    world.advance(minutes=1)
    retry(world)
    [digest], [notice] = world.reminders(OVERHEAD), world.notices(OVERHEAD)
    assert "O-1" in digest.shown and "O-3" in digest.shown and "O-2" not in digest.shown
    assert "O-2" in notice.shown and "Fri 7/17 1201 MDT" in notice.shown
    assert notice.pings == {CORA.id} and "O-2" in alerts(world)[0] and waiting(world) == []


def test_a_card_that_cannot_be_drawn_still_gets_its_thread(world):
    due_soon(world, "O-1", minutes=30, settle=False)
    sql(world, "UPDATE records SET state = '{}'")
    world.bot.settle()
    [card] = world.cards(OVERHEAD)
    assert "O-1" in card.shown and "started the clock" in world.history(card)[0]


def test_a_file_whose_card_was_never_posted_brings_the_card_with_it(world):
    [record] = due_soon(world, "O-1", minutes=30, settle=False)
    send_file(world, record)
    sql(world, "DELETE FROM outbox WHERE kind = 'card'")
    world.bot.settle()
    assert len(world.slack.thread(world.card(OVERHEAD))) == 2 and waiting(world) == []
    with world.context() as ctx:
        assert cards.of_record(ctx.db, record)["desk:overhead"].ts == world.card(OVERHEAD).ts


def test_a_reminder_whose_blocks_are_refused_goes_as_plain_text(world):
    due_soon(world, "O-1", "O-2")
    world.advance(minutes=1)
    world.slack.faults.error(POST, "invalid_blocks", channel=OVERHEAD.id)
    world.advance(hours=1)
    [_, plain] = world.reminders(OVERHEAD)
    assert not plain.blocks and plain.pings == {CORA.id} and "O-2 · UTF 1 h overdue" in plain.shown


def test_a_reminder_that_is_refused_outright_goes_elsewhere_and_holds_up_no_other(world):
    due_soon(world, "O-1")
    due_soon(world, "O-2", minutes=2)

    def refuse_the_first(call):
        if call.method == POST and call.args["channel"] == OVERHEAD.id and "O-1" in str(call.args):
            world.slack.faults.error(POST, "some_new_rule", channel=OVERHEAD.id)

    world.slack.faults.before_call(refuse_the_first)
    world.advance(minutes=1)
    world.advance(minutes=1)
    assert "O-1" in world.reminders(MAIN)[0].shown and "some_new_rule" in alerts(world)[0]
    assert "O-2" in world.reminders(OVERHEAD)[0].shown


def test_a_message_of_no_known_kind_or_shape_blocks_no_other(world):
    with world.context(writes=True) as ctx:
        for word in ("first", "second", "third"):
            ctx.tell(audiences.desk("overhead"), Reply(word))
    first, second, _ = sorted(row.id for row in waiting(world))
    sql(world, f"UPDATE outbox SET kind = 'pigeon' WHERE id = {first}")
    sql(world, f"""UPDATE outbox SET payload = '{{"old": ["second"]}}' WHERE id = {second}""")
    world.bot.settle()
    assert [notice.shown for notice in world.notices(OVERHEAD)] == ["second", "third"]
    assert [row.kind for row in waiting(world)] == ["pigeon"] and "pigeon" in alerts(world)[0]


def test_a_routine_that_fails_rests_is_reported_and_stops_no_other(world):
    ran, soon = [], world.clock.now().replace(minute=1)

    def routine(name, run):
        return ScheduledJob(name, lambda ctx, after: soon if after < soon else None, run)

    parts = [
        routine("bad", lambda ctx, at: ran.append("bad") or 1 / 0),
        routine("good", lambda ctx, at: ran.append("good")),
    ]
    runtime = replace(world.runtime, registry=Registry(parts))
    plan_jobs(runtime)
    routines = JobRunner(runtime)
    for seconds in (60, 1, 60):
        world.advance(seconds=seconds)
        routines.run_due()
    assert sorted(ran) == ["bad", "bad", "good"] and len(alerts(world)) == 1
