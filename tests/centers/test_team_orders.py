"""A team order, its roster and its assignment are each one record, whichever centers have them."""

import pytest

from tests.support.actors import NotDone
from tests.support.centers import KIC, NICC, NRC, THREE_CENTERS
from tests.support.rotation import SHEET, TeamsCoordinator, load_teams
from workflows.core.reminders.audit import audit
from workflows.core.ui.replies import Controls

NO_CHAIN = {"other_centers": {NRC: {}, KIC: {}}}


def set_up(make_world, settings=THREE_CENTERS, slack=False):
    """Return a world with teams, and a coordinator at each of its centers, lowest first."""
    world = make_world(slack=slack, **settings)
    load_teams(world, SHEET)
    local, area, national = (TeamsCoordinator(world, center=unit) for unit in (KIC, NRC, NICC))
    area.send_form("teams.add", name="Rockies 1", area="NR")
    return world, local, area, national


def buttons(center, record):
    card = center.reply_to_press("open", record["id"])
    rows = [block for block in card.blocks if isinstance(block, Controls)]
    return [item.label for item in rows[-1].items]


def place(center, order, unit):
    return center.send_form("place-with", order["id"], center=unit)


def due(center):
    return [item["kind"] for item in center.run("due")["items"]]


def sent_by_nicc(local, area, national):
    order = local.order(area="NR")
    place(local, order, NRC)
    area.send_form("unable", order["id"], reason="Its team is not ready")
    place(area, order, NICC)
    return national.fill_order(order, travels="today")


@pytest.mark.parametrize("turns", [(0, 1, 2), (2, 0, 1), (1, 2, 0)])
def test_three_centers_that_enter_one_order_have_one_order(make_world, turns):
    world, *centers = set_up(make_world)
    orders = [centers[n].order(area="NR", area_unable=True) for n in turns]
    assert len({order["id"] for order in orders}) == 1
    local, area, national = centers
    order = national.look(orders[0])
    assert [call["area"] for call in order["calls"]] == ["NR", "North"]
    for lower in (local, area):
        with pytest.raises(NotDone):
            lower.send_form("filled", order["id"], team="North 1", travels="today")
    national.fill_order(order, travels="today")
    assert [center.look(order)["status"] for center in centers] == ["filled"] * 3
    assert [due(center) for center in centers] == [["assignment"], [], []]
    assert audit(world.runtime) == 0


def test_with_no_chain_a_second_center_is_shown_the_open_order(make_world):
    _, local, _, national = set_up(make_world, NO_CHAIN)
    order = national.order()
    again = local.order()
    assert (again["id"], again["duplicate"], again["up"]) == (order["id"], True, "North")
    local.fill_order(order, travels="today")
    assert "Filled" not in buttons(national, order)
    assert (due(local), due(national)) == (["assignment"], [])


def test_the_area_calls_its_own_teams_and_nicc_the_rest(make_world):
    _, local, area, national = set_up(make_world)
    order = local.order(area="NR")
    assert buttons(local, order) == ["Place with", "More…"]
    assert f"must place it with {NRC}" in local.last_answer
    place(local, order, NRC)
    assert area.offered(order) == ["Rockies 1"]
    assert area.send_form("unable", order["id"], reason="Not ready")["up"] is None
    assert national.order(request="O-9", area_unable=True)["up"] == "North"
    place(area, order, NICC)
    assert national.look(order)["up"] == "South"
    assert "Filled" not in buttons(area, order) + buttons(local, order)

    area.send_form("take-back", order["id"], reason="Its own team is ready after all")
    assert national.order(request="O-10", area_unable=True)["up"] == "South"


def test_a_utf_comes_back_one_step_at_a_time(make_world):
    _, local, area, national = set_up(make_world)
    order = local.order(area="NR", area_unable=True)
    place(local, order, NRC)
    place(area, order, NICC)
    while national.look(order)["up"]:
        national.send_form("unable", order["id"], reason="No team")
    for center, status in [(national, "calling"), (area, "calling"), (local, "utf")]:
        assert center.send_form("utf", order["id"], reason="No team")["status"] == status
    assert [due(center) for center in (local, area, national)] == [[], [], []]


