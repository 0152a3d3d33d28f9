import pytest

from tests.rotation.teams_desk import TeamsDesk, stock


@pytest.fixture
def make_desk(database_url):
    made = []

    def make(**settings):
        made.append(TeamsDesk(database_url, **settings))
        return made[-1]

    yield make
    for one in made:
        one.office.database.close()


@pytest.fixture
def desk(make_desk):
    """Wednesday 7/15 at noon. The table runs North, South, East, West, Hills, Coast."""
    made = make_desk()
    stock(made.office)
    return made
