import pytest

from bot.demo.cast import DANA, MAIN
from standards.rulebook import entries


def titles(answer):
    return [match["title"] for match in answer["data"]["matches"]]


def test_a_rule_leads_with_its_answer_and_cites_its_section(dana):
    shown = dana.mob("rule how lnog can they drive").shown
    assert shown.startswith("Driving limits\n10 hours")
    assert "National Standards 2025, ch. 10, Incident Operations Driving" in shown
    assert "Night driving (Northern Rockies only)" in shown


def test_a_button_opens_a_near_match(dana):
    dana.click(dana.mob("release priorities"), "Show", near="for crews")
    assert "1. Crews extended past 14 days" in dana.told.shown


def test_a_chapter_can_be_browsed(dana):
    dana.click(dana.mob("rule"), "Crews")
    assert "When to send an IARR" in dana.told.shown
    dana.click(dana.told, "Show", near="IARR")
    assert "4 or more crews" in dana.told.shown


def test_every_entry_is_listed_and_opens_from_its_button(direct):
    parts = [*(f"ch {n}" for n in range(10, 90, 10)), "Northern Rockies", "job aid", "2017"]
    listed = [title for part in parts for title in titles(direct.ask(f"rule {part}"))]
    assert sorted(listed) == sorted(entry.heading for entry in entries().values())
    assert [titles(direct.ask(f"rule {title}"))[0] for title in listed] == listed


@pytest.mark.parametrize("line", ["chapter 50", "type 1 helicopter models", "NPS cost codes"])
def test_the_longest_answers_are_within_slacks_limits(world, dana, line):
    assert dana.mob(f"rule {line}").shown
    assert not world.slack.refusals


def test_a_guess_is_offered_and_never_given_as_the_answer(direct):
    answer = direct.ask("rule is the weather nice in hawaii or should we go skiing")
    assert answer["data"]["matches"] == []
    guess = direct.ask("rule are purple tutus and kazoos ok in a tfr")
    assert "not sure" in guess["text"] and not guess["data"]["sure"]
    assert titles(guess)[0] == guess["data"]["suggestions"][0] == "Temporary flight restrictions"


def test_a_mention_and_a_dm_are_answered_like_a_command(world, dana):
    dana.dm("max crew weight?")
    assert "5,300 lb" in world.slack.dms(DANA.id)[-1].shown
    dana.say("@mobdesk what is an EDSP?", MAIN.id)
    assert "Supervisory Dispatcher" in dana.told.shown


@pytest.mark.parametrize(
    ("line", "leads_with"),
    [
        ("how many hours can a crew drive", "Driving limits"),
        ("how many acres before a 209", "When an ICS-209 is required"),
        ("who signs an extension", "Who approves a single resource's extension"),
        ("who signs a team extension", "Who approves a team's extension"),
        ("who gets released first", "Release priorities (Northern"),
        ("release priorities", "Release priorities (Northern"),
        ("cost code blm", "BLM cost codes"),
        ("days off after 14?", "Days off after an assignment"),
        ("name request for a contract engine?", "Name requests for equipment"),
        ("what does RON stand for?", "RON: Rest Overnight"),
        ("what is drawdown", "Drawdown\n"),
        ("phone number for great basin", "GBCC"),
        ("who dispatches for the lolo?", "MT-LNF"),
        ("mt-lnf", "MT-LNF"),
        ("who can miles city order from", "Miles City (MCC) may order"),
    ],
)
def test_a_question_needs_no_verb(direct, line, leads_with):
    answer = direct.ask(line)
    assert answer["ok"] and answer["text"].startswith(leads_with)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("utff MT-FNF-567 O-12", "Did you mean utf?"),
        ("MT-FNF-567 O-12 DIVS received 1400", "I do not know"),
        ("how do i bake bread", "I found no rule"),
    ],
)
def test_a_mistyped_command_or_a_stray_question_gets_no_rule(direct, line, said):
    answer = direct.ask(line)
    assert not answer["ok"] and said in answer["text"]


@pytest.mark.parametrize(
    ("line", "required"),
    [
        ("150 acres timber", True),
        ("150ac in timbr", True),
        ("150 acre grass fire", False),
        ("1,500", True),
        ("99.5 slash", False),
        ("40 grass team", True),
        ("150 timber and grass", None),
    ],
)
def test_209_weighs_acres_fuel_and_team(direct, line, required):
    assert direct.ask(f"209 {line}")["data"]["required"] is required


def test_209_does_not_guess_at_words_it_does_not_know(direct):
    assert not direct.ask("209 40 timber maybe team")["ok"]
    assert direct.ask("209 40 timber no team")["data"]["required"] is False
    assert direct.ask("209 40 timber type 3 team")["data"]["required"] is False


def test_209_asks_for_the_fuel_and_gives_the_supplements_hour(make_world):
    dana = make_world(center={"supplement": "northern-rockies"}).person(DANA)
    dana.click(dana.mob("209 150"), "Timber")
    assert all(words in dana.told.shown for words in ("is required", "0200 Mountain", "by 1800"))


def test_a_fire_name_is_checked_for_its_kind(direct):
    assert direct.ask("firename Elk Creek")["data"] == {"allowed": True, "findings": []}
    assert not direct.ask("firename Elk Creek as RX")["data"]["allowed"]
    assert len(direct.ask("firename Deadman Fire")["data"]["findings"]) == 2
