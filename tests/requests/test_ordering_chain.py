"""A request goes up from a local center to NICC, and word of it comes back down."""

import pytest

from bot.demo.cast import DANA, OVERHEAD
from tests.support.actors import NotDone
from tests.support.centers import KIC, NICC, NRC
from tests.support.delivery import sql, waiting
from tests.support.reports import HEAD, load, row
from tests.support.rotation import TeamsCoordinator

NAME = "name MT-FNF-567 O-12 DIVS for Okafor, Sam from MT-MDC as federal confirmed with Sam"
INTL = "intl MT-FNF-567 O-12 needed 7/25 0800 America/Edmonton"


def send_up(chain, start="utf MT-FNF-567 O-12 DIVS needed 7/20 0600"):
    chain.at(KIC).run(start)
    assert chain.utf(KIC, f"O-12 place with {NRC}")["placed_with"] == NRC
    chain.world.advance(hours=2)
    assert chain.utf(NRC, "O-12 place with nicc")["placed_with"] == NICC


def test_typed_once_it_reaches_nicc_and_comes_back_filled(chain_in_slack):
    world = chain_in_slack.world
    local, area = world.channel(KIC), world.channel(NRC)
    chain_in_slack.utf(KIC, "O-12 DIVS")
    for center, channel in ((KIC, local), (NRC, area)):
        dispatcher = world.person(DANA, center)
        dispatcher.click(world.card(channel), "Place with")
        dispatcher.send()
        dispatcher.close()
    assert "MT-NRC Dispatch, since Wed 7/15 1100 PDT" in world.card(local).shown
    world.person(DANA).click(world.card(OVERHEAD), "Filled")
    assert "marked it filled" in world.notices(local)[-1].shown
    assert "marked it filled" in world.history(world.card(area))[-1]
    world.advance(hours=49)
    assert world.reminders(local) == world.reminders(area) == []


@pytest.mark.stores("sqlite", "postgresql")
@pytest.mark.parametrize("start", ["utf MT-FNF-567 O-12 DIVS", NAME])
def test_each_center_has_its_own_48_hours_and_every_answer_travels(chain, start):
    send_up(chain, start)
    due = [chain.world.ask("due", center=unit)["data"]["items"] for unit in (KIC, NRC, NICC)]
    assert [item["due"][11:] for [item] in due] == [
        "11:00:00-07:00",
        "12:00:00-06:00",
        "14:00:00-06:00",
    ]
    for center, words, status in [
        (NICC, "can fill", "can-fill"),
        (NICC, "filled", "filled"),
        (NICC, "undo", "can-fill"),
        (KIC, "cancel the fire is out", "canceled"),
        (KIC, "undo it is not", "can-fill"),
        (NRC, "undo", "open"),
    ]:
        chain.utf(center, f"O-12 {words}")
        assert chain.statuses() == " ".join([status] * 3)


@pytest.mark.parametrize("start", ["utf MT-FNF-567 O-12", NAME])
def test_a_utf_comes_back_one_step_and_cannot_go_up_again(chain, start):
    send_up(chain, start)
    chain.utf(NICC, "O-12 can fill")
    chain.utf(NICC, "O-12 utf nobody is free")
    assert chain.statuses() == "open open utf"
    for center in (NICC, "MT-BDC"):
        with pytest.raises(NotDone, match="cannot be used again"):
            chain.utf(NRC, f"O-12 place with {center}")
    with pytest.raises(NotDone):
        chain.utf(NICC, "O-12 filled")
    chain.utf(NRC, "O-12 filled")
    assert chain.statuses() == "filled filled utf"


def test_a_utf_is_undone_only_while_the_center_below_still_waits(chain):
    send_up(chain)
    chain.utf(NICC, "O-12 utf nobody")
    chain.utf(NRC, "O-12 utf nor here")
    assert chain.statuses() == "open utf utf"
    with pytest.raises(NotDone, match="undone there first"):
        chain.utf(NICC, "O-12 undo wrong card")
    chain.utf(NRC, "O-12 undo wrong card")
    chain.utf(NICC, "O-12 undo wrong card")
    chain.utf(NICC, "O-12 filled")
    assert chain.statuses() == "filled filled filled"


