"""Lines that look like a question about a rule and are not one. All are made up."""

import pytest

from bot.demo.cast import DANA


@pytest.fixture
def desk(direct):
    for line in (
        "utf ID-IPF-311 Trestle Creek E-11",
        "utf trestle creek O-42",
        "extend trestle creek O-101 Ben Friday started 7/5",
    ):
        direct.person(DANA).run(line)
    return direct


def test_a_line_that_says_what_not_to_do_gets_no_rule_and_changes_nothing(desk):
    before = desk.ask("due")
    for line in (
        "dont cancel E-11",
        "don't release friday",
        "do not order cimt",
        "friday not extending",
        "im not on duty tonight",
    ):
        answer = desk.ask(line)
        assert not answer["ok"] and "changed nothing" in answer["text"], line
    assert desk.ask("due") == before
    assert desk.ask("dont know how to order a cimt")["ok"]


def test_due_leaves_out_a_desk(desk):
    for line in ("due not overhead", "due everything except overhead"):
        assert [item["request"] for item in desk.ask(line)["data"]["items"]] == ["E-11"]


def test_what_cannot_be_done_is_refused_and_gets_no_rule_instead(desk):
    for line, words in {
        "O-42 not filled": "only once it has happened",
        "O-42 will be filled tomorrow": "only once it has happened",
        "intl trestle creek C-21 thru C-23 needed 7/30 0600": "its own line",
        "due not mine": '"not"',
        "due overhead not crews": "Name the desks",
        "release long tomorrow": "not sure",
        "demob long 7/18": "not sure",
        "extend trestle creek O-102 Sam Long 7/4": 'Say what "7/4" is',
        "whats the fax for boise dispatch": "No unit or office",
    }.items():
        answer = desk.ask(line)
        assert not answer["ok"] and words in answer["text"], line


def test_a_position_at_either_end_of_a_name_is_not_part_of_it(desk):
    for words in ("Pat Day DIVS", "Pat Day, divs", "divs Pat Day", "Pat Day HECM (T)"):
        missing = desk.ask(f"name trestle creek O-90 {words}")["data"]["missing"]
        assert "Position" not in missing and "Name" not in missing, words
    assert "Position" in desk.ask("name trestle creek O-90 Pat Cook")["data"]["missing"]


def test_a_question_about_someones_last_day_is_answered_from_the_records(desk):
    assert "last work day Sat 7/18" in desk.ask("when is ben friday's last day")["text"]


def test_tfr_takes_words_around_a_few_corners_and_an_outline_of_any_length(direct):
    few = direct.ask("tfr corners 45.2 117.9; 45.1 117.7; 45.2 117.7 in faa format")
    assert len(few["data"]["corners"]) == 3
    arc = "; ".join(f"45 {n} 00 N 117 {n * n // 60} {n * n % 60} W" for n in range(25))
    assert len(direct.ask(f"tfr {arc}")["data"]["corners"]) == 25
