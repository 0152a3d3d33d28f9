import pytest

from bot.demo.cast import DANA
from storage.files import write_csv, write_json, write_xlsx
from tests.rotation.teams_desk import NotTaken, TeamsDesk
from tests.rotation.test_season import extend
from workflows.core.transfers import Scope
from workflows.imports.loading import load, make_plan
from workflows.rotation.teams.transfers import IMPORTER, sheet

pytestmark = pytest.mark.stores("sqlite")

CODES = """Team Name,GACC,Incident Commander,Availability,Available On,Assignments
A,North,Ana Peña,AN,,1
B,NORTH,,ag,,
C,North,,AL,,
D,North,,C,,3
E,North,,o-r,,
F,North,,U,7/17/2026,
G,North,,UE,,
"""


def at(desk, writes=True):
    return desk.office.desk(desk.office.settings.centers[0], writes=writes)


def bring(desk, content):
    with at(desk) as one:
        return load(one, IMPORTER, content, "teams.csv")


def exported(desk, write=write_csv):
    with at(desk, writes=False) as one:
        return write(sheet(one, Scope()))


def names(desk, text):
    return [team["name"] for team in desk.ask(f"teams {text}")["teams"]]


def test_a_centers_status_codes_are_read(make_desk):
    bring(desk := make_desk(), CODES)
    board = {t["name"]: (t["status"], t["reach"]) for t in desk.ask("teams north")["teams"]}
    assert board == {
        "A": ("available", "national"),
        "B": ("available", "area"),
        "C": ("available", "local"),
        "D": ("committed", "national"),
        "E": ("off-rotation", "national"),
        "F": ("unavailable", "national"),
        "G": ("unavailable", "national"),
    }
    assert desk.offered(desk.order("North")) == ["B", "A", "C"]
    desk.wait(days=2)
    assert names(desk, "unavailable") == ["G"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("X,North,,AX,,", '"AX" is not one of'),
        ("X,,,AN,,", "empty"),
        ("X,North,,AN,8/1/2026,", "not available yet"),
        ("X,North,,AN,,-1", "not from 0 to 50"),
        ("a,South,,AN,,", "also in row 2"),
    ],
)
def test_one_bad_row_loads_nothing(make_desk, row, cause):
    with at(desk := make_desk(), writes=False) as one:
        (refused,) = make_plan(one, IMPORTER, CODES + row, "teams.csv").refused.lines
    assert refused.startswith("Row 9") and cause in refused
    assert desk.ask("teams")["teams"] == []


@pytest.fixture
def busy(desk):
    """One team committed, one prepositioned and one resting, besides those of every code."""
    resting = desk.fill(desk.order("South"), travels="7/1")["assignment"]
    desk.do("release", resting, last_day="7/12", home="7/13")
    desk.fill(desk.order("West"), travels="7/10")
    desk.fill(desk.order("East", purpose="gacc"))
    bring(desk, CODES)
    return desk


@pytest.mark.parametrize("write", [write_csv, write_xlsx, write_json])
def test_what_is_exported_imports_again_unchanged(busy, tmp_path, write):
    plan = bring(busy, exported(busy, write))
    assert (plan.new.count, plan.changed.lines, plan.unchanged) == (0, [], 21)
    elsewhere = TeamsDesk(f"sqlite:///{tmp_path / 'other.db'}")
    bring(elsewhere, exported(busy, write))
    assert exported(elsewhere) == exported(busy)
    elsewhere.office.database.close()


def test_a_sheet_cannot_free_a_team_that_is_out_or_resting(busy):
    plan = bring(busy, "Team,Area,Status\nWest 1,West,AN\nSouth 1,South,AN")
    assert (busy.team("West 1")["status"], busy.team("South 1")["status"]) == (
        "committed",
        "resting",
    )
    assert next(iter(plan.remarks.values())).count == 2


def test_a_sheets_c_ends_with_the_assignment_that_is_later_tracked(desk):
    bring(desk, "Team,Area,Status\nWest 1,West,C")
    tracked = desk.do(
        "extend.track", incident="MT-FNF-1", resource="cimt", name="west 1", ic_travels="7/12"
    )
    assert desk.team("West 1")["day"] == 3
    desk.do("release", tracked["id"], last_day="7/15", home="7/15")
    desk.wait(days=1)
    assert desk.team("West 1")["status"] == "available"


def test_a_team_that_is_tracked_but_not_listed_shows_and_is_never_called(desk):
    desk.do("extend.track", incident="MT-FNF-1", resource="cimt", name="Stray", ic_travels="7/12")
    assert names(desk, "committed") == ["Stray"]
    with pytest.raises(NotTaken, match="no CIMT named"):
        desk.do("override", desk.order()["id"], team="Stray", who="Lee", reason="Why not.")


def test_an_approved_extension_moves_the_last_day_on_the_board(busy):
    assert busy.team("West 1")["last_day"] == "2026-07-24"
    extend(busy, busy.team("West 1")["assignment"], 5)
    assert busy.team("West 1")["last_day"] == "2026-07-29"


def test_an_areas_own_order_is_set_once_and_turns_each_thursday(desk):
    desk.do("teams.add", name="West 3", area="west")
    for typed, cause in [("West 3, West 1", "Add West 2"), ("West 3\nEast 1", "not one of these")]:
        with pytest.raises(NotTaken, match=cause):
            desk.do("rotation.own", arg="cimt West", teams=typed)
    desk.do("rotation.own", arg="cimt West", teams="west 3, West 1, West 2")
    desk.wait(hours=12)
    assert names(desk, "West") == ["West 3", "West 1", "West 2"]
    desk.wait(minutes=1)
    assert names(desk, "West") == ["West 1", "West 2", "West 3"]


def test_a_dispatcher_sets_a_status_but_only_a_coordinator_changes_the_list(desk):
    desk.do("teams.status", arg="West 1", user=DANA, code="O-R", reason="Training.")
    assert desk.log()[-1] == "changed West 1: status from AN to O-R: Training."
    for action in ("teams.edit", "teams.remove", "rotation.own", "rotation.week"):
        with pytest.raises(NotTaken, match="Only a coordinator"):
            desk.do(action, arg="West 1", user=DANA, reason="No.")
    desk.do("teams.edit", arg="West 1", area="East", elsewhere="2")
    desk.do("teams.remove", arg="West 2", reason="Disbanded.")
    assert (desk.team("West 1")["area"], desk.team("West 1")["assignments"]) == ("East", 2)
    assert names(desk, "West") == []


def test_a_mistyped_area_gets_a_suggestion(desk):
    with pytest.raises(NotTaken, match="Did you mean Coast"):
        desk.ask("teams Caost")


def test_a_status_that_no_team_has_is_an_empty_answer(desk):
    assert names(desk, "resting") == names(desk, "type 3 imt") == []
    assert len(names(desk, "Available")) == 14
