"""The center's clock stands at noon on Wednesday 7/15/2026, in Boise."""

from datetime import UTC, datetime

import pytest

from bot.demo.cast import CORA, MAIN, OVERHEAD, SAM
from standards.clocks import RULES

DUE = {
    "entrapment 1130": ["07-15T11:30", "07-16T11:30"],
    "surge package 2h ago": ["07-16T10:00"],
    "shower release MT-FNF-567 e4 7/18 0900": ["07-17T09:00", "07-18T09:15"],
    "caterer order first meal 7/17 1800": ["07-16T18:00"],
    "jet 7/20 0800": ["07-18T08:00"],
    "temp tower needed 7/20 0800": ["07-18T08:00"],
    "IR mt fnf 567": ["07-15T15:30"],
    "safecom yesterday 1900": ["07-15T19:00"],
    "ICS-209": ["07-16T02:00"],
    "209 weekly": ["07-17T02:00"],
    "final 209": ["07-16T02:00"],
    "sitrep": ["07-16T02:00"],
    "scooper": ["07-16T12:00"],
    "fuels advisory issued 7/10": ["07-24T00:01"],
    "fast report 7/1 1700": ["07-31T17:00"],
    "209-nr": ["07-15T18:00"],
    "commit T-40": ["07-15T12:15"],
    "planned release 7/18 0800": ["07-17T08:00"],
    "reassignable overhead 7/18 0800": ["07-17T08:00"],
    "flown crew 7/25 0800": ["07-20T08:00"],
    "lend/lease Engine 41 0800": ["07-18T08:00"],
}


def dues(answer):
    return [one["due"][5:16] for one in answer["data"]["deadlines"]]


def test_every_clock_of_the_standards_falls_due_when_its_section_says(direct):
    answers = {line: direct.ask(f"clock {line}") for line in DUE}
    assert {line: dues(answer) for line, answer in answers.items()} == DUE
    assert [answer["data"]["clock"] for answer in answers.values()] == list(RULES)
    assert all(RULES[a["data"]["clock"]].source.section in a["text"] for a in answers.values())


@pytest.mark.parametrize(
    ("line", "title", "due", "repeats"),
    [
        ("clock 1500 call Lolo back", "Call Lolo back", "07-15T15:00", None),
        ("clock call Lolo about o12 at 0700", "Call Lolo · O-12", "07-16T07:00", None),
        ("remind me in 45m to check the fax", "Check the fax", "07-15T12:45", None),
        ("clock 90 min ask if O-3 left", "Ask if O-3 left · O-3", "07-15T13:30", None),
        ("clock tomorrow meet at camp 3 at 8am", "Meet at camp 3", "07-16T08:00", None),
        ("clock 1500 PT call Redmond", "Call Redmond", "07-15T16:00", None),
        ("clock custom tower lights 2100", "Tower lights", "07-15T21:00", None),
        ("clock cancel the bus at 1500", "Cancel the bus", "07-15T15:00", None),
        ("clock every 2h check pending", "Check pending", "07-15T14:00", "Every 2 h"),
        ("clock weather daily at 0700", "Weather", "07-16T07:00", "Daily at 0700"),
        ("clock every wed 0900 time sheets", "Time sheets", "07-22T09:00", "Wednesdays at 0900"),
    ],
)
def test_a_reminder_of_ones_own_takes_its_words_in_any_order(direct, line, title, due, repeats):
    answer = direct.ask(line)
    assert (answer["data"]["title"], dues(answer)) == (title, [due])
    assert answer["data"]["repeats"] == repeats


DOUBTFUL = [
    "call engine 1432 at 0800",
    "call Bob at 3",
    "7/14 1400 call Bob",
    "0900 every other day call Bob",
    "every 15m check N123AB",
    "1500 flight following N123AB",
    "every 1h helicopter check-in",
    "surge 930",
    "surge tomorrow 0800",
    "209 1800",
    "ir 7/1",
    "caterer order asap",
    "caterer 7/18 1700",
    "safecon",
    "every 30m check on N123AB",
    "tower lights at 2100",
    "jet fuel order 1600",
    "fast food run 1300",
    "next friday 0900 time sheets",
    "caterer order 7/10/2026 1800",
]


