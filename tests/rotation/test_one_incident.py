"""An assignment points to its team, and no path puts a team on two incidents."""

import pytest

from tests.support.actors import NotDone
from tests.support.rotation import TeamsCoordinator, load_teams
from workflows.assignments.import_export.importer import IMPORTER
from workflows.core.files.import_engine import make_plan

ELSEWHERE = {"incident": "AZ-CRA-231", "request": "O-9"}
HEADINGS = "Incident Number,Request Number,Name,IC Travel,Last Work Day,Status\n"


@pytest.fixture
def coordinator(direct):
    load_teams(direct)
    return TeamsCoordinator(direct)


def track(coordinator, name="North 1", **given):
    usual = {"incident": "MT-FNF-567", "request": "O-1", "resource": "cimt", "ic_travels": "7/10"}
    return coordinator.send_form("extend.track", name=name, **usual | given)["id"]


def rename(coordinator, assignment, name):
    coordinator.send_form("correct", assignment, name=name, resource="cimt", ic_travels="7/10")


def test_a_corrected_name_leaves_the_team_committed(coordinator):
    assignment = track(coordinator)
    rename(coordinator, assignment, "North Team One (Okafor)")
    team = coordinator.team("North 1")
    assert (team["status"], team["incident"]) == ("committed", "MT-FNF-000567")
    assert coordinator.offered(coordinator.order(area="North")) == ["North 2"]
    assert len(coordinator.run("teams")["teams"]) == 14
    assert track(coordinator) == assignment


def test_a_name_corrected_to_a_team_on_the_board_commits_that_team(coordinator):
    assignment = track(coordinator, "Nrth 1")
    rename(coordinator, assignment, "north 1")
    assert coordinator.team("North 1")["assignment"] == assignment
    track(coordinator, "North 2", **ELSEWHERE)
    with pytest.raises(NotDone, match="North 2 is on AZ-CRA-000231"):
        rename(coordinator, assignment, "North 2")


def test_a_team_keeps_its_id_off_the_board_and_back(coordinator):
    assignment = track(coordinator)
    team_id = coordinator.team("North 1")["id"]
    coordinator.send_form("teams.remove", arg="North 1", reason="By mistake")
    coordinator.send_form("teams.add", name="NORTH 1", area="North")
    team = coordinator.team("North 1")
    assert (team["id"], team["assignment"]) == (team_id, assignment)


@pytest.mark.parametrize(
    ("ending", "values"),
    [("release", {"last_day": "7/12", "home": "7/13"}), ("cancel", {"reason": "Not needed"})],
)
def test_an_ending_is_not_undone_once_the_team_is_out_again(coordinator, ending, values):
    first = track(coordinator)
    coordinator.send_form(ending, first, **values)
    second = track(coordinator, ic_travels="7/14", **ELSEWHERE)
    with pytest.raises(NotDone, match="North 1 is on AZ-CRA-000231 from Wed 7/15"):
        coordinator.send_form("reopen", first, reason="A slip")
    coordinator.send_form("cancel", second, reason="That was the slip")
    assert coordinator.send_form("reopen", first, reason="A slip")["status"] == "assigned"


def test_a_team_is_not_tracked_on_a_second_incident_at_any_center(make_world):
    world = make_world(slack=False, other_centers={"MT-NRC": {}})
    track(TeamsCoordinator(world, center="ID-NIC"))
    with pytest.raises(NotDone, match=r"North 1 is on MT-FNF-000567.*ID-NIC"):
        track(TeamsCoordinator(world, center="MT-NRC"), "north  1", **ELSEWHERE)


def test_one_of_two_records_on_an_incident_is_not_reassigned_alone(coordinator):
    first = track(coordinator)
    track(coordinator, request="O-2")
    with pytest.raises(NotDone, match="cannot be on two incidents"):
        coordinator.send_form("reassign", first, **ELSEWHERE)


@pytest.mark.parametrize(
    ("rows", "refused"),
    [
        (["AZ-CRA-231,O-9,North 1,7/13,,"], 1),
        (["AZ-CRA-231,O-9,East 1,7/13,,", "ID-PAF-4,O-9,east 1,7/14,,"], 1),
        (["AZ-CRA-231,O-9,North 1,7/13,,", "MT-FNF-567,O-1,North 1,7/10,7/12,released"], 0),
        (["AZ-CRA-231,O-9,North 1,6/1,6/12,released"], 0),
        (["AZ-CRA-231,O-9,North 1,7/13,,canceled"], 0),
    ],
)
def test_a_file_does_not_put_a_team_on_two_incidents(direct, coordinator, rows, refused):
    track(coordinator)
    with direct.context() as ctx:
        plan = make_plan(ctx, IMPORTER, (HEADINGS + "\n".join(rows)).encode(), "out.csv")
    assert ["two incidents" in line for line in plan.refused.lines] == [True] * refused


@pytest.mark.parametrize(("hours", "counts"), [(95, 0), (96, 1), (100, 1)])
def test_a_canceled_preposition_counts_from_96_hours(direct, coordinator, hours, counts):
    order = coordinator.fill_order(coordinator.order(area="North", purpose="gacc"))
    direct.advance(hours=30 + hours)
    coordinator.send_form("cancel", order["assignment"], reason="Rain")
    direct.advance(days=5)
    team = coordinator.team("North 1")
    assert (team["status"], team["assignments"]) == ("available", counts)
