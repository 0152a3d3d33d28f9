from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.demo.cast import CENTER, DANA
from tests.rotation.teams_desk import TABLE, NotTaken, stock

pytestmark = pytest.mark.stores("sqlite")


def unable(desk, order):
    return desk.do("unable", order["id"], reason="No team can make it.")


def override(desk, order, **values):
    return desk.do("override", order["id"], who="Lee Park", reason="Experience.", **values)


def next_up(desk):
    return desk.ask("rotation")["order_of_call"][0]


def test_an_area_fills_from_its_own_teams_and_keeps_its_national_turn(desk):
    order = desk.order("North")
    assert (order["up"], desk.offered(order)) == ("North", ["North 1", "North 2"])
    assert "its own teams first" in desk.said
    desk.fill(order)
    assert next_up(desk) == "North"


def test_an_area_that_cannot_fill_its_own_order_is_not_listed_unavailable(desk):
    assert unable(desk, desk.order("North"))["up"] == "South"
    assert desk.ask("rotation")["unavailable"] == []


def test_each_fill_passes_the_turn_on_until_the_table_starts_again(desk):
    filled = [desk.fill(desk.order()) for _ in range(7)]
    assert [one["team"] for one in filled] == [f"{area} 1" for area in TABLE] + ["North 2"]
    assert filled[-1]["calls"][-1]["basis"] == "restart"


def test_two_orders_under_way_are_with_different_areas(desk):
    first, second = desk.order(), desk.order()
    assert (first["up"], second["up"], unable(desk, first)["up"]) == ("North", "South", "East")
    desk.do("cancel", second["id"], reason="The fire lay down.")
    assert next_up(desk) == "South"


def test_an_unable_area_is_listed_unavailable_until_thursday_or_a_coordinators_word(desk):
    unable(desk, unable(desk, desk.order()))
    assert desk.ask("rotation")["unavailable"] == ["North", "South"]
    assert desk.ask("rotation next")["unavailable"] == []
    with pytest.raises(NotTaken, match="Only a coordinator"):
        desk.do("rotation.relist", arg="North", user=DANA, reason="A team is back.")
    desk.do("rotation.relist", arg="North", reason="A team is back.")
    assert desk.order()["up"] == "North"


def test_an_area_with_no_free_team_is_still_called_and_the_board_gives_the_reason(desk):
    desk.do("teams.status", arg="North 1", code="AG")
    desk.do("teams.status", arg="North 2", code="U", available_on="7/20")
    order = desk.order()
    assert (order["up"], desk.offered(order)) == ("North", [])
    assert desk.form("unable", order["id"])["reason"].value == (
        "North 1 is available in its area only; North 2 is unavailable, available Mon 7/20."
    )


@pytest.mark.parametrize(("keeps", "then"), [(True, "North"), (False, "East")])
def test_an_area_whose_ic_declines_may_keep_its_place(desk, keeps, then):
    order = desk.order()
    order = desk.do("declined", order["id"], team="North 1", reason="Urban.", keeps_place=keeps)
    assert (order["up"], next_up(desk)) == ("South", then)


def test_an_area_offers_its_next_team_when_one_declines_its_own_order(desk):
    order = desk.do("declined", desk.order("West")["id"], team="West 1", reason="Urban.")
    assert (order["up"], desk.offered(order)) == ("West", ["West 2"])


@pytest.mark.parametrize(("minutes", "first"), [(0, "South"), (1, "East")])
@pytest.mark.parametrize("ending", ["cancel", "release"])
def test_an_end_within_72_hours_of_the_fill_gives_the_place_back(desk, ending, minutes, first):
    desk.wait(days=1)
    filled = desk.fill(desk.order())
    desk.wait(hours=72, minutes=minutes)
    desk.do(ending, filled["assignment"], reason="Rain.", last_day="today")
    assert next_up(desk) == first
    assert ("has its place" in desk.log(filled)[-1]) == (first == "South")


def test_undoing_a_cancellation_takes_the_turn_again(desk):
    filled = desk.fill(desk.order())
    desk.do("cancel", filled["assignment"], reason="Rain.")
    assert (desk.look(filled)["status"], desk.team("North 1")["assignments"]) == ("canceled", 0)
    desk.do("reopen", filled["assignment"], reason="Wrong card.")
    assert (desk.look(filled)["status"], next_up(desk)) == ("filled", "South")