@pytest.mark.parametrize(
    "order", [(KIC, NRC, NICC), (NICC, KIC, NRC), (NRC, NICC, KIC), (NICC, NRC, KIC)]
)
def test_centers_that_each_type_it_hold_one_request(chain, order):
    for center in order:
        chain.utf(center, "O-12")
    assert [chain.find(unit)[0]["placed_with"] for unit in (KIC, NRC, NICC)] == [NRC, NICC, None]
    chain.utf(NICC, "O-12 filled")
    assert chain.statuses() == "filled filled filled"


def test_a_center_that_types_it_late_learns_that_it_is_filled(chain):
    chain.utf(NICC, "O-12")
    chain.utf(NICC, "O-12 filled")
    assert chain.utf(KIC, "O-12")["status"] == "filled"


@pytest.mark.parametrize(
    ("first", "second"), [(NAME, NAME), (NAME, "utf MT-FNF-567 O-12"), (INTL, INTL)]
)
def test_a_shared_record_is_joined_and_not_made_again(chain, first, second):
    made = chain.at(KIC).run(first)["id"]
    chain.utf(KIC, f"O-12 place with {NRC}")
    assert chain.at(NICC).run(second)["id"] == made
    assert [[one["id"] for one in chain.find(unit)] for unit in (KIC, NRC, NICC)] == [[made]] * 3


def test_an_international_order_is_placed_sent_back_and_taken_up_again(chain):
    send_up(chain, INTL)
    order = chain.find(NICC)[0]["id"]
    chain.at(NICC).send_form("return-one-step", order, reason="No visa")
    assert chain.world.ask("due", center=NICC)["data"]["total"] == 0
    assert chain.find(NRC)[0]["placed_with"] is None
    chain.at(NICC).send_form("undo-return", order, reason="It came")
    assert chain.world.ask("due", center=NICC)["data"]["total"] == 1


def test_a_report_at_nicc_fills_it_all_the_way_down(chain):
    chain.utf(KIC, "O-12")
    load(chain.world, (HEAD + row("O-12", at="MT-FNF-567")).encode())
    load(chain.world, (HEAD + row("O-12", "Filled", at="MT-FNF-567")).encode())
    assert chain.statuses() == "filled - filled"


def test_clocks_from_before_orders_from_are_one_request_after(make_world):
    apart = {KIC: {}, NRC: {}}
    world = make_world(slack=False, other_centers=apart)
    for center in (KIC, NRC, NICC):
        for number in ("O-1", "O-2"):
            world.ask(f"utf MT-FNF-567 {number}", center=center)
    world.ask("utf MT-FNF-567 O-1 filled")
    assert world.ask("due", center=KIC)["data"]["total"] == 2
    linked = {KIC: {"orders_from": NRC}, NRC: {"orders_from": NICC}}
    world = make_world(slack=False, other_centers=linked)
    world.ask("utf MT-FNF-567 O-2 filled")
    assert [world.ask("due", center=unit)["data"]["total"] for unit in linked] == [1, 1]


def test_a_center_outside_the_installation_is_recorded_by_hand(direct):
    dispatcher = direct.person(DANA)
    clock = dispatcher.run("utf MT-FNF-567 O-12")["id"]
    assert dispatcher.run("utf MT-FNF-567 O-12 place with NRCC")["placed_with"] == NRC
    assert "MT-NRC, since Wed 7/15 1200 MDT" in str(dispatcher.reply_to_press("open", clock))
    assert dispatcher.send_form("came-back", clock, reason="None free")["status"] == "open"
    with pytest.raises(NotDone, match="cannot be used again"):
        dispatcher.run("utf MT-FNF-567 O-12 place with UT-GBC")
    assert dispatcher.send_form("undo-return", clock, reason="Misheard")["placed_with"] == NRC
    assert dispatcher.send_form("take-back", clock, reason="Wrong area")["placed_with"] is None
    assert dispatcher.run("utf MT-FNF-567 O-12 place with UT-GBC")["placed_with"] == "UT-GBC"


def test_taking_it_back_frees_the_centers_further_on(chain):
    send_up(chain)
    chain.at(KIC).send_form("take-back", chain.find(KIC)[0]["id"], reason="Too soon")
    assert chain.statuses() == "open canceled canceled"
    chain.utf(KIC, f"O-12 place with {NRC}")
    assert chain.statuses() == "open open canceled"


