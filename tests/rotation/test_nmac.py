import pytest

from tests.rotation.teams_desk import NotTaken

pytestmark = pytest.mark.stores("sqlite")


def nmac(desk, order, verdict="approved"):
    desk.do(
        "approval.record", order["id"], verdict=verdict, name="Lee Park", means="phone", note="So."
    )
    return desk.look(order)


def threat(desk, order):
    told = {"liaison": "Ray Oko", "coordinator": "Lee Park"}
    return desk.do("threat", order["id"], consequences="It reaches the town tonight.", **told)


@pytest.mark.parametrize(
    ("level", "team", "status"),
    [
        (2, "cimt", "calling"),
        (3, "cimt", "approval"),
        (3, "nimo", "approval"),
        (5, "type3", "calling"),
        (5, "buying", "calling"),
    ],
)
def test_from_level_3_nmac_approves_every_cimt_and_nimo_order(desk, level, team, status):
    desk.level(level)
    assert desk.order("North", type=team)["status"] == status


def test_nobody_is_called_until_nmac_approves(desk):
    desk.level(3)
    order, other = desk.order(), desk.order()
    with pytest.raises(NotTaken, match=r"Not done|not a step"):
        desk.do("filled", order["id"], team="North 1", travels="7/16")
    assert nmac(desk, other, "denied")["status"] == "denied"
    assert desk.fill(nmac(desk, order))["team"] == "North 1"


def test_the_rationale_is_asked_from_level_4(desk):
    desk.level(3)
    assert "rationale" not in desk.form("rotation.order")
    desk.level(4)
    with pytest.raises(NotTaken, match="Rationale is needed"):
        desk.order()
    assert desk.order(rationale="400 homes.")["rationale"] == "400 homes."


def test_an_unfilled_order_follows_the_level_up_and_down(desk):
    waiting, filled = desk.order(), desk.fill(desk.order())
    desk.level(3)
    assert (desk.look(waiting)["status"], desk.look(filled)["status"]) == ("approval", "filled")
    desk.level(2)
    assert (desk.look(waiting)["status"], desk.look(waiting)["up"]) == ("calling", "North")
    desk.level(3)
    assert desk.look(waiting)["status"] == "approval"


def test_a_changed_needed_time_goes_back_to_nmac(desk):
    desk.level(3)
    order = nmac(desk, desk.order())
    assert desk.do("correct", order["id"], needed="7/20 0800")["status"] == "approval"


def test_under_imminent_threat_an_area_sends_its_own_team_and_nmac_still_decides(desk):
    desk.level(3)
    order = desk.order("West")
    with pytest.raises(NotTaken, match="NMAC liaison notified is needed"):
        desk.do("threat", order["id"], consequences="The town.")
    order = desk.fill(threat(desk, order))
    assert (order["team"], order["approval"]["progress"]) == ("West 1", "waiting")
    assert "Ray Oko (NMAC liaison) and Lee Park (CIMT Coordinator)" in desk.log(order)[1]
    assert order["due"] and not nmac(desk, order)["due"]


def test_imminent_threat_reaches_no_other_areas_team(desk):
    desk.level(3)
    order = desk.do("unable", threat(desk, desk.order("West"))["id"], reason="None can.")
    assert (order["status"], order["up"]) == ("approval", None)
    assert nmac(desk, order)["up"] == "North"


def test_imminent_threat_does_not_reach_a_team_on_national_preposition(desk):
    desk.fill(desk.order("North", purpose="nicc"))
    desk.do("teams.status", arg="North 2", code="U")
    desk.level(3)
    with pytest.raises(NotTaken, match="no team of its own that can go at once"):
        threat(desk, desk.order("North"))


def test_a_threat_does_not_cover_another_areas_team_once_nmacs_approval_is_void(desk):
    desk.level(3)
    order = nmac(desk, desk.do("unable", threat(desk, desk.order("West"))["id"], reason="None."))
    assert desk.do("correct", order["id"], needed="7/20 0800")["status"] == "approval"
