import pytest

from bot.demo.cast import ADA, CORA
from tests.support.delivery import FRIDAY


@pytest.fixture
def phones(webhook):
    """Settings in which the coordinator's phone is 101, and the admin's is 102."""
    return webhook.settings(**{CORA.id: "101", ADA.id: "102"})


@pytest.fixture
def world(make_world, phones):
    return make_world(now=FRIDAY, **phones)
