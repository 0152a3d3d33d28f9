"""Whatever three centers do and undo, in whatever order, the promises hold.

For a longer run: SEEDS=0-200 pytest tests/seams/test_random_actions.py
"""

import os

import pytest

from tests.support.centers import THREE_CENTERS
from tests.support.promises import Promises
from tests.support.random_desk import RandomDesk

STEPS = 80


def seeds():
    first, last = os.environ.get("SEEDS", "1-2").split("-")
    return range(int(first), int(last) + 1)


@pytest.mark.parametrize("seed", seeds())
def test_random_actions_and_undos_keep_every_promise(make_world, seed):
    world = make_world(slack=False, **THREE_CENTERS)
    desk = RandomDesk(world, seed, Promises(world).check)
    desk.open_deep()
    try:
        for _ in range(STEPS):
            desk.step()
    finally:
        print("\n".join(desk.trace))
    assert len(desk.done) >= 20
