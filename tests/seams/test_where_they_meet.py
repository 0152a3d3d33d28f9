"""Cases in which one request or team is reached from two workflows, or from two centers."""

import pytest

from tests.support import reports
from tests.support.actors import NotDone
from tests.support.centers import KIC, NICC, NRC, THREE_CENTERS
from tests.support.promises import Promises
from tests.support.rotation import TeamsCoordinator, load_teams
from workflows.core.context import ANY_PREVIEW
from workflows.core.files import import_engine

ASSIGNMENTS = "Incident Number,Request Number,Name,Kind,First Day\n"


@pytest.fixture
def centers(make_world):
    """A coordinator at each center, lowest first. The promises must hold at the end."""
    world = make_world(slack=False, **THREE_CENTERS)
    load_teams(world)
    yield [TeamsCoordinator(world, center=unit) for unit in (KIC, NRC, NICC)]
    Promises(world).check("the end")


def load(center, what, text):
    with center.context(writes=True) as ctx:
        ctx.confirmed = ANY_PREVIEW
        importer = import_engine.importer_named(ctx.registry, what)
        return import_engine.load(ctx, importer, text.encode(), "report.csv")


def status(center, request="O-1"):
    found = center.run(f"find MT-FNF-567 {request}")["matches"]
    return next(one["status"] for one in found if one["kind"] != "assignment")


def send_team(national, **order):
    return national.fill_order(national.order(**order), travels="today")


@pytest.mark.parametrize("in_the_file", ["UTF", "Canceled", "Can fill"])
def test_a_report_from_below_does_not_overrule_a_fill(centers, in_the_file):
    local, _, national = centers
    send_team(national)
    load(local, "requests", reports.HEAD + reports.row("O-1", in_the_file, at="MT-FNF-567"))
    assert (status(local), status(national)) == ("filled", "filled")


def test_a_report_from_above_may_show_the_utf_before_a_local_fill(centers):
    local, _, national = centers
    local.press("filled", local.run("utf MT-FNF-567 O-1")["id"])
    load(national, "requests", reports.HEAD + reports.row("O-1", "UTF", at="MT-FNF-567"))
    assert (status(local), status(national)) == ("filled", "utf")


def test_a_request_is_not_renumbered_onto_one_that_another_center_filled(centers):
    local, _, national = centers
    send_team(national)
    with pytest.raises(NotDone, match="has that number"):
        local.send_form("renumber", local.order(request="O-2")["id"], request="O-1", reason="Typo")


def test_a_cancellation_is_not_undone_once_another_center_has_ordered_again(centers):
    local, area, national = centers
    order = local.order(area="North")
    local.send_form("place-with", order["id"], center=NRC)
    assignment = area.fill_order(order, travels="today")["assignment"]
    local.send_form("cancel", assignment, reason="The fire laid down")
    national.order(request="O-1")
    with pytest.raises(NotDone, match="ordered again since"):
        local.send_form("reopen", assignment, reason="A mistake")


def test_moving_an_order_does_not_put_its_team_on_two_incidents(centers):
    local, _, national = centers
    order = send_team(national)
    team = {"name": "North 1", "resource": "cimt", "ic_travels": "today"}
    local.send_form("extend.track", incident="MT-FNF-567", request="O-9", **team)
    with pytest.raises(NotDone, match="two incidents"):
        national.send_form("move", order["id"], incident="MT-LNF-88", reason="Wrong fire")


def test_a_team_is_known_by_its_corrected_name_too(centers):
    local, _, national = centers
    team = {"name": "Team Alder", "resource": "cimt", "ic_travels": "today"}
    national.send_form("correct", send_team(national)["assignment"], **team)
    with pytest.raises(NotDone, match="two incidents"):
        local.send_form("extend.track", incident="MT-LNF-88", **team)


def test_a_host_joins_an_assignment_by_loading_its_file(centers):
    local, _, national = centers
    assignment = send_team(national)["assignment"]
    plan = load(local, "assignments", ASSIGNMENTS + "MT-FNF-567,O-1,North 1,CIMT,7/16/2026\n")
    assert reports.tally(plan) == (0, 1, 0)
    local.send_form("release", assignment, last_day="7/25", home="7/26")
    assert national.team("North 1")["assignments"] == 1


def test_a_first_fire_that_was_merged_is_exported_and_loaded_under_either_number(centers):
    *_, national = centers
    assignment = send_team(national, incident="MT-FNF-576")["assignment"]
    national.run("utf MT-FNF-567 O-5")
    national.send_form("reassign", assignment, incident="MT-LNF-88", request="O-2")
    national.send_form("incident.merge", incident="MT-FNF-576", into="MT-FNF-567", reason="Typo")
    [row] = reports.listed(national.world, "assignments", incident="MT-FNF-567")
    assert row["name"] == "North 1"
    assert "MT-FNF-000567" in row["reassigned_from"]
    for number in ("MT-FNF-576", "MT-FNF-567"):
        plan = load(national, "assignments", f"{ASSIGNMENTS}{number},O-1,North 1,CIMT,7/16/2026\n")
        assert reports.tally(plan) == (0, 0, 1)
