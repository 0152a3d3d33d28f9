import pytest

from bot.demo.cast import DANA
from storage.files import write_csv, write_json, write_xlsx
from tests.support.actors import NotDone
from workflows.core.files.declarations import ExportScope
from workflows.core.files.import_engine import load, make_plan
from workflows.teams.import_export import IMPORTER, sheet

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


def bring(coordinator, content):
    with coordinator.world.context(writes=True) as ctx:
        return load(ctx, IMPORTER, content, "teams.csv")


def exported(coordinator, write=write_csv):
    with coordinator.world.context() as ctx:
        return write(sheet(ctx, ExportScope()))


def names(coordinator, text):
    return [team["name"] for team in coordinator.run(f"teams {text}")["teams"]]


def test_a_centers_status_codes_are_read(make_coordinator):
    coordinator = make_coordinator()
    bring(coordinator, CODES)
    board = {t["name"]: (t["status"], t["reach"]) for t in coordinator.run("teams north")["teams"]}
    assert board == {
        "A": ("available", "national"),
        "B": ("available", "area"),
        "C": ("available", "local"),
        "D": ("committed", "national"),
        "E": ("off-rotation", "national"),
        "F": ("unavailable", "national"),
        "G": ("unavailable", "national"),
    }
    assert coordinator.offered(coordinator.order("North")) == ["B", "A", "C"]
    coordinator.world.advance(days=2)
    assert names(coordinator, "unavailable") == ["G"]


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
def test_one_bad_row_loads_nothing(make_coordinator, row, cause):
    coordinator = make_coordinator()
    with coordinator.world.context() as ctx:
        (refused,) = make_plan(ctx, IMPORTER, CODES + row, "teams.csv").refused.lines
    assert refused.startswith("Row 9") and cause in refused
    assert coordinator.run("teams")["teams"] == []


@pytest.fixture
def busy(coordinator):
    """One team committed, one prepositioned and one resting, besides those of every code."""
    resting = coordinator.fill_order(coordinator.order("South"), travels="7/1")["assignment"]
    coordinator.send_form("release", resting, last_day="7/12", home="7/13")
    coordinator.fill_order(coordinator.order("West"), travels="7/10")
    coordinator.fill_order(coordinator.order("East", purpose="gacc"))
    bring(coordinator, CODES)
    return coordinator


@pytest.mark.parametrize("write", [write_csv, write_xlsx, write_json])
def test_what_is_exported_imports_again_unchanged(busy, make_coordinator, tmp_path, write):
    plan = bring(busy, exported(busy, write))
    assert (plan.new.count, plan.changed.lines, plan.unchanged) == (0, [], 21)
    elsewhere = make_coordinator(url=f"sqlite:///{tmp_path / 'other.db'}")
    bring(elsewhere, exported(busy, write))
    assert exported(elsewhere) == exported(busy)


def test_a_sheet_cannot_free_a_team_that_is_out_or_resting(busy):
    plan = bring(busy, "Team,Area,Status\nWest 1,West,AN\nSouth 1,South,AN")
    assert (busy.team("West 1")["status"], busy.team("South 1")["status"]) == (
        "committed",
        "resting",
    )
    assert next(iter(plan.remarks.values())).count == 2


def test_a_sheets_c_ends_with_the_assignment_that_is_later_tracked(coordinator):
    bring(coordinator, "Team,Area,Status\nWest 1,West,C")
    tracked = coordinator.send_form(
        "extend.track", incident="MT-FNF-1", resource="cimt", name="west 1", ic_travels="7/12"
    )
    assert coordinator.team("West 1")["day"] == 3
    coordinator.send_form("release", tracked["id"], last_day="7/15", home="7/15")
    coordinator.world.advance(days=1)
    assert coordinator.team("West 1")["status"] == "available"


def test_a_team_that_is_tracked_but_not_listed_shows_and_is_never_called(coordinator):
    coordinator.send_form(
        "extend.track", incident="MT-FNF-1", resource="cimt", name="Stray", ic_travels="7/12"
    )
    assert names(coordinator, "committed") == ["Stray"]
    with pytest.raises(NotDone, match="no CIMT named"):
        coordinator.send_form(
            "override", coordinator.order()["id"], team="Stray", who="Lee", reason="Why not."
        )


def test_an_approved_extension_moves_the_last_day_on_the_board(busy):
    assert busy.team("West 1")["last_day"] == "2026-07-24"
    busy.extend(busy.team("West 1")["assignment"], 5)
    assert busy.team("West 1")["last_day"] == "2026-07-29"


def test_an_areas_own_order_is_set_once_and_turns_each_thursday(coordinator):
    coordinator.send_form("teams.add", name="West 3", area="west")
    for typed, cause in [("West 3, West 1", "Add West 2"), ("West 3\nEast 1", "not one of these")]:
        with pytest.raises(NotDone, match=cause):
            coordinator.send_form("rotation.own", arg="cimt West", teams=typed)
    coordinator.send_form("rotation.own", arg="cimt West", teams="west 3, West 1, West 2")
    coordinator.world.advance(hours=12)
    assert names(coordinator, "West") == ["West 3", "West 1", "West 2"]
    coordinator.world.advance(minutes=1)
    assert names(coordinator, "West") == ["West 1", "West 2", "West 3"]


def test_a_dispatcher_sets_a_status_but_only_a_coordinator_changes_the_list(coordinator):
    dana = coordinator.world.person(DANA)
    dana.send_form("teams.status", arg="West 1", code="O-R", reason="Training.")
    assert coordinator.log()[-1] == "changed West 1: status from AN to O-R: Training."
    for action in ("teams.edit", "teams.remove", "rotation.own", "rotation.week"):
        with pytest.raises(NotDone, match="Only a coordinator"):
            dana.send_form(action, arg="West 1", reason="No.")
    coordinator.send_form("teams.edit", arg="West 1", area="East", elsewhere="2")
    coordinator.send_form("teams.remove", arg="West 2", reason="Disbanded.")
    assert (coordinator.team("West 1")["area"], coordinator.team("West 1")["assignments"]) == (
        "East",
        2,
    )
    assert names(coordinator, "West") == []


def test_a_mistyped_area_gets_a_suggestion(coordinator):
    with pytest.raises(NotDone, match="Did you mean Coast"):
        coordinator.run("teams Caost")


def test_an_area_a_status_and_a_type_combine(coordinator):
    west = names(coordinator, "West")
    assert west and names(coordinator, "free cimts in West") == west
    assert names(coordinator, "West resting") == []
    with pytest.raises(NotDone, match='"not"'):
        coordinator.run("teams not available")


def test_a_status_that_no_team_has_is_an_empty_answer(coordinator):
    assert names(coordinator, "resting") == names(coordinator, "type 3 imt") == []
    assert len(names(coordinator, "Available")) == 14


def test_the_board_changes_when_a_preposition_begins_to_count(coordinator):
    coordinator.fill_order(coordinator.order(purpose="nicc", needed="tomorrow 1300"))
    coordinator.world.advance(days=5, minutes=59)
    before = coordinator.reply_to_line("teams")
    coordinator.world.advance(minutes=1)
    assert coordinator.reply_to_line("teams") != before


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("out", ["North 1"]),
        ("north2", ["North 2"]),
        ("North available", ["North 2"]),
        ("committed CIMTs", ["North 1"]),
        ("South resting", []),
    ],
)
def test_the_board_is_narrowed_by_whole_words(coordinator, typed, names):
    coordinator.fill_order(coordinator.order())
    assert [team["name"] for team in coordinator.run(f"teams {typed}")["teams"]] == names
