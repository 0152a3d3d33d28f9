import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from bot.demo.cast import MAIN, OVERHEAD
from standards.identifiers import IncidentNumber
from storage import incidents
from tests.support.delivery import POST, calls, due_soon, replica, retry, waiting
from workflows.core.records import Record
from workflows.requests.model import Request, key_of
from workflows.utf.workflow import REQUEST


@pytest.fixture
def world(world):
    world.bot.outbox_worker = replica(world, paced=True)
    return world


def posts_each_second(world, seconds, workers):
    counts = []
    for _ in range(seconds):
        before = len(calls(world, POST))
        for worker in workers:
            worker.settle()
        counts.append(len(calls(world, POST)) - before)
        world.clock.advance(timedelta(seconds=1))
    return counts


def test_a_channel_gets_a_small_burst_then_a_message_a_second_from_all_replicas_together(world):
    due_soon(world, *(f"O-{n}" for n in range(1, 7)), minutes=90, settle=False)
    other = replica(world, paced=True)
    assert posts_each_second(world, 4, [other, world.bot.outbox_worker]) == [3, 1, 1, 1]
    other.stop()


def test_a_deadline_jumps_the_queue_and_another_channel_does_not_wait(world):
    due_soon(world, *(f"O-{n}" for n in range(1, 7)), minutes=30)
    due_soon(world, "O-9", "E-1", minutes=0)
    assert len(world.cards(OVERHEAD)) == 3 and "O-9" in world.reminders(OVERHEAD)[0].shown
    assert len(world.cards(MAIN)) == 1


def test_updates_have_their_own_pace_and_a_click_goes_before_the_bots_own_redraws(world, dana):
    due_soon(world, *(f"O-{n}" for n in range(1, 26)), minutes=20, settle=False)
    retry(world, 25)
    world.advance(minutes=8)
    assert len(calls(world, "chat.update")) == 20
    dana.click(world.card(OVERHEAD, "O-25"), "Filled")
    world.advance(seconds=1.3)
    assert len(calls(world, "chat.update")) == 21 and "Undo" in world.card(OVERHEAD, "O-25").buttons


def test_300_deadlines_in_one_second_are_each_named_once_by_two_replicas(world):
    added = []
    with world.context(writes=True) as ctx:
        fire = incidents.enter(ctx.db, IncidentNumber("MT-FNF", "000567", 2026), "Made-up fire")
        numbers, first = [f"O-{n}" for n in range(1, 301)], ctx.now - timedelta(hours=48)
        for n, number in enumerate(numbers, 1):
            state = Request(received=first + timedelta(seconds=n / 300))
            added.append(Record(REQUEST, state, key_of(fire, number), fire, number))
        ctx.save_many([(one, "") for one in added], "began")
    workers = [world.bot.outbox_worker, replica(world, paced=True)]
    with ThreadPoolExecutor(2) as pool:
        for _ in range(10):
            world.clock.advance(timedelta(seconds=0.25))
            list(pool.map(lambda worker: worker.settle(), workers))
    workers[1].stop()
    sent = world.reminders(OVERHEAD)
    named = Counter(n for message in sent for n in re.findall(r"O-\d+", message.text))
    assert named == Counter(numbers) and len(sent) == 6 and waiting(world) == []