def test_the_host_extends_and_releases_a_team_that_nicc_sent(make_world):
    world, local, area, national = set_up(make_world, slack=True)
    with world.sending_held():
        assignment = sent_by_nicc(local, area, national)["assignment"]
        with pytest.raises(NotDone, match=f"is for {KIC} to do"):
            national.extend(assignment, 7)
        local.extend(assignment, 7)
    assert national.press("open", assignment)["length"] == 21
    assert "It was extended" in world.notices(world.channel(NICC, "teams"))[-1].shown

    world.advance(days=21)
    assert not [r for r in world.reminders(world.channel(NICC, "teams")) if "North 1" in r.shown]
    assert [r for r in world.reminders(world.channel(KIC)) if "North 1" in r.shown]
    local.send_form("release", assignment, last_day="today", home="tomorrow")
    assert "released it" in world.notices(world.channel(NRC))[-1].shown
    world.advance(days=3)
    team = national.team("North 1")
    assert (team["status"], team["assignments"]) == ("resting", 1)


@pytest.mark.parametrize(
    ("settings", "name"), [(THREE_CENTERS, "CIMT North One"), (NO_CHAIN, "north 1")]
)
def test_a_host_that_tracks_a_team_that_is_out_joins_its_assignment(make_world, settings, name):
    _, local, _, national = set_up(make_world, settings)
    assignment = national.fill_order(national.order(), travels="today")["assignment"]
    terms = {"grounds": ["no-replacement"], "added": "7", "why": "None."}
    asked = national.send_form("extend", assignment, **terms)
    order = {"incident": "MT-FNF-567", "request": "O-1"}
    joined = local.send_form("extend.track", **order, name=name, resource="cimt", ic_travels="7/16")
    assert joined["id"] == assignment
    assert "with day 1 Thu 7/16" in local.last_answer
    assert (sorted(due(local)), due(national)) == (["assignment", "extension"], [])
    local.send_form("release", assignment, last_day="7/25", home="7/26")
    assert national.look(asked)["status"] == "withdrawn"
    assert national.team("North 1")["assignments"] == 1


def test_a_person_is_joined_by_name_and_another_is_not(make_world):
    _, local, area, _ = set_up(make_world)
    order = {"incident": "MT-FNF-567", "request": "O-7", "first_day": "7/10"}
    first = area.send_form("extend.track", **order, name="Ada Okafor")
    assert local.send_form("extend.track", **order, name="Okafor, Ada")["id"] == first["id"]
    assert local.send_form("extend.track", **order, name="Lee Novak")["id"] != first["id"]
    assert due(area) == []


def test_a_roster_is_one_record_too(make_world):
    world, local, area, national = set_up(make_world)
    order = sent_by_nicc(local, area, national)
    rows = "Name,Position\nAda Okafor,ICCI"
    roster = national.send_form("start-roster", order["id"], rows=rows)
    assert local.press("roster", order["id"])["id"] == roster["id"]
    local.send_form("cancel", order["assignment"], reason="The fire laid down")
    assert [area.look(one)["status"] for one in (roster, order)] == ["canceled"] * 2
    assert audit(world.runtime) == 0


def test_approvals_do_not_change_with_the_center_that_looks(make_world):
    _, local, area, national = set_up(make_world)
    area.run("pl set gmac teams")
    assignment = sent_by_nicc(local, area, national)["assignment"]
    terms = {"grounds": ["no-replacement"], "added": "7", "why": "None."}
    asked = local.send_form("extend", assignment, **terms)
    national.run("pl set 2")
    assert "GMAC" in str(national.look(asked)["approvals"]["steps"])

    national.run("pl set 3")
    order = local.order(area="NR")
    place(local, order, NRC)
    answer = {"verdict": "approved", "name": "Lee Park", "means": "email"}
    assert area.send_form("approval.record", order["id"], **answer)["up"] == "NR"


def test_the_sending_area_hears_but_does_not_take_over(make_world):
    _, local, area, national = set_up(make_world)
    order = national.order()
    directed = {"target": "team", "team": "Rockies 1", "who": "Lee Park", "reason": "Closest"}
    national.send_form("override", order["id"], **directed)
    assignment = national.fill_order(order, travels="today")["assignment"]
    team = {"name": "Rockies 1", "resource": "cimt", "ic_travels": "today"}
    assert area.send_form("extend.track", incident="MT-FNF-567", **team)["id"] == assignment
    assert (due(area), due(national)) == ([], ["assignment"])
    local.send_form("extend.track", incident="MT-FNF-567", **team)
    assert [due(center) for center in (local, area, national)] == [["assignment"], [], []]