def test_a_call_that_is_answered_after_thursday_belongs_to_the_week_it_was_made_in(desk):
    order = desk.order()
    desk.wait(hours=13)
    assert desk.fill(order)["team"] == "North 2"  # North's own order turned too
    assert desk.ask("rotation")["order_of_call"] == [*TABLE[1:], "North"]
    assert desk.ask("rotation last")["order_of_call"][0] == "South"


def test_an_answer_recorded_by_mistake_can_be_undone(desk):
    order = desk.do("undo", unable(desk, desk.order())["id"], reason="Wrong card.")
    assert (order["up"], next_up(desk), desk.ask("rotation")["unavailable"]) == (
        "North",
        "South",
        [],
    )


def test_with_nobody_left_it_is_returned_utf_and_its_number_is_spent(desk):
    clock, order = desk.ask("utf MT-FNF-567 O-1"), desk.order()
    for _ in TABLE:
        with pytest.raises(NotTaken, match=r"Not done|not a step"):
            desk.do("utf", order["id"], reason="None.")
        order = unable(desk, order)
    assert (
        desk.do("utf", order["id"], reason="None.")["status"] == desk.look(clock)["status"] == "utf"
    )
    with pytest.raises(NotTaken, match="O-1"):
        desk.order(request="O-1")


def test_a_fill_stops_the_utf_clock_on_the_same_request(desk):
    clock = desk.ask("utf MT-FNF-567 O-1")
    desk.fill(desk.order())
    assert desk.look(clock)["status"] == "filled"


def test_an_order_entered_twice_is_one_order(desk):
    assert desk.order(request="o6")["id"] == desk.order(request="O-6")["id"]
    with pytest.raises(NotTaken, match="overhead request"):
        desk.order(request="E-6")


def test_with_no_table_nobody_is_up_until_one_is_entered(make_desk):
    desk = make_desk()
    order = desk.order()
    assert order["up"] is None
    desk.do("rotation.week", arg="2026-07-09", areas="1. North\n2. South")
    assert "at least 6" in desk.said
    order = desk.do("look", order["id"])
    assert desk.fill(order, name="Team Roe")["team"] == "Team Roe"
    assert desk.team("team roe")["area"] == "North"


def test_a_committed_team_cannot_be_sent_by_picking_it_or_by_typing_its_name(desk):
    desk.fill(desk.order("North"))
    order = desk.order("North")
    with pytest.raises(NotTaken, match="not a choice"):
        desk.fill(order, team="North 1")
    with pytest.raises(NotTaken, match="North 1 is on the board in North, committed"):
        desk.fill(order, team="*", name="north-1")


@pytest.mark.stores("sqlite", "postgresql")
def test_of_two_orders_that_take_one_team_at_once_one_wins(desk):
    def take(order):
        try:
            return desk.do("filled", order["id"], team="West 1", travels="7/16")["team"]
        except NotTaken:
            return "refused"

    with ThreadPoolExecutor() as pool:
        taken = pool.map(take, [desk.order("West"), desk.order("West")])
    assert sorted(taken) == ["West 1", "refused"]


def test_filling_starts_the_14_days_and_the_ics_return_starts_the_7(desk):
    assignment = desk.fill(desk.order(), travels="7/15")["assignment"]
    desk.wait(days=3)
    team = desk.team("North 1")
    assert (team["status"], team["day"], team["last_day"]) == ("committed", 3, "2026-07-29")
    desk.wait(days=11)
    desk.do("release", assignment, last_day="7/29", home="7/30")
    seen = {}
    for day in ("7/30", "7/31", *(f"8/{n}" for n in range(1, 8))):
        desk.wait(days=1)
        seen[day] = desk.team("North 1")["status"]
    assert list(seen.values()) == ["committed", *["resting"] * 7, "available"]
    with pytest.raises(NotTaken, match="not available before Fri 8/7"):
        desk.fill(desk.order("North"), team="North 1", travels="8/6")


@pytest.mark.stores("sqlite", "postgresql")
def test_nmac_can_send_a_resting_team_and_its_rest_shows_who_cut_it_short(desk):
    earlier = desk.fill(desk.order(), travels="7/15")["assignment"]
    desk.wait(days=8)
    desk.do("release", earlier, last_day="7/22", home="7/23")
    desk.wait(days=2)
    order = desk.order()
    with pytest.raises(NotTaken, match="Only a coordinator"):
        override(desk, order, team="North 1", user=DANA)
    with pytest.raises(NotTaken, match="Did you mean North 1"):
        override(desk, order, team="Nrth 1")
    desk.fill(override(desk, order, team="North 1"), travels="7/26")
    assert "North 1, which is resting, available Fri 7/31: Experience" in desk.log(order)[1]
    assert "available on Sun 7/26, as decided by NMAC" in desk.log({"id": earlier})[-1]
    assert (desk.team("North 1")["assignments"], next_up(desk)) == (2, "East")


