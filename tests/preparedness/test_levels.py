import pytest

from bot.demo.cast import ADA, CENTER, DANA, MAIN, TEAMS
from bot.demo.script import person
from commands.switchboard import Caller, Switchboard
from tests.extension.kit import Center
from tests.harness import ELSEWHERE, NOW, ask, open_office
from workflows.core.desk import ANY_PREVIEW


def test_a_level_that_nobody_has_set_is_not_made_up(office):
    answer = ask(office, "pl")
    assert "not set" in answer["text"] and answer["data"]["national"] is None
    assert ask(office, "pl set nmac teams")["data"]["national"] is None
    assert ask(office, "pl set 1")["data"]["national"] == 1
    assert "level from 1 to 2" in ask(office, "pl set 2")["text"]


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
def test_a_dispatcher_cannot_set_them(office, line):
    answer = Switchboard(office).line(Caller(person(DANA)), line).shown
    assert "Only a coordinator" in answer.text


def test_the_coordinator_sees_which_chains_would_change_before_they_do(world, cora):
    center = Center(world.office)
    request = center.extend(center.team())
    world.bot.settle()
    cora.mob("pl set 3")
    assert "Northern Team 3" in cora.modal.shown and "NMAC" not in center.roles(request)
    cora.send()
    assert "NMAC" in world.card(TEAMS, "Extension request").shown


def test_the_national_level_reaches_every_center_and_the_areas_does_not(database_url):
    other = {"unit": "MT-NRC", "time_zone": "America/Denver", "desks": {"default": ELSEWHERE.id}}
    office = open_office(database_url, lambda: NOW, centers=[CENTER, other])
    center = Center(office)
    request = center.extend(center.team())
    there = Caller(person(ADA), ELSEWHERE.id, confirmed=ANY_PREVIEW)
    assert Switchboard(office).line(there, "pl set national 3 area 5 gmac all").shown.ok
    assert center.roles(request)[2:] == ["NMAC"]
    assert ask(office, "pl")["data"]["area"] is None
    office.database.close()


def test_any_level_and_the_drawdown_can_be_looked_up(office):
    assert "NMAC assigns all crews" in " ".join(ask(office, "pl 4")["data"]["actions"])
    assert "GMAC is activated" in ask(office, "pl area 5")["data"]["actions"][0]
    ask(office, "pl set national PL5 area to 3")
    assert ask(office, "pl drawdown")["data"]["drawdown"]["Type 1 crews"] == "3"


@pytest.mark.parametrize(
    ("line", "cause"),
    [("pl 6", "no preparedness level 6"), ("pl 0", "level 0"), ("pl set 9", "not a choice")],
)
def test_there_are_five_levels(office, line, cause):
    answer = ask(office, line)
    assert not answer["ok"] and cause in answer["text"]
