"""An area is one area under any of its names and codes."""

from datetime import date

import pytest

from standards.areas import AREAS, area_key, find_area
from storage import rotation
from tests.support.actors import NotDone
from tests.support.rotation import THURSDAY, TeamsCoordinator, load_teams

SHEET = "Team,Area\nLarch,NRCC\nCamas,northern rockies\nYucca,NM-SWC\nOak,California\n"


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("Northern Rockies", "NR|nrcc|MT-NRC|USMTNRC|N.R.C.C.|NORTHERN  ROCKIES|NR GACC"),
        ("Southern", "SA|SACC|Southern Area|Southern Area Coordination Center|ga-sac"),
        ("Southern California", "SO|OSCC|South Ops|CA-OSCC"),
        ("Northern California", "NO|ONCC|North Ops|USCAONCC"),
        ("Northwest", "NW|NWCC|North West|OR-NWC"),
        ("Rocky Mountain", "RM|RMACC|RMCC|Rocky Mountain Area"),
        ("Alaska", "AK|AICC|Alaska Interagency Coordination Center"),
    ],
)
def test_names_and_codes(name, spellings):
    assert {find_area(text).name for text in spellings.split("|")} == {name}


def test_no_spelling_stands_for_two_areas_and_other_names_are_their_own():
    assert len(AREAS) == 10
    assert all(find_area(text) is area for area in AREAS for text in area.spellings)
    assert [area_key(text) for text in ("California", "NORTH", "")] == ["california", "north", ""]


@pytest.fixture
def coordinator(direct):
    load_teams(direct, SHEET, weeks=0)
    return TeamsCoordinator(direct)


def test_teams_under_one_name_answer_a_table_under_another(direct, coordinator):
    assert coordinator.team("Larch")["area"] == "NRCC"
    coordinator.send_form("rotation.week", areas="SW\nGB")
    with direct.context(writes=True) as ctx:
        rotation.load(ctx.db, {THURSDAY: ["NR", "SW"]})
    order = coordinator.order(area="Great Basin", area_unable=True)
    assert (order["up"], coordinator.offered(order)) == ("NR", ["Larch", "Camas"])
    assert coordinator.offered(coordinator.order(area="southwest")) == ["Yucca"]
    assert [team["name"] for team in coordinator.run("teams mt-nrc")["teams"]] == ["Larch", "Camas"]
    assert coordinator.run("teams AICC")["teams"] == []


def test_an_own_order_stored_under_a_code_still_holds(direct, coordinator):
    with direct.context(writes=True) as ctx:
        rotation.load(ctx.db, {date(2026, 7, 9): ["camas", "larch"]}, "cimt nrcc")
    assert coordinator.offered(coordinator.order(area="NR")) == ["Camas", "Larch"]
    coordinator.send_form("rotation.own", arg="cimt NR", teams="Larch\nCamas")
    assert coordinator.offered(coordinator.order(area="NR")) == ["Larch", "Camas"]


def test_a_buying_list_cannot_name_one_area_twice(coordinator):
    with pytest.raises(NotDone, match="is listed twice"):
        coordinator.send_form("rotation.buying", areas="GB\nNR\nGreat Basin")
