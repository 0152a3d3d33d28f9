from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.demo.cast import DANA
from tests.support.actors import NotDone
from tests.support.rotation import TABLE, TeamsCoordinator, load_teams

pytestmark = pytest.mark.stores("sqlite")


def unable(coordinator, order):
    return coordinator.send_form("unable", order["id"], reason="No team can make it.")


def override(coordinator, order, **values):
    return coordinator.send_form(
        "override", order["id"], who="Lee Park", reason="Experience.", **values
    )


def next_up(coordinator):
    return coordinator.run("rotation")["order_of_call"][0]


def test_an_area_fills_from_its_own_teams_and_keeps_its_national_turn(coordinator):
    order = coordinator.order("North")
    assert (order["up"], coordinator.offered(order)) == ("North", ["North 1", "North 2"])
    assert "its own teams first" in coordinator.last_answer
    coordinator.fill_order(order)
    assert next_up(coordinator) == "North"


def test_an_area_that_cannot_fill_its_own_order_is_not_listed_unavailable(coordinator):
    assert unable(coordinator, coordinator.order("North"))["up"] == "South"
    assert coordinator.run("rotation")["unavailable"] == []


def test_each_fill_passes_the_turn_on_until_the_table_starts_again(coordinator):
    filled = [coordinator.fill_order(coordinator.order()) for _ in range(7)]
    assert [one["team"] for one in filled] == [f"{area} 1" for area in TABLE] + ["North 2"]
    assert filled[-1]["calls"][-1]["basis"] == "restart"


def test_two_orders_under_way_are_with_different_areas(coordinator):
    first, second = coordinator.order(), coordinator.order()
    assert (first["up"], second["up"], unable(coordinator, first)["up"]) == (
        "North",
        "South",
        "East",
    )
    coordinator.send_form("cancel", second["id"], reason="The fire lay down.")
    assert next_up(coordinator) == "South"


def test_an_unable_area_is_listed_unavailable_until_thursday_or_a_coordinators_word(coordinator):
    unable(coordinator, unable(coordinator, coordinator.order()))
    assert coordinator.run("rotation")["unavailable"] == ["North", "South"]
    assert coordinator.run("rotation next")["unavailable"] == []
    with pytest.raises(NotDone, match="Only a coordinator"):
        coordinator.world.person(DANA).send_form(
            "rotation.relist", arg="North", reason="A team is back."
        )
    coordinator.send_form("rotation.relist", arg="North", reason="A team is back.")
    assert coordinator.order()["up"] == "North"


def test_an_area_with_no_free_team_is_still_called_and_the_board_gives_the_reason(coordinator):
    coordinator.send_form("teams.status", arg="North 1", code="AG")
    coordinator.send_form("teams.status", arg="North 2", code="U", available_on="7/20")
    order = coordinator.order()
    assert (order["up"], coordinator.offered(order)) == ("North", [])
    assert coordinator.form_fields("unable", order["id"])["reason"].value == (
        "North 1 is available in its area only; North 2 is unavailable, available Mon 7/20."
    )


@pytest.mark.parametrize(("keeps", "then"), [(True, "North"), (False, "East")])
def test_an_area_whose_ic_declines_may_keep_its_place(coordinator, keeps, then):
    order = coordinator.order()
    order = coordinator.send_form(
        "declined", order["id"], team="North 1", reason="Urban.", keeps_place=keeps
    )
    assert (order["up"], next_up(coordinator)) == ("South", then)


def test_an_area_offers_its_next_team_when_one_declines_its_own_order(coordinator):
    order = coordinator.send_form(
        "declined", coordinator.order("West")["id"], team="West 1", reason="Urban."
    )
    assert (order["up"], coordinator.offered(order)) == ("West", ["West 2"])


