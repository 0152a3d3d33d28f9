"""Lines with no verb: a number or a name, and an action's words."""

import pytest

from bot.demo.cast import IVAN
from tests.support.actors import NotDone

FIRE = "MT-FNF-567"


def status(world, number="O-12"):
    return world.ask(f"{FIRE} {number}")["data"]["status"]


def test_a_number_is_shown_or_marked(direct):
    direct.ask(f"utf {FIRE} Canon Creek O-12 DIVS")
    for line in ["O-12", "status O-12", "*O-12*", "is O-12 filled?", "where is o12"]:
        assert direct.ask(line)["data"]["status"] == "open", line
    for line, becomes in [
        ("O-12 filled", "filled"),
        ("filled O-12", "filled"),
        (f"{FIRE} O-12 filled", "filled"),
        ("mark o12 as filled", "filled"),
        ("O-12 DIVS has been filled.", "filled"),
        ("O-12 on canon creek filled", "filled"),
        ("can fill O-12", "can-fill"),
        ("utf o12 utf nobody", "utf"),
        ("cancel O-12 filled elsewhere", "canceled"),
    ]:
        assert direct.ask(line)["data"].get("status") == becomes, line
        why = " wrong card" if becomes in ("utf", "canceled") else ""
        assert direct.ask(f"O-12 undo{why}")["data"]["status"] == "open"
    assert "is still marked Open" in direct.ask("O-12 note called Boise")["text"]
    assert direct.ask("place O-12 with NRCC")["data"]["placed_with"] == "MT-NRC"


def test_a_line_that_may_mean_something_else_changes_nothing(direct):
    direct.ask(f"utf {FIRE} Canon Creek O-12-13 DIVS")
    for line in [
        "O-12 not filled",
        "not filled O-12",
        "O-12 O-13 not filled",
        "O-12 O-13 filled tomorrow",
        "O-12 will be filled",
        "O-12 isn't filled",
        "O-12 never got filled",
        "don't cancel O-12 yet",
        "O-12 utf, O-13 filled",
        "O-12 cancel O-13",
        "O-12 cancel not",
        "O-12-13 cancel all except O-13",
        "~O-12~ O-13 filled",
        "canon crk O-12 filled",
        "O-12 filled?",
        "was O-12 filled",
        "did we fill O-12",
    ]:
        direct.ask(line)
        assert (status(direct), status(direct, "O-13")) == ("open", "open"), line
    with pytest.raises(NotDone, match="Only a dispatcher"):
        direct.person(IVAN).run("O-12 filled")


def test_several_that_fit_are_offered_with_the_reason_kept(direct):
    direct.ask(f"utf {FIRE} O-12")
    direct.ask("utf ID-BOF-410 O-12")
    asked = direct.terminal.reply_to_line("O-12 utf nobody is free")
    assert not asked.ok and len(asked.data["matches"]) == 2
    assert direct.ask(asked.blocks[1].button.press.arg)["data"]["reason"] == "nobody is free"
    assert direct.ask("O-12 filled")["data"]["incident"] == "MT-FNF-000567"


def test_a_name_finds_its_record_and_a_near_one_is_only_offered(direct):
    record = direct.ask(f"extend {FIRE} O-12 Sam Okafor first 7/6")["data"]["id"]
    reply_to = direct.terminal.reply_to_line
    for line, action in [
        ("extend okafor thru 7/24", "extend"),
        ("cancel okafor", "cancel"),
        ("cancel okafor next week maybe", "cancel"),
    ]:
        assert (reply_to(line).press.action, reply_to(line).press.record_id) == (action, record)
    for line in ["release okafr", "release sam"]:
        assert reply_to(line).blocks[1].button.press.record_id == record
    assert "Okafor" not in direct.ask("release priorities")["text"]
    assert direct.person(IVAN).reply_to_line("release priorities").data["matches"]
    assert direct.ask("status okafor")["data"]["status"] == "assigned"
    for line, day in [("release okafor", 15), ("okafor release", 15), ("release okafor 7/17", 17)]:
        assert direct.ask(line)["ok"] and direct.state(record).released_on.day == day
        direct.terminal.send_form("reopen", record, reason="Too soon")
    direct.advance(days=5)  # past the last day, so today may not be meant
    assert reply_to("release okafor").press.action == "release"


@pytest.mark.parametrize(
    ("line", "add"),
    [
        ("utf", "INCIDENT REQUEST"),
        ("utf O-70", "INCIDENT"),
        ("O-12 utf", "REASON"),
        ("O-12 O-13 cancel", "REASON"),
        ("O-12 renumber", "REQUEST because REASON"),
        ("O-12 move", "INCIDENT because REASON"),
        ("intl MT-FNF-567 C-3", "needed TIME ZONE"),
        ("name MT-FNF-567 O-30 DIVS for Pat Example", "as federal|state|local|ad from UNIT"),
        ("name MT-FNF-567 O-30", "POSITION for NAME as federal|state|local|ad from UNIT"),
        ("incident rename MT-FNF-567", "to NAME because REASON"),
    ],
)
def test_the_terminal_says_which_words_finish_a_line(direct, line, add):
    direct.ask(f"utf {FIRE} O-12-13")
    asked = direct.ask(line)
    assert not asked["ok"] and f'Add "{add}" to the line' in asked["text"]
    own = {
        "INCIDENT": "ID-BOF-410",
        "REQUEST": "O-7",
        "TIME": "7/28 0800",
        "ZONE": "Australia/Perth",
        "UNIT": "MT-MDC",
        "NAME": "Elk",
        "POSITION": "DIVS",
        "REASON": "typo",
    }
    words = [own.get(word, word.split("|")[0]) for word in add.split()]
    assert direct.ask(" ".join([line, *words]))["ok"]


def test_a_manifest_is_submitted_and_a_team_is_ordered(direct):
    order = direct.ask("intl id-nic-42 C-1 needed 7/28 0800 America/Boise")["data"]["id"]
    for line in ["C-1 submitted", "id-nic-42 C-1 submitted"]:
        assert direct.ask(line)["data"]["status"] == "submitted"
        assert direct.state(order).ticked == ["manifest", "itinerary"]
        direct.ask("C-1 undo")
    for line, team in [("order cimt", "cimt"), (f"order a type 3 team {FIRE} O-6", "type3")]:
        form = direct.terminal.reply_to_line(line)
        assert {field.name: field.value for field in form.fields}["type"] == team