def test_a_doubtful_line_and_flight_following_start_nothing(direct):
    assert [line for line in DOUBTFUL if direct.ask(f"clock {line}")["ok"]] == []
    assert direct.ask("due")["data"]["total"] == 0


@pytest.mark.parametrize("line", ["entrapment", "fatality 2500", "entrapmnet", "possible fatality"])
def test_an_entrapment_says_to_call_nicc_before_anything_else(direct, line):
    assert direct.ask(f"clock {line}")["text"].removeprefix("⛔ ").startswith("Call NICC now")


def test_a_national_hour_is_mountain_time_and_the_supplements_209_governs_there(make_world):
    center = {"time_zone": "America/Los_Angeles", "supplement": "northern-rockies"}
    world = make_world(slack=False, center=center)
    assert dues(world.ask("clock sit report")) == ["07-16T01:00"]
    assert dues(world.ask("clock 209")) == ["07-15T17:00"]


def test_days_are_calendar_days_and_hours_are_elapsed_across_a_clock_change(make_world):
    world = make_world(slack=False, now=datetime(2026, 10, 31, 18, tzinfo=UTC))
    assert dues(world.ask("clock lend lease")) == ["11-03T12:00"]
    assert dues(world.ask("clock surge")) == ["11-01T11:00"]


def test_the_same_clock_twice_is_one_clock(direct):
    direct.ask("clock 209 MT-FNF-567")
    assert direct.ask("clock ics 209 mt-fnf-000567")["data"]["duplicate"]
    assert "duplicate" not in direct.ask("clock 209 MT-FNF-568")["data"]


def test_a_fire_has_one_209_clock_whichever_kind_is_typed(direct):
    direct.ask("clock 209 MT-FNF-567")
    assert direct.ask("clock 209 contained MT-FNF-567")["data"]["clock"] == "209-final"
    assert direct.ask("due")["data"]["total"] == 1


def test_any_member_can_list_the_clocks_and_only_a_dispatcher_starts_one(world):
    sam = world.person(SAM)
    assert "Caterer order" in sam.mob("clock list").shown
    assert "Only a dispatcher" in sam.mob("clock 209").shown


def test_the_form_asks_only_for_the_chosen_clocks_time(world, dana):
    dana.mob("clock")
    assert "Remind the desk to" in dana.modal.labels
    labels = dana.fill({"Clock": "Caterer order"}).labels
    assert "First meal" in labels and "Remind the desk to" not in labels
    assert "ASAP is not" in dana.send({"First meal": "asap"}).errors["First meal"]
    assert "Thu 7/16 1800 MDT" in dana.send({"First meal": "7/17 1800"}).shown


def test_a_name_that_fits_two_clocks_asks_which_and_keeps_the_rest(world, dana):
    dana.click(dana.mob("clock caterer MT-FNF-567 7/18 0900"), "Caterer or shower release")
    card = world.card(MAIN)
    dana.click(card, "GACC told")
    dana.click(card, "Change the time")
    dana.send({"New time": "7/19 0900"})
    assert "Release in IROC Sun 7/19 0915" in card.shown and "GACC told" not in card.buttons
    dana.click(card, "In IROC")
    assert world.ask("due")["data"]["total"] == 0
    dana.click(card, "Undo")
    assert world.ask("due")["data"]["total"] == 1


def test_a_standard_deadline_calls_in_the_coordinator_and_ones_own_does_not(world, dana):
    dana.mob("clock commit T-40")
    dana.mob("clock in 15m call Lolo", OVERHEAD.id)
    world.advance(minutes=15)
    assert CORA.id in world.reminders(MAIN)[-1].pings
    [own] = world.reminders(OVERHEAD)
    assert not own.pings
    dana.click(own, "Done")
    world.advance(hours=9)
    assert len(world.reminders(OVERHEAD)) == 1