@pytest.mark.parametrize(
    ("typed_at", "left"), [(NRC, "open open open"), (NICC, "open canceled open")]
)
def test_taking_it_back_leaves_a_clock_that_a_center_above_typed(chain, typed_at, left):
    chain.utf(KIC, "O-12")
    if typed_at == NICC:
        chain.utf(KIC, "O-12 place up")
    chain.utf(typed_at, "O-12")
    chain.utf(NRC, "O-12 place with nicc")
    assert chain.utf(KIC, "O-12 take it back, too soon")["placed_with"] is None
    assert chain.statuses() == left
    chain.utf(NICC, "O-12 filled")  # it is still one request
    assert chain.statuses() == left.replace("open", "filled")


@pytest.mark.parametrize(
    ("center", "words", "said"),
    [
        (KIC, f"O-12 place with {NICC}", "Take it back"),
        (NICC, f"O-12 place with {KIC}", "It came through"),
        (NICC, f"O-12 place with {NICC}", "is this center"),
        (NICC, "O-12 place with", "Type the center"),
        (NICC, "O-12 place with whoever has one", "whoever has one"),
        (NICC, "O-13 place with MT-BDC", "has no clock here"),
        (NICC, "O-12 do not place with MT-BDC", "do not"),
    ],
)
def test_a_placement_that_makes_no_sense_is_refused(chain, center, words, said):
    send_up(chain)
    with pytest.raises(NotDone, match=said):
        chain.utf(center, words)


def test_a_corrected_needed_time_travels(chain):
    send_up(chain)
    clock = chain.find(KIC)[0]["id"]
    chain.at(KIC).send_form(
        "correct", clock, received="7/15 1100", needed="7/21 0600", position="DIVS"
    )
    assert chain.find(NICC)[0]["needed"].startswith("2026-07-21T07:00")


def test_a_can_fill_request_is_watched_against_its_needed_time(world):
    world.ask("utf MT-FNF-567 O-12 needed 7/20 0600")
    world.ask("utf MT-FNF-567 O-12 can fill")
    assert world.ask("due")["data"]["total"] == 1
    world.advance(days=7)
    assert "needed time has passed" in world.reminders(OVERHEAD)[-1].shown
    world.ask("utf MT-FNF-567 O-12 filled")
    assert world.ask("due")["data"]["total"] == 0


@pytest.mark.parametrize("clock_first", [True, False])
def test_canceling_a_team_order_reaches_the_center_above(chain, clock_first):
    desk = TeamsCoordinator(chain.world, center=NRC)
    if clock_first:
        chain.utf(NRC, "O-12")
    clock = chain.utf(NICC, "O-12")["id"]
    for _ in range(2):
        order = desk.order(request="O-12")
        assert chain.world.state(clock).status == "open"
        desk.send_form("cancel", order["id"], reason="Not needed")
        assert chain.world.state(clock).status == "canceled"


def test_a_placed_clock_that_becomes_a_name_request_stays_placed(chain):
    send_up(chain)
    assert chain.at(KIC).run(NAME)["placed_with"] == NRC
    chain.utf(NICC, "O-12 filled")
    assert chain.statuses() == "filled filled filled"


def test_a_record_that_the_center_above_entered_cannot_be_taken_back(chain):
    chain.at(NICC).run(INTL)
    order = chain.at(KIC).run(INTL)["id"]
    with pytest.raises(NotDone, match="entered it first"):
        chain.at(KIC).send_form("take-back", order, reason="Too soon")


def test_a_large_import_gives_each_other_center_one_notice(chain):
    numbers = [f"O-{n}" for n in range(1, 53)]
    for ends in ("O-1 to O-26", "O-27 to O-52"):
        chain.utf(KIC, ends)
        chain.utf(KIC, f"{ends} place with {NRC}")
        chain.utf(NRC, f"{ends} place with nicc")
    sql(chain.world, "DELETE FROM outbox")
    load(chain.world, (HEAD + "".join(row(n, "Filled", at="MT-FNF-567") for n in numbers)).encode())
    assert chain.statuses("O-52") == "filled filled filled"
    for center in (KIC, NRC):
        [notice] = [m for m in waiting(chain.world) if (m.kind, m.center) == ("notice", center)]
        assert "52 updates" in str(notice.payload) and "And 2 more" in str(notice.payload)
