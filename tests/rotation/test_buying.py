import pytest

from bot.demo.cast import TEAMS
from tests.rotation.teams_desk import NotTaken

pytestmark = pytest.mark.stores("sqlite")

LIST = "North\nSouth\nEast\nWest\nHills"


@pytest.fixture
def order(desk):
    desk.do("rotation.buying", areas=LIST, since="7/10 0900")
    return desk.order(type="buying")


def test_an_order_goes_to_the_area_on_call_and_starts_the_next_ones_14_days(desk, order):
    rotation = desk.ask("rotation buying")
    assert (order["up"], rotation["areas"][0]) == ("North", "South")
    assert rotation["until"] == "2026-07-29T12:00:00-06:00"
    assert desk.ask("rotation")["order_of_call"][0] == "North"


@pytest.mark.stores("sqlite", "postgresql")
def test_an_area_that_cannot_fill_waits_for_its_slot_to_come_round(desk, order):
    assert desk.do("unable", order["id"], reason="No leader.")["up"] == "South"
    desk.wait(days=41)
    assert desk.ask("rotation buying")["unavailable"] == ["North"]
    desk.wait(days=1)
    rotation = desk.ask("rotation buying")
    assert (rotation["areas"][0], rotation["unavailable"]) == ("North", [])


def test_more_than_two_substitutes_make_a_team_unavailable_nationally(desk, order):
    desk.do("teams.add", name="Buyers A", area="North", type="buying", substitutes="3")
    desk.do("teams.add", name="Buyers B", area="North", type="buying", substitutes="2")
    assert desk.offered(order) == ["Buyers B"]
    with pytest.raises(NotTaken, match="more than 2 substitutes"):
        desk.fill(order, substitutes="3")
    desk.fill(order, substitutes="2")
    assert desk.team("Buyers B")["status"] == "committed"
    assert desk.offered(desk.order("North", type="buying")) == ["Buyers A"]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"areas": "North, South, north"}, "there twice"),
        ({"areas": "North\n???"}, "is not a name"),
        ({"areas": LIST, "since": "7/1 1200"}, "14 days at most"),
    ],
)
def test_a_list_that_cannot_be_right_is_refused(desk, values, cause):
    with pytest.raises(NotTaken, match=cause):
        desk.do("rotation.buying", **values)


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
