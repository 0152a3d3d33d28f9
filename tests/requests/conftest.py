import pytest

from bot.demo.cast import DANA
from tests.support.centers import THREE_CENTERS


class Chain:
    """Three centers of one ordering chain, with lines about one incident."""

    def __init__(self, world):
        self.world = world

    def at(self, center):
        return self.world.person(DANA, center)

    def utf(self, center, words):
        return self.at(center).run(f"utf MT-FNF-567 {words}")

    def find(self, center, request="O-12", incident="MT-FNF-567"):
        return self.world.ask(f"find {incident} {request}", center=center)["data"]["matches"]

    def statuses(self, request="O-12"):
        """Each center's status, lowest first, or a dash where it has no record."""
        centers = reversed(self.world.runtime.settings.centers)
        found = [self.find(center.unit, request) for center in centers]
        return " ".join(matches[0]["status"] if matches else "-" for matches in found)


@pytest.fixture
def chain(make_world):
    return Chain(make_world(slack=False, **THREE_CENTERS))


@pytest.fixture
def chain_in_slack(make_world):
    return Chain(make_world(**THREE_CENTERS))
