"""The driver that the other tests use gives the same answers with Slack and without."""

import pytest

from bot.demo.cast import DANA, MAIN, OVERHEAD
from practice import User
from tests.support.actors import NotDone

LINE = "utf MT-FNF-567 O-1"
OTHERS = {"MT-NRC": {}, "CA-OSC": {"time_zone": "America/Los_Angeles"}}


@pytest.mark.parametrize("slack", [True, False])
def test_a_person_acts_at_any_center_with_that_centers_rights_and_zone(make_world, slack):
    lee = User("U0LEE", "Lee Park")
    others = OTHERS | {"MT-NRC": {"dispatchers": [lee.id]}}
    world = make_world(slack=slack, other_centers=others, more_users=[lee])
    started = world.person(DANA, center="CA-OSC").run(LINE)
    assert (started["center"], started["due"]) == ("CA-OSC", "2026-07-17T11:00:00-07:00")
    assert world.ask("due", center="CA-OSC")["data"]["total"] == 1
    assert world.ask("due")["data"]["total"] == 0
    assert world.person(lee, center="MT-NRC").run("utf MT-FNF-567 O-2")["center"] == "MT-NRC"
    with pytest.raises(NotDone, match="Only a dispatcher"):
        world.person(lee, channel=MAIN).run("utf MT-FNF-567 O-3")


def test_a_line_typed_in_slack_goes_to_the_persons_own_center(make_world):
    world = make_world(other_centers=OTHERS)
    world.person(DANA, center="MT-NRC").mob(LINE)
    assert "O-1" in world.card(world.channel("MT-NRC")).shown
    assert not world.cards(world.channel("CA-OSC")) and not world.cards(OVERHEAD)


def test_nothing_is_sent_while_sending_is_held(world, dana):
    with world.sending_held():
        dana.run(LINE)
        assert not world.cards(OVERHEAD)
    assert len(world.cards(OVERHEAD)) == 1