@pytest.mark.parametrize(("minutes", "first"), [(0, "South"), (1, "East")])
@pytest.mark.parametrize("ending", ["cancel", "release"])
def test_an_end_within_72_hours_of_the_fill_gives_the_place_back(
    coordinator, ending, minutes, first
):
    coordinator.world.advance(days=1)
    filled = coordinator.fill_order(coordinator.order())
    coordinator.world.advance(hours=72, minutes=minutes)
    coordinator.send_form(ending, filled["assignment"], reason="Rain.", last_day="today")
    assert next_up(coordinator) == first
    assert ("has its place" in coordinator.log(filled)[-1]) == (first == "South")


def test_undoing_a_cancellation_takes_the_turn_again(coordinator):
    filled = coordinator.fill_order(coordinator.order())
    coordinator.send_form("cancel", filled["assignment"], reason="Rain.")
    assert (coordinator.look(filled)["status"], coordinator.team("North 1")["assignments"]) == (
        "canceled",
        0,
    )
    coordinator.send_form("reopen", filled["assignment"], reason="Wrong card.")
    assert (coordinator.look(filled)["status"], next_up(coordinator)) == ("filled", "South")


def test_a_call_that_is_answered_after_thursday_belongs_to_the_week_it_was_made_in(coordinator):
    order = coordinator.order()
    coordinator.world.advance(hours=13)
    assert coordinator.fill_order(order)["team"] == "North 2"  # North's own order turned too
    assert coordinator.run("rotation")["order_of_call"] == [*TABLE[1:], "North"]
    assert coordinator.run("rotation last")["order_of_call"][0] == "South"


def test_an_answer_recorded_by_mistake_can_be_undone(coordinator):
    order = coordinator.send_form(
        "undo", unable(coordinator, coordinator.order())["id"], reason="Wrong card."
    )
    assert (order["up"], next_up(coordinator), coordinator.run("rotation")["unavailable"]) == (
        "North",
        "South",
        [],
    )


def test_with_nobody_left_it_is_returned_utf_and_its_number_is_spent(coordinator):
    clock, order = coordinator.run("utf MT-FNF-567 O-1"), coordinator.order()
    for _ in TABLE:
        with pytest.raises(NotDone, match=r"Not done|does not apply"):
            coordinator.send_form("utf", order["id"], reason="None.")
        order = unable(coordinator, order)
    assert (
        coordinator.send_form("utf", order["id"], reason="None.")["status"]
        == coordinator.look(clock)["status"]
        == "utf"
    )
    with pytest.raises(NotDone, match="O-1"):
        coordinator.order(request="O-1")


def test_a_utf_cannot_be_undone_once_its_request_is_reordered(coordinator):
    clock, order = coordinator.run("utf MT-FNF-567 O-1"), coordinator.order()
    for _ in TABLE:
        order = unable(coordinator, order)
    coordinator.send_form("utf", order["id"], reason="None.")
    coordinator.send_form("reorder", clock["id"], request="O-9")
    log = coordinator.log()
    with pytest.raises(NotDone, match="It was reordered as O-9"):
        coordinator.send_form("undo-utf", order["id"], reason="Wrong card.")
    assert coordinator.look(order)["status"] == "utf"
    assert coordinator.log() == log


def test_a_fill_stops_the_utf_clock_on_the_same_request(coordinator):
    clock = coordinator.run("utf MT-FNF-567 O-1")
    coordinator.fill_order(coordinator.order())
    assert coordinator.look(clock)["status"] == "filled"


def test_an_order_entered_twice_is_one_order(coordinator):
    assert coordinator.order(request="o6")["id"] == coordinator.order(request="O-6")["id"]
    with pytest.raises(NotDone, match="overhead request"):
        coordinator.order(request="E-6")


def test_with_no_table_nobody_is_up_until_one_is_entered(make_coordinator):
    coordinator = make_coordinator()
    order = coordinator.order()
    assert order["up"] is None
    coordinator.send_form("rotation.week", arg="2026-07-09", areas="1. North\n2. South")
    assert "at least 6" in coordinator.last_answer
    order = coordinator.press("look", order["id"])
    assert coordinator.fill_order(order, name="Team Roe")["team"] == "Team Roe"
    assert coordinator.team("team roe")["area"] == "North"


