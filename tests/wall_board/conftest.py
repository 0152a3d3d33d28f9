import pytest

from tests.support.wall_board import serve_board


@pytest.fixture
def url(world):
    """The address of the wall board of `world`."""
    return serve_board(world)
