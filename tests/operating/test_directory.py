import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from bot.demo.cast import BEN, DANA
from bot.slack import user_cache
from bot.slack.api import OutcomeUnknown
from tests.support.delivery import calls
from workflows.core.people import Membership

INFO = "users.info"
AT_START = 4  # the people in app.yaml, whose names are stored


@pytest.fixture
def slack_hangs(world, monkeypatch):
    monkeypatch.setattr(user_cache, "_STALE_SECONDS", 0.01)
    answer = threading.Event()
    yield lambda: world.slack.faults.before_call(lambda call: answer.wait(10)) or answer
    answer.set()


def test_those_on_shift_and_those_expected_are_renewed_off_the_path_of_an_ack(world, dana, ben):
    dana.mob("due")
    world.advance(minutes=4)
    world.bot.people.renew([BEN.id])
    world.bot.people.close()  # waits for the answers, and would fail any new question
    world.advance(minutes=4)
    assert "Nothing is due" in dana.mob("due").shown and "Nothing is due" in ben.mob("due").shown
    assert len(calls(world, INFO)) == AT_START + 3


def test_an_ack_does_not_wait_on_slack_if_there_is_a_recent_answer(world, dana, slack_hangs):
    dana.mob("due")
    world.advance(minutes=30)
    slack_hangs()
    assert "Nothing is due" in dana.mob("due").shown


def test_someone_unknown_is_not_let_in_on_trust_and_is_asked_about_once(
    world, slack_hangs, monkeypatch
):
    answer = slack_hangs()
    with monkeypatch.context() as briefly, ThreadPoolExecutor(3) as pool:
        briefly.setattr(user_cache, "_COLD_SECONDS", 0.01)
        form_ctx = [pool.submit(world.bot.people.person, DANA.id) for _ in range(3)]
        assert all(isinstance(one.exception(), OutcomeUnknown) for one in form_ctx)
    answer.set()
    assert world.bot.people.person(DANA.id).name == DANA.name
    assert len(calls(world, INFO)) == AT_START + 1


@pytest.mark.parametrize(
    ("fields", "standing"),
    [
        ({"team_id": "E1", "teams": ["T1"]}, Membership.MEMBER),
        ({"team_id": "T2", "enterprise_user": {"teams": ["T1", "T2"]}}, Membership.MEMBER),
        ({"enterprise_user": {"teams": ["T2"]}}, Membership.OUTSIDER),
    ],
)
def test_a_user_on_enterprise_grid_is_known_by_their_workspaces(fields, standing):
    slack = SimpleNamespace(call=lambda *_, **__: {"user": {"id": "W1", **fields}})
    assert user_cache.read_person(slack, "T1", "W1").standing is standing
