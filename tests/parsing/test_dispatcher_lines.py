"""Lines as a tired dispatcher types them. All are made up, and model-labelled."""

from pathlib import Path

import pytest

from bot.demo.cast import DANA


def rows_of(name):
    lines = (Path(__file__).parent / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


@pytest.fixture
def desk(direct):
    for line in (
        "utf MT-LNF-777 Bald Knob O-1 thru O-4 DIVS",
        "utf ID-IPF-321 Cedar Creek E-7",
        "extend bald knob O-77 Jo Baptiste first day 7/4",
    ):
        direct.person(DANA).run(line)
    return direct


@pytest.mark.parametrize("name", ["dispatcher_lines.txt", "record_lines.txt"])
def test_no_line_is_misread(direct, name):
    wrong = []
    for row in rows_of(name):
        line, meaning, outcome, words = (part.strip() for part in row.split("|"))
        answer = direct.ask(line)
        if answer["ok"] != (outcome == "answers") or words not in answer["text"]:
            wrong.append(f"{line} ({meaning}): {answer['text'][:200]}")
    assert not wrong, "\n".join(wrong)


def test_few_questions_outside_the_standards_get_a_rule(direct):
    questions = rows_of("unanswerable_questions.txt")
    answered = [question for question in questions if direct.ask(question)["ok"]]
    assert len(answered) <= 5, answered


def test_other_lines_of_the_same_kinds_are_read(desk):
    for line, words in {
        "find O-1 bald knob": "O-1 DIVS",
        "find O-1 cedar creek": "Nothing",
        "assignments mt lnf 777 o 77": "Jo Baptiste",
        "log show cedar creek today": "Cedar Creek (ID-IPF-000321) · Wed 7/15",
        "log show last 3 days": "since Sun 7/12 1200",
        "log O-1 is ok": "Logged on O-1",
        "what is due in the next 6 hrs": "due by Wed 7/15 1800",
        "travel 9h to Denver leave 1400 45 min lunch": "Arrives: Wed 7/15 2345",
        "travel Boise to Twin Falls 8h needed 1800 tomorrow 1h stop": "leave by Thu 7/16 0900",
        "rest 0600-1200, 1400-1800, 2000-0100 back 0600": "not enough rest. They need 7 h 30 min",
        "rest worked 17h ok to start 0700 tomorrow": "must be off by Wed 7/15 2230",
        "rest off at 2300 after 17h, can he start at 0600": "not enough rest",
        "rest 0600-2300 off until 0800": "That is enough rest",
        "rest 16h start 0600": "Off: Wed 7/15 2200",
        "travel 8h leave before 1500": "Leaves: Wed 7/15 1500",
        "travel 4h leave the fire by 1900": "Arrives: Wed 7/15 2300",
        "helicopter 2 ships 900 lb": "Type 3",
        "helicopter type 3 pax": "2 crewmembers",
        "O-1 thru O-3 except O-2 filled": "2 requests",
        "renumber O-4 to O-5": "It is now O-5",
        "send E-7 up to NRCC": "with MT-NRC",
    }.items():
        answer = desk.ask(line)
        assert answer["ok"] and words in answer["text"], line


def test_other_lines_of_the_same_kinds_are_refused(desk):
    for line, words in {
        "find filled DIVS": '"filled"',
        "find O-1 O-2": "one request",
        "travel 9h Not to Boise": '"Not"',
        "rest 0600-2200 0600-2200": "not part of the same shift",
        "utf bald knob O-70 thru O-72 except O-75": "O-75 is not among",
        "rest worked 17h start 0600": "which shift",
        "rest off at 2300 on at 0700": "which shift",
        "rest " + "0600-2330 " * 140: "8 parts",
        "helicopter 3 pax": "not gallons or seats",
        "weight single resource crew 5200": "separately",
        "O-1 should be filled": "not a request number",
        "days 7/1 no extension extend 1 week": "Say once",
    }.items():
        answer = desk.ask(line)
        assert not answer["ok"] and words in answer["text"], line


def test_a_button_gives_the_speed_that_miles_need(dana):
    dana.click(dana.mob("travel 220 miles each way"), "55 mph")
    assert "8 h, 1 driver" in dana.told.shown


def test_a_person_takes_the_duty_in_a_sentence_and_goes_off(direct):
    dana = direct.person(DANA)
    assert dana.run("i have duty until tomorrow 0800")["on_duty"][0] == DANA.id
    assert DANA.id not in dana.run("duty off")["on_duty"]
