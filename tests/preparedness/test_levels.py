import pytest

from bot.demo.cast import ADA, DANA, MAIN, TEAMS
from tests.support.extensions import ExtensionDispatcher


def test_a_level_that_nobody_has_set_is_not_made_up(direct):
    answer = direct.ask("pl")
    assert "not set" in answer["text"] and answer["data"]["national"] is None
    assert direct.ask("pl set nmac teams")["data"]["national"] is None
    assert direct.ask("pl set 1")["data"]["national"] == 1
    assert "level from 1 to 2" in direct.ask("pl set 2")["text"]


def test_a_coordinator_sets_the_levels_and_the_desk_is_told(world, cora, dana):
    cora.click(cora.mob("pl"), "Set levels")
    cora.send({"National level": "PL 4", "Area level": "PL 3", "Source": "NMAC memo"})
    assert "the national level to 4" in world.notices(MAIN)[0].shown
    seen = dana.mob("pl")
    assert "National PL 4 · Area PL 3" in seen.shown and "Set levels" not in seen.buttons
    assert "NMAC approves every CIMT and NIMO" in seen.shown


def test_a_switch_that_was_turned_on_can_be_turned_off(world, cora):
    for wanted in (True, False):
        cora.mob("pl set")
        cora.send({"NMAC CIMT Coordinator activated early": ["Yes"] * wanted})
        cora.close()
        assert world.ask("pl")["data"]["cimt_coordinator_active"] is wanted


@pytest.mark.parametrize("line", ["pl set", "PL Set 4"])
def test_a_dispatcher_cannot_set_them(direct, line):
    answer = direct.person(DANA).reply_to_line(line)
    assert "Only a coordinator" in answer.text


def test_the_coordinator_sees_which_chains_would_change_before_they_do(world, cora):
    dispatcher = ExtensionDispatcher(world)
    request = dispatcher.extend(dispatcher.track_team())
    cora.mob("pl set 3")
    assert "Northern Team 3" in cora.modal.shown and "NMAC" not in dispatcher.roles(request)
    cora.send()
    assert "NMAC" in world.card(TEAMS, "Extension request").shown


def test_the_national_level_reaches_every_center_and_the_areas_does_not(make_world):
    unstaffed = {"time_zone": "America/Denver", "coordinators": [], "dispatchers": None}
    world = make_world(slack=False, other_centers={"MT-NRC": unstaffed})
    dispatcher = ExtensionDispatcher(world)
    request = dispatcher.extend(dispatcher.track_team())
    world.person(ADA, center="MT-NRC").run("pl set national 3 area 5 gmac all")
    assert dispatcher.roles(request)[2:] == ["NMAC"]
    assert world.ask("pl")["data"]["area"] is None


def test_any_level_and_the_drawdown_can_be_looked_up(direct):
    assert "NMAC assigns all crews" in " ".join(direct.ask("pl 4")["data"]["actions"])
    assert "GMAC is activated" in direct.ask("pl area 5")["data"]["actions"][0]
    direct.ask("pl set national PL5 area to 3")
    assert direct.ask("pl drawdown")["data"]["drawdown"]["Type 1 crews"] == "3"


@pytest.mark.parametrize(
    ("line", "cause"),
    [("pl 6", "no preparedness level 6"), ("pl 0", "level 0"), ("pl set 9", "not a choice")],
)
def test_there_are_five_levels(direct, line, cause):
    answer = direct.ask(line)
    assert not answer["ok"] and cause in answer["text"]


def test_looking_a_level_up_says_that_it_was_not_set(direct):
    assert "/mob pl set national 3" in direct.ask("pl national 3")["text"]
    direct.ask("pl set national 3")
    assert "pl set" not in direct.ask("pl 3")["text"]
