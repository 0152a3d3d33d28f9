"""A wrong number, a wrong incident, and a request that should never have been entered."""

import pytest

from bot.demo.cast import DANA, GUS, MAIN, OVERHEAD
from tests.support.actors import NotDone
from tests.support.centers import KIC, NICC, NRC
from tests.support.reports import listed
from tests.support.rosters import SEVEN, rows
from tests.support.rotation import TeamsCoordinator, load_teams

NAME = "name MT-FNF-567 O-21 DIVS for Okafor, Sam from MT-MDC as federal confirmed with Sam"
TRAVEL = {
    "traveler": "Ana Peña",
    "available": "7/18 1200",
    "jetport": "mso",
    "home_jetport": "rdm",
    "destination": "Bend",
    "code": "P8H9",
    "phone": "406-555-0100",
}
STARTS = ["utf MT-FNF-567 O-21", NAME, "intl MT-FNF-567 O-21 needed 7/25 0800 America/Edmonton"]


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize(
    ("words", "now_at"),
    [
        ("renumber O-12", ("O-12", "MT-FNF-567")),
        ("move ID-BOF-410 wrong fire", ("O-21", "ID-BOF-410")),
        ("void typed twice", None),
    ],
)
def test_a_mistake_is_put_right_along_the_chain_and_frees_its_number(chain, start, words, now_at):
    wrong = chain.at(KIC).run(start)["id"]
    chain.utf(KIC, f"O-21 place with {NRC}")
    due = chain.find(KIC, "O-21")[0]["due"]
    chain.world.advance(hours=1)
    chain.utf(NRC, f"O-21 {words}")
    if now_at:
        [moved] = chain.find(KIC, *now_at)
        assert (moved["id"], moved["due"], moved["placed_with"]) == (wrong, due, NRC)
        chain.at(NRC).run(f"utf {now_at[1]} {now_at[0]} place with {NICC}")
    assert chain.world.ask("due", center=NRC)["data"]["total"] == (1 if now_at else 0)
    real = chain.utf(KIC, "O-21")
    assert (real["status"], real["placed_with"], real["id"] > wrong) == ("open", None, True)


@pytest.mark.stores("sqlite", "postgresql")
@pytest.mark.parametrize("end", ["cancel mistyped", "utf mistyped"])
@pytest.mark.parametrize("fix", ["renumber o 12, misheard", "void it was O-12"])
def test_the_real_request_starts_after_a_mistyped_one_has_ended(direct, end, fix):
    for words in ("", end, fix):
        assert direct.ask(f"utf MT-FNF-567 O-21 {words}")["ok"]
    assert direct.ask("utf MT-FNF-567 O-21")["data"]["status"] == "open"
    assert [one["status"] for one in listed(direct) if one["request"] == "O-21"] == ["open"]
    is_spent = "cannot be used again" in direct.ask("utf MT-FNF-567 O-12")["text"]
    assert is_spent == (end.startswith("utf") and fix.startswith("renumber"))


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("O-1 renumber O-1", "already"),
        ("O-1 renumber O-2", "is taken"),
        ("O-1 renumber O-3", "cannot be used again"),
        ("O-1 renumber twelve", "twelve"),
        ("O-1 move MT-FNF-567", "already"),
        ("O-1 do not void", "do not"),
        ("O-9 void typo", "has no clock here"),
    ],
)
def test_a_correction_that_cannot_be_right_changes_nothing(direct, words, said):
    for line in ("O-1", "O-2", "O-3", "O-3 utf nobody"):
        direct.ask(f"utf MT-FNF-567 {line}")
    before = listed(direct)
    answer = direct.ask(f"utf MT-FNF-567 {words}")
    assert not answer["ok"] and said in answer["text"]
    assert listed(direct) == before


def test_a_reason_may_hold_an_actions_word(direct):
    direct.ask("utf MT-FNF-567 O-1")
    assert direct.ask("utf MT-FNF-567 O-1 cancel they move on")["data"]["reason"] == "they move on"
    assert "is void" in direct.ask("utf MT-FNF-567 O-1 void it was filled as O-2")["text"]


def test_a_reorder_keeps_its_link_and_a_void_one_can_be_made_again(direct):
    dispatcher = direct.person(DANA)
    first = dispatcher.run("utf MT-FNF-567 O-1")["id"]
    dispatcher.run("utf MT-FNF-567 O-1 utf nobody")
    dispatcher.send_form("reorder", first, request="O-13")
    dispatcher.run("utf MT-FNF-567 O-13 renumber O-31")
    assert direct.state(first).reordered_as == "O-31"
    dispatcher.run("utf MT-FNF-567 O-31 void not needed")
    assert dispatcher.send_form("reorder", first, request="O-31")["status"] == "open"