def test_a_committed_team_cannot_be_sent_by_picking_it_or_by_typing_its_name(coordinator):
    coordinator.fill_order(coordinator.order("North"))
    order = coordinator.order("North")
    with pytest.raises(NotDone, match="not a choice"):
        coordinator.fill_order(order, team="North 1")
    with pytest.raises(NotDone, match="North 1 is on the board in North, committed"):
        coordinator.fill_order(order, team="*", name="north-1")


@pytest.mark.stores("sqlite", "postgresql")
def test_of_two_orders_that_take_one_team_at_once_one_wins(coordinator):
    def take(order):
        try:
            return coordinator.send_form("filled", order["id"], team="West 1", travels="7/16")[
                "team"
            ]
        except NotDone:
            return "refused"

    with ThreadPoolExecutor() as pool:
        taken = pool.map(take, [coordinator.order("West"), coordinator.order("West")])
    assert sorted(taken) == ["West 1", "refused"]


def test_filling_starts_the_14_days_and_the_ics_return_starts_the_7(coordinator):
    assignment = coordinator.fill_order(coordinator.order(), travels="7/15")["assignment"]
    coordinator.world.advance(days=3)
    team = coordinator.team("North 1")
    assert (team["status"], team["day"], team["last_day"]) == ("committed", 3, "2026-07-29")
    coordinator.world.advance(days=11)
    coordinator.send_form("release", assignment, last_day="7/29", home="7/30")
    seen = {}
    for day in ("7/30", "7/31", *(f"8/{n}" for n in range(1, 8))):
        coordinator.world.advance(days=1)
        seen[day] = coordinator.team("North 1")["status"]
    assert list(seen.values()) == ["committed", *["resting"] * 7, "available"]
    with pytest.raises(NotDone, match="not available before Fri 8/7"):
        coordinator.fill_order(coordinator.order("North"), team="North 1", travels="8/6")


@pytest.mark.stores("sqlite", "postgresql")
def test_nmac_can_send_a_resting_team_and_its_rest_shows_who_cut_it_short(coordinator):
    earlier = coordinator.fill_order(coordinator.order(), travels="7/15")["assignment"]
    coordinator.world.advance(days=8)
    coordinator.send_form("release", earlier, last_day="7/22", home="7/23")
    coordinator.world.advance(days=2)
    order = coordinator.order()
    with pytest.raises(NotDone, match="Only a coordinator"):
        override(coordinator.world.person(DANA), order, team="North 1")
    with pytest.raises(NotDone, match="Did you mean North 1"):
        override(coordinator, order, team="Nrth 1")
    coordinator.fill_order(override(coordinator, order, team="North 1"), travels="7/26")
    assert "North 1, which is resting, available Fri 7/31: Experience" in coordinator.log(order)[1]
    assert "available on Sun 7/26, as decided by NMAC" in coordinator.log({"id": earlier})[-1]
    assert (coordinator.team("North 1")["assignments"], next_up(coordinator)) == (2, "East")


def test_an_area_that_nmac_passes_over_keeps_its_place(coordinator):
    order = override(coordinator, coordinator.order(), target="area", area="east")
    assert coordinator.fill_order(order)["team"] == "East 1"
    assert coordinator.run("rotation")["order_of_call"] == [
        "North",
        "South",
        "West",
        "Hills",
        "Coast",
        "East",
    ]