def test_an_area_that_nmac_passes_over_keeps_its_place(desk):
    order = override(desk, desk.order(), target="area", area="east")
    assert desk.fill(order)["team"] == "East 1"
    assert desk.ask("rotation")["order_of_call"] == [
        "North",
        "South",
        "West",
        "Hills",
        "Coast",
        "East",
    ]


def test_an_out_of_area_team_is_reassigned_after_a_word_and_counts_once(desk):
    first = desk.fill(desk.order(), travels="7/15")
    desk.wait(days=5)
    order = desk.order(incident="MT-LNF-000200")
    with pytest.raises(NotTaken, match="Coordinated with is needed"):
        desk.do("reassign", order["id"], team="North 1", reason="Closer.")
    order = desk.do(
        "reassign", order["id"], team="North 1", reason="Closer.", coordinated_with="Lee"
    )
    assert desk.fill(order)["assignment"] == first["assignment"]
    team = desk.team("North 1")
    assert (team["day"], team["assignments"], next_up(desk)) == (5, 1, "South")


def test_a_nicc_preposition_is_first_nationally_but_after_an_areas_own_teams(desk):
    staged = desk.fill(desk.order("West", purpose="nicc"))
    assert (staged["status"], staged["team"], next_up(desk)) == (
        "prepositioned",
        "North 1",
        "South",
    )
    order = desk.order("East", incident="MT-LNF-000200")
    assert order["up"] == "East"
    order = unable(desk, order)
    assert (order["up"], desk.order()["up"]) == ("North 1", "South")
    with pytest.raises(NotTaken, match="Coordinated with is needed"):
        desk.fill(order)
    desk.fill(order, coordinated_with="Lee Park")
    assert (desk.look(staged)["status"], desk.look(staged)["due"]) == ("filled", None)
    assert (desk.team("North 1")["status"], desk.team("North 1")["assignments"]) == ("committed", 1)


def test_a_gacc_preposition_is_first_in_its_area(desk):
    desk.fill(desk.order("North", purpose="gacc"), team="North 2")
    national = desk.order()
    assert desk.offered(national) == ["North 2", "North 1"]
    with pytest.raises(NotTaken, match="on preposition, so it goes first"):
        desk.fill(national, team="North 1", travels="7/16")
    assert desk.order("North")["up"] == "North 2"


@pytest.mark.parametrize(("minutes", "counted"), [(-1, 0), (0, 1)])
def test_a_preposition_counts_from_96_hours_after_the_needed_time(desk, minutes, counted):
    desk.fill(desk.order("North", purpose="gacc", needed="7/15 1200"))
    desk.wait(hours=96, minutes=minutes)
    assert desk.team("North 1")["assignments"] == counted


def test_an_assignment_belongs_to_the_year_in_which_it_began(desk):
    desk.wait(days=169)
    name = desk.fill(desk.order("North"), travels="12/31")["team"]
    assert desk.team(name)["assignments"] == 1
    desk.wait(days=2)
    assert (desk.team(name)["status"], desk.team(name)["assignments"]) == ("committed", 0)


def test_a_type_3_team_has_no_national_rotation(desk):
    desk.do("teams.add", name="Coast Type 3", area="Coast", type="type3")
    order = desk.order(type="type3")
    assert (order["up"], desk.offered(order)) == ("Any area", ["Coast Type 3"])
    desk.fill(order)
    assert desk.ask("rotation")["order_of_call"] == TABLE


@pytest.mark.stores("sqlite", "postgresql")
def test_every_center_shares_the_teams_and_the_turns(make_desk):
    other = CENTER | {"unit": "MT-NRC", "desks": {"default": "C0OTHER"}}
    desk = make_desk(centers=[CENTER, other])
    stock(desk.office)
    desk.center = "ID-NIC"
    staged = desk.fill(desk.order("West", purpose="nicc"))
    desk.center = "MT-NRC"
    assert (desk.team("North 1")["status"], next_up(desk)) == ("prepositioned", "South")
    order = desk.fill(desk.order("West", incident="MT-LNF-000200"), coordinated_with="Lee")
    assert (order["center"], order["assignment"]) == ("MT-NRC", staged["assignment"])
    assert desk.look(staged)["status"] == "filled"
