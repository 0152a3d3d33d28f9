"""The center's clock stands at noon on Wednesday 7/15/2026."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from commands.calculators.workflow import WORKFLOW
from commands.registry import load_registry
from workflows.core.declarations import Fallback

WORKED = {
    "rest 16": {"rest_hours": 8, "findings": []},
    "rest 12h30": {"rest_hours": 6.25},
    "work rest 0600-2330 back at 0600": {"back_on": "2026-07-16T08:15:00-06:00", "enough": False},
    "rest 0600 2200": {"worked_hours": 16},
    "rest from 1800 to 1000": {"worked_hours": 16},
    "rest 10/31/26 1800 - 11/1/26 0600": {"worked_hours": 13},
    "rest worked 14 slept 7": {"enough": True},
    "rest 16h off at 2200": {"back_on": "2026-07-16T06:00:00-06:00"},
    "travel 10h": {"allowed": True, "days": 1},
    "drive 10h 1m": {"allowed": False, "days": 2},
    "driving 16 hrs two drivers": {"allowed": True, "findings": []},
    "travel 21h 2 drivers": {"allowed": False, "days": 2},
    "travel 4h rested 7.5": {"allowed": False},
    "travel 4h rested 8h": {"allowed": True},
    "travel 8h leave 1400 home": {"arrives": "2026-07-15T22:00:00-06:00", "findings": []},
    "travel 9h leave 1400 home to PT": {"findings": []},
    "travel 9h leave 1400 mob": {"findings": []},
    "travel 9h leave 1400 home": {"allowed": True},
    "travel 9h leave 1400 from the fire nr": {"allowed": False},
    "travel 9h released from incident leave 1400 nr": {"allowed": False},
    "travel 9h leave 1400 from home to the fire": {"findings": []},
    "travel 9h leave 1400 home nr": {"allowed": False},
    "travel 3h leave 2100 mob nr": {"allowed": True},
    "travel 4h leave 2100 mob nr": {"allowed": False},
    "travel 4h leave 2100 mob nr 2 drivers": {"allowed": True},
    "travel 4h leave 0500 mob nr": {"findings": []},
    "weight crew 5,300 lbs": {"within": True},
    "weight crew 5301": {"over": 1},
    "weight 25 person crew 4700+1925": {"within": True},
    "weight crew of 22 5400": {"over": 100},
    "weight crew bodies 3900 gear 1200 saws 300": {"over": 100},
    "weight pack 45 web gear 20": {"within": True},
    "weight 50 lb pack 15 lb web gear": {"over": 5},
    "weight crew 17 5290": {"within": True},
    "weight crew and manager 5600": {"over": 300},
    "weight 66": {"over": 1},
    "weight cimt extra 320": {"over": 20},
    "weight smokejumper 120": {"within": True},
    **{
        f"tanker {gallons}": {"type": name}
        for name, edges in {
            "Type 4": (799,),
            "Type 3": (800, 1799),
            "Type 2": (1800, 2999),
            "Type 1": (3000, 5000),
            None: (5001, 7999),
            "VLAT": (8000, 19200),
        }.items()
        for gallons in edges
    },
    "helicopter type 1 bucket 9,000 lbs": {"category": "1.9000"},
    "helo t2 standard 1500 bucket": {"category": "2.1700"},
    "helicopter type 2 twin bucket 1000": {"category": "2.1200", "models": ["212HP", "212 Eagle"]},
    "helicopter 800 lb tank": {"category": "3.800"},
    "helicopter 3.2000": {"category": None},
    "module type 3": {"crewmembers": 2},
    "module type 2 restricted": {"crewmembers": 0},
    "flight cwn leaving zone point to point": {"required": True},
    "flight schedule for cwn leaving our zone with fuel stop?": {"required": True},
    "flight agency not leaving the zone p2p": {"required": False},
    "flight cwn released leaving zone p2p": {"required": False},
    "flight cwn released with passengers leaving zone p2p": {"required": True},
    "flight mission no stop": {"required": False},
    "flight cwn leaving zone": {"required": None},
    "reserve day 7 en route in 119m": {"qualifies": True, "days_left": 7},
    "reserve day 8 1h": {"qualifies": False},
    "reserve day 3 2h": {"qualifies": False},
    "reserve day 3 under 2 hours": {"qualifies": True},
    "reserve day 10 of 21 extended": {"qualifies": False, "days_left": 4},
    "reserve last day 7/22 1h": {"qualifies": True, "days_left": 7},
    "reserve last day 7/21": {"qualifies": False},
    "reserve first work day 7/10": {"qualifies": None, "days_left": 8},
    "reserve last work day 7/21": {"qualifies": False},
    "ready reserve first day 7/10": {"qualifies": None, "days_left": 8},
}


def test_each_worked_case_gives_its_figure_and_cites_its_section(direct):
    for line, figures in WORKED.items():
        answer = direct.ask(line)
        assert {name: answer["data"].get(name, answer["text"]) for name in figures} == figures, line
        assert "National Standards 2025, ch." in answer["text"], line


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("rest 16h 1m", "must justify"),
        ("rest pilot 14h", "does not apply to pilots"),
        ("travel 5h leave 1900 on duty 0600", "A shift of 18 h"),
        ("travel 9h leave 1400 home", "leave by Wed 7/15 1300 MDT"),
        ("travel 1h leave 2300 nr mob", "does not normally mobilize"),
        ("module type 2", "from 2017"),
    ],
)
def test_the_answer_says_what_the_figure_brings_with_it(direct, line, said):
    assert said in direct.ask(line)["text"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("travel 500 miles", "driving time"),
        ("travel 9h leave 2500", "not a time of day"),
        ("travel 9h 14o0", '"14o0"'),
        ("travel 9h 0 drivers", "more than zero"),
        ("weight pack 45 30", '"30"'),
        ("rest 7/15 2200 to 7/15 0600", "end after it starts"),
        ("helicopter type 2 not restricted", '"not"'),
        ("travel 9h leave 1400 not home", '"not"'),
        ("travel day 1", '"day"'),
        ("travel 8:30 leave 1400", "driving time"),
        ("rest 16h slept 7 back 0600", "Give either"),
        ("weight pack 40 briefcase 10 web gear 15", "not both"),
        ("reserve 9 days 1h", '"9 days"'),
        ("reserve 7/22", "has not started"),
        ("helicopter 300 gallons", "pounds"),
    ],
)
def test_no_figure_is_passed_over_or_guessed(direct, line, cause):
    answer = direct.ask(line)
    assert not answer["ok"] and cause in answer["text"]


@pytest.mark.parametrize(
    "question",
    [
        "travel home by when?",
        "travel day count as day 1?",
        "work rest ratio",
        "driving 10 hour rule",
        "flight following",
        "weight limit for a 20 person crew",
        "helicopter type 2 national resource?",
        "ready reserve",
        "tfr intrusion",
        "clock for utf starts when?",
        "form for ordering a caterer?",
    ],
)
def test_a_question_that_starts_with_a_verb_goes_to_the_rule_book(direct, question):
    with direct.context() as ctx:
        expected = load_registry().all(Fallback)[0].run(ctx, question)
    assert direct.ask(question)["data"] == expected.data


def test_flight_asks_what_it_was_not_told(dana):
    dana.mob("flight")
    for label in ("Yes", "Yes", "Mission, with a stop"):
        dana.click(dana.told, label)
    assert "a flight schedule is required" in dana.told.shown


_WORDS = """0 0h 9h 99h 1.5 0600 2400 7/14 2/30 - to back off on leave duty drivers crew pack 5400
type 2 1.000 3.900 day left since tomorrow yesterday released no stop PT nr home 00 t1 modern"""


@settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=200,
    suppress_health_check=list(HealthCheck),
)
@given(st.sampled_from(WORKFLOW.commands), st.lists(st.sampled_from(_WORDS.split()), max_size=6))
def test_any_mix_of_its_own_words_gets_an_answer_or_a_plain_refusal(direct, command, words):
    assert direct.ask(" ".join([command.name, *words]))["text"]