def test_an_out_of_area_team_is_reassigned_after_a_word_and_counts_once(coordinator):
    first = coordinator.fill_order(coordinator.order(), travels="7/15")
    coordinator.world.advance(days=5)
    order = coordinator.order(incident="MT-LNF-000200")
    with pytest.raises(NotDone, match="Coordinated with is needed"):
        coordinator.send_form("reassign", order["id"], team="North 1", reason="Closer.")
    order = coordinator.send_form(
        "reassign", order["id"], team="North 1", reason="Closer.", coordinated_with="Lee"
    )
    assert coordinator.fill_order(order)["assignment"] == first["assignment"]
    team = coordinator.team("North 1")
    assert (team["day"], team["assignments"], next_up(coordinator)) == (5, 1, "South")


def test_a_nicc_preposition_is_first_nationally_but_after_an_areas_own_teams(coordinator):
    staged = coordinator.fill_order(coordinator.order("West", purpose="nicc"))
    assert (staged["status"], staged["team"], next_up(coordinator)) == (
        "prepositioned",
        "North 1",
        "South",
    )
    order = coordinator.order("East", incident="MT-LNF-000200")
    assert order["up"] == "East"
    order = unable(coordinator, order)
    assert (order["up"], coordinator.order()["up"]) == ("North 1", "South")
    with pytest.raises(NotDone, match="Coordinated with is needed"):
        coordinator.fill_order(order)
    coordinator.fill_order(order, coordinated_with="Lee Park")
    assert (coordinator.look(staged)["status"], coordinator.look(staged)["due"]) == ("filled", None)
    assert (coordinator.team("North 1")["status"], coordinator.team("North 1")["assignments"]) == (
        "committed",
        1,
    )


def test_a_gacc_preposition_is_first_in_its_area(coordinator):
    coordinator.fill_order(coordinator.order("North", purpose="gacc"), team="North 2")
    national = coordinator.order()
    assert coordinator.offered(national) == ["North 2", "North 1"]
    with pytest.raises(NotDone, match="on preposition, so it goes first"):
        coordinator.fill_order(national, team="North 1", travels="7/16")
    assert coordinator.order("North")["up"] == "North 2"


@pytest.mark.parametrize(("minutes", "counted"), [(-1, 0), (0, 1)])
def test_a_preposition_counts_from_96_hours_after_the_needed_time(coordinator, minutes, counted):
    coordinator.fill_order(coordinator.order("North", purpose="gacc", needed="7/15 1200"))
    coordinator.world.advance(hours=96, minutes=minutes)
    assert coordinator.team("North 1")["assignments"] == counted


def test_an_assignment_belongs_to_the_year_in_which_it_began(coordinator):
    coordinator.world.advance(days=169)
    name = coordinator.fill_order(coordinator.order("North"), travels="12/31")["team"]
    assert coordinator.team(name)["assignments"] == 1
    coordinator.world.advance(days=2)
    assert (coordinator.team(name)["status"], coordinator.team(name)["assignments"]) == (
        "committed",
        0,
    )


def test_a_type_3_team_has_no_national_rotation(coordinator):
    coordinator.send_form("teams.add", name="Coast Type 3", area="Coast", type="type3")
    order = coordinator.order(type="type3")
    assert (order["up"], coordinator.offered(order)) == ("Any area", ["Coast Type 3"])
    coordinator.fill_order(order)
    assert coordinator.run("rotation")["order_of_call"] == TABLE


@pytest.mark.stores("sqlite", "postgresql")
def test_every_center_shares_the_teams_and_the_turns(make_world):
    world = make_world(slack=False, other_centers={"MT-NRC": {}})
    load_teams(world)
    here = TeamsCoordinator(world, center="ID-NIC")
    there = TeamsCoordinator(world, center="MT-NRC")
    staged = here.fill_order(here.order("West", purpose="nicc"))
    assert (there.team("North 1")["status"], next_up(there)) == ("prepositioned", "South")
    order = there.fill_order(there.order("West", incident="MT-LNF-000200"), coordinated_with="Lee")
    assert (order["center"], order["assignment"]) == ("MT-NRC", staged["assignment"])
    assert there.look(staged)["status"] == "filled"
