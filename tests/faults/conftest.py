import pytest

from tests.support.delivery import FRIDAY


@pytest.fixture
def world(make_world):
    """On a Friday, so that no rotation notice takes a fault that was meant for something else."""
    return make_world(now=FRIDAY)
