"""Questions about the present, sentences that start with a command's name, and narrowed lists."""

import pytest

from bot.demo.cast import BEN, DANA
from standards.rulebook import entries


@pytest.fixture
def busy(direct):
    """Noon on Wednesday, with one request overdue, one due at 0200 and two due on Friday."""
    dana = direct.person(DANA)
    for line in (
        "MT-FNF-567 Moose O-1 DIVS received 7/13 1000",
        "MT-FNF-567 E-2 received 7/14 0200",
        "MT-FNF-567 O-3 DIVS (T)",
        "ID-BOF-9 Elk Creek O-4 TFLD",
    ):
        dana.run(f"utf {line}")
    return direct


def requests_in(answer, key="items"):
    assert answer["ok"], answer["text"]
    return [item["request"] for item in answer["data"][key]]


def test_due_narrows_and_questions_reach_it(busy):
    expected = {
        "due overdue": "O-1",
        "due overhead": "O-1 O-3 O-4",
        "due Equipment desk": "E-2",
        "due tonight": "O-1 E-2",
        "due moose": "O-1 E-2 O-3",
        "due elk creek fire": "O-4",
        "due mt-fnf-567 overhead tonight": "O-1",
        "due crews": "",
        "what's due": "O-1 E-2 O-3 O-4",
        "What’s due?": "O-1 E-2 O-3 O-4",
        "whats overdue": "O-1",
        "is anything late on the overhead desk?": "O-1",
        "what do we have due tonight": "O-1 E-2",
        "what is still open on Elk Creek": "O-4",
        "overdue": "O-1",
    }
    found = {line: " ".join(requests_in(busy.ask(line))) for line in expected}
    assert found == expected
    narrowed = busy.ask("due moose tonight")
    assert narrowed["data"]["total"] == 2
    assert "Moose (MT-FNF-000567) · due by Thu 7/16 0600 MDT" in narrowed["text"]


def test_due_names_a_word_that_it_did_not_read(busy):
    for line, word in (("due purple", "purple"), ("due not overdue", "not")):
        answer = busy.ask(line)
        assert not answer["ok"] and f'"{word}"' in answer["text"]


def test_mine_is_what_i_cover_on_duty(busy):
    dana, ben = busy.person(DANA), busy.person(BEN)
    assert dana.run("due mine")["total"] == 0
    dana.run("duty take")
    assert dana.run("due mine")["total"] == 4
    assert ben.run("due mine")["total"] == 0


def test_find_takes_a_position(busy):
    assert sorted(requests_in(busy.ask("find divs"), "matches")) == ["O-1", "O-3"]
    assert requests_in(busy.ask("find tfld on elk creek"), "matches") == ["O-4"]
    assert requests_in(busy.ask("find moose tfld"), "matches") == []
    for line in ("find *O-4*", "find “O-4”", "find `O-4`"):
        assert requests_in(busy.ask(line), "matches") == ["O-4"]


def test_a_question_about_the_present_is_answered_from_the_records(direct):
    for question, line in {
        "which team is up": "rotation",
        "who's up next week?": "rotation next",
        "what national PL are we at today": "pl",
        "pl what is it now?": "pl",
        "who is on duty": "duty",
        "what teams are available right now": "teams available",
        "who do we have out": "assignments",
    }.items():
        assert direct.ask(question) == direct.ask(line), question


def test_a_question_about_a_rule_is_not_taken_for_one_about_the_present(direct):
    for question, leads_with in {
        "when is the manifest due": "manifest",
        "what happens at pl 4": "National preparedness level 4",
        "rest days after 21": "days off",
        "team came off a fire when can they go back on the board": "7 days",
        "team order got cancelled next day do we lose our spot in the rotation": "72 h",
    }.items():
        assert leads_with.lower() in direct.ask(question)["text"].lower(), question
    assert direct.ask("due")["data"]["total"] == 0


def test_a_documented_line_is_not_taken_for_a_question(dana):
    dana.mob("roster master NR Team 1")
    assert "Look it up" not in dana.modal.buttons


def test_a_phone_question_reaches_the_directory(direct):
    for question, number in {
        "great basin after hours number": "(801) 556-0647",
        "phone for the redmond cache": "(541) 504-7234",
        "how do i reach north ops?": "(530) 226-2800",
        "nicc fax": "(208) 387-5663",
    }.items():
        assert number in direct.ask(question)["text"], question


def test_a_rule_that_only_shares_a_word_is_not_given_as_the_answer(direct):
    for question in (
        "per diem rate for missoula",
        "how do i file a CA-1",
        "how do i reset my iroc password",
        "smokejumper salary",
        "tire pressure for a type 6 engine",
    ):
        assert not direct.ask(question)["ok"], question
        assert not direct.ask(f"rule {question}")["data"]["sure"], question


def test_entries_keep_their_exceptions_and_cite_every_section():
    book = entries()
    for key, words in {
        "type3-helicopter-availability": "unless it is already committed",
        "unapproved-aircraft": "case by case",
        "exclusive-use-helicopters": "the center hosting it",
        "rappeller-order": "closest resource does not apply",
        "military": "Military Assets",
        "nr-national-guard": "Montana National Guard",
        "delivery-aircraft": "Rappeller Aircraft",
        "level-4": "Preparedness Level Descriptions",
    }.items():
        assert words in f"{book[key].text} {book[key].source}", key
