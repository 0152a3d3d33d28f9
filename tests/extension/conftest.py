import pytest

from practice import Clock
from tests.extension.kit import Center
from tests.harness import NOW, open_office


@pytest.fixture
def make_center(database_url):
    made = []

    def make(center=None, **top):
        clock = Clock(NOW)
        made.append(open_office(database_url, clock.now, center, **top))
        script = Center(made[-1])
        script.office, script.clock = made[-1], clock
        return script

    yield make
    for office in made:
        office.database.close()


@pytest.fixture
def center(make_center):
    return make_center()