def test_a_teams_order_assignment_and_roster_follow_the_number(direct):
    load_teams(direct)
    desk = TeamsCoordinator(direct)
    order = desk.fill_order(desk.order())
    with pytest.raises(NotDone, match="overhead"):
        desk.run("utf MT-FNF-567 O-1 renumber E-1")
    desk.send_form("renumber", order["id"], request="O-7", reason="Misheard")
    desk.send_form("move", order["id"], incident="ID-BOF-410", reason="Wrong fire")
    found = desk.run("find ID-BOF-410 O-7")["matches"]
    assert {one["kind"] for one in found} >= {"team-order", "assignment"}
    assert any("renumbered it from O-1 to O-7: Misheard" in line for line in desk.log(order))
    assert desk.team("North 1")["status"] == "committed"
    desk.send_form("void", order["id"], reason="A drill")
    assert desk.team("North 1")["status"] == "available"
    assert desk.run("due")["total"] == 0
    assert desk.order(incident="ID-BOF-410", request="O-7")["status"] == "calling"


def test_those_who_were_told_hear_of_the_correction(chain_in_slack):
    world = chain_in_slack.world
    name = chain_in_slack.at(KIC).run(NAME)["id"]
    dispatcher = chain_in_slack.at(KIC)
    dispatcher.send_form("place", name, request="O-21", reviewer=world.person(GUS).person)
    chain_in_slack.utf(KIC, f"O-21 place with {NRC}")
    chain_in_slack.utf(KIC, "O-21 renumber O-12 because misheard")
    for told in (GUS, world.channel(NRC)):
        assert "from O-21 to O-12. Reason: misheard" in world.notices(told)[-1].shown


def test_another_letter_sends_the_card_to_its_desk(world):
    world.ask("utf MT-FNF-567 O-4")
    world.ask("utf MT-FNF-567 O-4 renumber E-4")
    world.advance(hours=24)
    assert "E-4" in world.card(MAIN).shown
    assert (len(world.reminders(MAIN)), world.reminders(OVERHEAD)) == (1, [])


def test_a_roster_and_paperwork_follow_a_renumber_and_end_with_a_void(direct):
    dispatcher = direct.person(DANA)
    dispatcher.run("utf MT-FNF-567 O-6")
    order = {"incident": "MT-FNF-567", "request": "O-6"}
    team = {"team": "Team 7", "kind": "cimt", "purpose": "wildfire", "rows": rows(SEVEN)}
    roster = dispatcher.send_form("roster.start", **order, **team)["id"]
    worksheet = dispatcher.send_form("demob-worksheet.start", **order, **TRAVEL)["id"]
    dispatcher.run("O-6 renumber O-7")
    assert "revised" in dispatcher.last_answer
    found = dispatcher.run("find MT-FNF-567 O-7")["matches"]
    assert {roster, worksheet} <= {one["id"] for one in found}
    assert (direct.state(worksheet).values["request"], direct.state(worksheet).revision) == (
        "O-7",
        2,
    )
    dispatcher.run("O-7 void it was a drill")
    assert direct.state(roster).canceled and direct.state(worksheet).status == "void"
    assert dispatcher.run("due")["total"] == 0


@pytest.mark.parametrize(("real", "typo"), [(NRC, KIC), (KIC, NRC)])
@pytest.mark.parametrize("fix", ["renumber O-21", "move ID-BOF-410", "void a typo"])
def test_fixing_a_typo_leaves_the_real_request_that_it_had_joined(chain, real, typo, fix):
    theirs = chain.utf(real, "O-12")["id"]
    chain.utf(typo, "O-12")
    chain.utf(typo, f"O-12 {fix}")
    [left] = chain.world.ask("due", center=real)["data"]["items"]
    assert (left["id"], left["incident"], left["request"]) == (theirs, "MT-FNF-000567", "O-12")
    assert chain.find(real)[0]["placed_with"] is None
    assert chain.world.ask("due", center=typo)["data"]["total"] == (0 if "void" in fix else 1)


def test_two_centers_that_each_fix_the_same_typo_hold_one_request_again(chain):
    for words in ("O-21", "O-21 renumber O-12"):
        for center in (KIC, NRC):
            chain.utf(center, words)
    chain.utf(NRC, "O-12 filled")
    assert chain.statuses() == "filled filled -"
