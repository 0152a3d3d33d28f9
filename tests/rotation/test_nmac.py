import pytest

from tests.support.actors import NotDone

pytestmark = pytest.mark.stores("sqlite")


def nmac(coordinator, order, verdict="approved"):
    coordinator.send_form(
        "approval.record", order["id"], verdict=verdict, name="Lee Park", means="phone", note="So."
    )
    return coordinator.look(order)


def threat(coordinator, order):
    told = {"liaison": "Ray Oko", "coordinator": "Lee Park"}
    return coordinator.send_form(
        "threat", order["id"], consequences="It reaches the town tonight.", **told
    )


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
def test_from_level_3_nmac_approves_every_cimt_and_nimo_order(coordinator, level, team, status):
    coordinator.set_level(level)
    assert coordinator.order("North", type=team)["status"] == status


def test_nobody_is_called_until_nmac_approves(coordinator):
    coordinator.set_level(3)
    order, other = coordinator.order(), coordinator.order()
    with pytest.raises(NotDone, match=r"Not done|does not apply"):
        coordinator.send_form("filled", order["id"], team="North 1", travels="7/16")
    assert nmac(coordinator, other, "denied")["status"] == "denied"
    assert coordinator.fill_order(nmac(coordinator, order))["team"] == "North 1"


def test_the_rationale_is_asked_from_level_4(coordinator):
    coordinator.set_level(3)
    assert "rationale" not in coordinator.form_fields("rotation.order")
    coordinator.set_level(4)
    with pytest.raises(NotDone, match="Rationale is needed"):
        coordinator.order()
    assert coordinator.order(rationale="400 homes.")["rationale"] == "400 homes."


def test_an_unfilled_order_follows_the_level_up_and_down(coordinator):
    waiting, filled = coordinator.order(), coordinator.fill_order(coordinator.order())
    coordinator.set_level(3)
    assert (coordinator.look(waiting)["status"], coordinator.look(filled)["status"]) == (
        "approval",
        "filled",
    )
    coordinator.set_level(2)
    assert (coordinator.look(waiting)["status"], coordinator.look(waiting)["up"]) == (
        "calling",
        "North",
    )
    coordinator.set_level(3)
    assert coordinator.look(waiting)["status"] == "approval"


def test_a_changed_needed_time_goes_back_to_nmac(coordinator):
    coordinator.set_level(3)
    order = nmac(coordinator, coordinator.order())
    assert coordinator.send_form("correct", order["id"], needed="7/20 0800")["status"] == "approval"


def test_under_imminent_threat_an_area_sends_its_own_team_and_nmac_still_decides(coordinator):
    coordinator.set_level(3)
    order = coordinator.order("West")
    with pytest.raises(NotDone, match="NMAC liaison notified is needed"):
        coordinator.send_form("threat", order["id"], consequences="The town.")
    order = coordinator.fill_order(threat(coordinator, order))
    assert (order["team"], order["approval"]["progress"]) == ("West 1", "waiting")
    assert "Ray Oko (NMAC liaison) and Lee Park (CIMT Coordinator)" in coordinator.log(order)[1]
    assert order["due"] and not nmac(coordinator, order)["due"]


def test_imminent_threat_reaches_no_other_areas_team(coordinator):
    coordinator.set_level(3)
    order = coordinator.send_form(
        "unable", threat(coordinator, coordinator.order("West"))["id"], reason="None can."
    )
    assert (order["status"], order["up"]) == ("approval", None)
    assert nmac(coordinator, order)["up"] == "North"


def test_imminent_threat_does_not_reach_a_team_on_national_preposition(coordinator):
    coordinator.fill_order(coordinator.order("North", purpose="nicc"))
    coordinator.send_form("teams.status", arg="North 2", code="U")
    coordinator.set_level(3)
    with pytest.raises(NotDone, match="no team of its own that can go at once"):
        threat(coordinator, coordinator.order("North"))


def test_a_threat_does_not_cover_another_areas_team_once_nmacs_approval_is_void(coordinator):
    coordinator.set_level(3)
    order = nmac(
        coordinator,
        coordinator.send_form(
            "unable", threat(coordinator, coordinator.order("West"))["id"], reason="None."
        ),
    )
    assert coordinator.send_form("correct", order["id"], needed="7/20 0800")["status"] == "approval"
