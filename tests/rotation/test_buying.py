import pytest

from bot.demo.cast import TEAMS
from tests.support.actors import NotDone

pytestmark = pytest.mark.stores("sqlite")

LIST = "North\nSouth\nEast\nWest\nHills"


@pytest.fixture
def order(coordinator):
    coordinator.send_form("rotation.buying", areas=LIST, since="7/10 0900")
    return coordinator.order(type="buying")


def test_an_order_goes_to_the_area_on_call_and_starts_the_next_ones_14_days(coordinator, order):
    rotation = coordinator.run("rotation buying")
    assert (order["up"], rotation["areas"][0]) == ("North", "South")
    assert rotation["until"] == "2026-07-29T12:00:00-06:00"
    assert coordinator.run("rotation")["order_of_call"][0] == "North"


@pytest.mark.stores("sqlite", "postgresql")
def test_an_area_that_cannot_fill_waits_for_its_slot_to_come_round(coordinator, order):
    assert coordinator.send_form("unable", order["id"], reason="No leader.")["up"] == "South"
    coordinator.world.advance(days=41)
    assert coordinator.run("rotation buying")["unavailable"] == ["North"]
    coordinator.world.advance(days=1)
    rotation = coordinator.run("rotation buying")
    assert (rotation["areas"][0], rotation["unavailable"]) == ("North", [])


def test_more_than_two_substitutes_make_a_team_unavailable_nationally(coordinator, order):
    coordinator.send_form(
        "teams.add", name="Buyers A", area="North", type="buying", substitutes="3"
    )
    coordinator.send_form(
        "teams.add", name="Buyers B", area="North", type="buying", substitutes="2"
    )
    assert coordinator.offered(order) == ["Buyers B"]
    with pytest.raises(NotDone, match="more than 2 substitutes"):
        coordinator.fill_order(order, substitutes="3")
    coordinator.fill_order(order, substitutes="2")
    assert coordinator.team("Buyers B")["status"] == "committed"
    assert coordinator.offered(coordinator.order("North", type="buying")) == ["Buyers A"]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"areas": "North, South, north"}, "listed twice"),
        ({"areas": "North\n???"}, "is not a name"),
        ({"areas": LIST, "since": "7/1 1200"}, "14 days at most"),
    ],
)
def test_a_list_that_cannot_be_right_is_refused(coordinator, values, cause):
    with pytest.raises(NotDone, match=cause):
        coordinator.send_form("rotation.buying", **values)


def test_the_desk_is_told_whom_to_notify_at_an_order_and_when_a_period_runs_out(world, cora):
    cora.click(cora.mob("rotation buying"), "Enter the list")
    cora.send({"Areas, in order": LIST})
    cora.close()
    world.advance(hours=1)
    cora.click(cora.mob("rotation buying"), "Order a buying team")
    values = {"Incident": "MT-FNF-567", "Request number": "O-9", "Needed": "7/17 0800"}
    cora.send(values | {"Area where it is needed": "Plains"})
    cora.close()
    cora.click(world.card(TEAMS), "Unable")
    cora.send({"Reason": "No team here."})

    def told():
        return [one.shown for one in world.notices(TEAMS) if "buying team rotation" in one.shown]

    assert "Tell South that its buying team is on call until Wed 7/29 1300 MDT" in told()[0]
    assert "Tell East and West that the schedule has moved" in told()[0]
    world.advance(days=13, hours=23, minutes=59)
    assert len(told()) == 1
    world.advance(minutes=1)
    assert "Tell East that its buying team is on call until Wed 8/12 1300" in told()[1]
