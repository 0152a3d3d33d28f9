import pytest

from tests.support.rotation import TeamsCoordinator, load_teams


@pytest.fixture
def make_coordinator(make_world):
    """Makes a coordinator in a world with no Slack and no teams."""
    return lambda **settings: TeamsCoordinator(make_world(slack=False, **settings))


@pytest.fixture
def coordinator(direct):
    """Wednesday 7/15 at noon. The table runs North, South, East, West, Hills, Coast."""
    load_teams(direct)
    return TeamsCoordinator(direct)
