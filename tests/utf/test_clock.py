from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.demo.cast import CORA, DANA, MAIN, OVERHEAD

LINE = "utf MT-FNF-000567 O-12 DIVS received 7/14 1400"

pytestmark = pytest.mark.stores("sqlite")
ON_BOTH = pytest.mark.stores("sqlite", "postgresql")


@pytest.fixture
def card(world, dana):
    dana.mob(LINE)
    return world.card(OVERHEAD)


@ON_BOTH
def test_one_line_starts_the_clock_and_echoes_its_times(world, dana):
    said = dana.mob(LINE).shown
    assert "Tue 7/14 1400 MDT" in said and "Thu 7/16 1400 MDT" in said
    card = world.card(OVERHEAD)
    assert card.buttons == ["Can fill", "Filled", "UTF", "Cancel"]
    assert "Dana Reyes started the clock" in world.history(card)[0]


def test_the_letter_picks_the_desk_and_an_unset_desk_falls_to_default(world, dana):
    dana.mob("utf MT FNF 567 e 96.3.1", OVERHEAD.id)
    assert "E-96.3.1" in world.card(MAIN).shown
    assert not world.cards(OVERHEAD)


def test_the_form_keeps_what_was_typed_and_asks_an_incidents_name_once(world, dana):
    dana.mob("utf")
    form = dana.send(
        {
            "Incident": "mt-fnf-567",
            "Incident name": "Cañon Creek",
            "Request number": "o12",
            "Needed": "ASAP",
        }
    )
    assert "ASAP is not a date and time" in form.errors["Needed"]
    assert form.value("Request number") == "o12"
    assert "Clock started" in dana.send({"Needed": "7/18 0600"}).shown
    assert "O-12 · Cañon Creek (MT-FNF-000567)" in world.card(OVERHEAD).shown
    dana.close()
    dana.mob("utf")
    assert dana.suggest("Incident", "canon") == ["MT-FNF-000567 Cañon Creek"]
    assert "Incident name" not in dana.fill({"Incident": "canon"}).labels


def test_a_line_that_lacks_something_fills_in_the_form(world, dana):
    dana.mob("utf MT-FNF-567 received 0900")
    assert dana.modal.value("Received") == "0900"
    dana.send({"Request number": "O-2"})
    assert "Fri 7/17 0900 MDT" in world.card(OVERHEAD).shown


@ON_BOTH
def test_one_click_stops_the_clock_and_undo_steps_back_to_the_original_deadline(world, dana, card):
    dana.click(card, "Can fill")
    assert world.ask("due")["data"]["total"] == 0
    dana.click(card, "Filled")
    world.advance(hours=24)
    assert not world.reminders(OVERHEAD)
    dana.click(card, "Undo")
    assert card.buttons == ["Filled", "UTF", "Cancel", "Undo"]
    dana.click(card, "Undo")
    assert "Thu 7/16 1400 MDT" in card.shown
    world.advance(hours=1)
    assert "UTF deadline in 1 h" in world.reminders(OVERHEAD)[0].shown


def test_utf_and_cancel_take_a_reason_and_so_does_undoing_them(world, dana, card):
    for button in ("UTF", "Cancel"):
        dana.click(card, button)
        assert dana.send({"Reason": "Nobody free"}) is None
        assert "Nobody free" in card.shown
        assert world.ask("due")["data"] == {"items": [], "total": 0}
        dana.click(card, "Undo")
        dana.send({"Reason": "Wrong card"})
        assert world.ask("due")["data"]["total"] == 1


@ON_BOTH
def test_a_utf_number_is_refused_and_a_reorder_links_the_two(world, dana, card):
    dana.click(card, "UTF")
    dana.send({"Reason": "Nobody free"})
    refusal = dana.mob(LINE)
    assert "cannot be used again" in refusal.shown
    dana.click(refusal, "Reorder")
    assert (
        "cannot be used again"
        in dana.send({"New request number": "O-12"}).errors["New request number"]
    )
    dana.send({"New request number": "O-31"})
    assert "Reordered as\nO-31" in card.shown and card.buttons == []
    assert "Reorder of\nO-12" in world.card(OVERHEAD, "O-31 DIVS").shown


def test_a_duplicate_points_to_the_card_and_changes_nothing(world, ben, card):
    said = ben.mob("utf mt-fnf-567 o012 received 0900")
    assert "already here" in said.shown
    assert f"{world.slack.url}archives/{OVERHEAD.id}/p{card.ts.replace('.', '')}" in str(
        said.blocks
    )
    assert world.cards(OVERHEAD) == [card] and "Tue 7/14 1400" in card.shown


def test_a_correction_moves_the_deadline_and_is_a_new_entry(world, dana, card):
    dana.click(card, "Correct a time")
    dana.send({"Received": "7/14 1630"})
    assert "Thu 7/16 1630 MDT" in card.shown
    first, second = world.history(card)
    assert "received Tue 7/14 1400" in first
    assert "received from Tue 7/14 1400 MDT to Tue 7/14 1630 MDT" in second


@ON_BOTH
def test_of_two_clicks_at_once_one_wins_and_the_other_is_told_who(world, dana, ben, card):
    seen = [person.mob("find O-12") for person in (dana, ben)]
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda p, m, b: p.click(m, b), (dana, ben), seen, ("Filled", "Can fill")))
    world.bot.settle()
    (loser,) = [person for person in (dana, ben) if "Not done" in person.told.shown]
    assert ("Ben Cole" if loser is dana else "Dana Reyes") in loser.told.shown
    assert len(world.history(card)) == 2


def test_a_form_overtaken_by_a_change_keeps_its_text_and_a_note_overtakes_nobody(
    world, dana, ben, card
):
    dana.click(card, "UTF")
    ben.click(card, "Can fill")
    form = dana.send({"Reason": "Nobody free"})
    assert "Ben Cole said it can be filled" in form.shown and form.value("Reason") == "Nobody free"
    assert "Returned UTF" not in card.shown
    ben.click(card, "Add a note")
    ben.send({"Note": "Called Missoula"})
    assert dana.send() is None
    assert "Ben Cole noted: Called Missoula" in world.history(card)[2]


def test_a_needed_time_before_the_deadline_warns_and_reminds(world, dana):
    assert "needed before the UTF deadline" in dana.mob("utf MT-FNF-567 O-1 needed 1800").shown
    for hours in (2, 3, 1):
        world.advance(hours=hours)
    assert [m.text.split(": ")[1].split(",")[0] for m in world.reminders(OVERHEAD)] == [
        "Needed in 4 h",
        "Needed in 1 h",
        "Needed now",
    ]


def test_nicc_takes_no_self_mobilized_resource_but_for_a_compact(world, dana):
    dana.mob("utf MT-FNF-567")
    question = "Has the resource already left?"
    assert (
        "self-mobilized"
        in dana.send({"Request number": "O-1", question: "Yes, with no order"}).errors[question]
    )
    assert "Clock started" in dana.send({question: "Yes, under a compact"}).shown


def test_a_northern_rockies_center_has_30_minutes_and_can_negotiate_more(make_world):
    world = make_world(center={"unit": "MT-KIC", "supplement": "northern-rockies"})
    dana = world.person(DANA)
    assert "Answer to NRCC Wed 7/15 1230 MDT" in dana.mob("utf MT-FNF-567 O-1").text
    world.advance(minutes=20)
    dana.click(world.reminders(OVERHEAD)[0], "More time")
    dana.send({"Answer by": "1315", "Who agreed at NRCC": "Pat"})
    assert "1315 MDT (agreed with Pat)" in world.card(OVERHEAD).shown
    world.advance(minutes=45)
    world.advance(minutes=10)
    assert "🔴 Overhead desk: tell NRCC" in world.card(OVERHEAD).shown
    assert [m.pings for m in world.reminders(OVERHEAD)] == [set(), set(), {CORA.id}]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("utf MT-FNF-567 O-1 received tomorrow 0800", "in the future"),
        ("utf MT-FNF-567 O-1 DIVS 1400 received 0900", "say needed"),
        ("utf MT-FNF-567 O-1 filled", "has no clock here"),
        ("utf MT-FNF-567 O-1 received", "Nothing follows"),
        ("utf MT-FNF-567 O-1 received 1100 received 1000", "twice"),
        ("utf MT-FNF-567 X-1", "not a request number"),
        ("utf Flathead O-1", "not an incident number"),
        ("utf MT-FNF-567", "Request number"),
    ],
)
def test_a_refused_line_names_its_cause_and_saves_nothing(direct, line, cause):
    answer = direct.ask(line)
    assert not answer["ok"] and cause in answer["text"]
    assert direct.ask("find MT-FNF-567")["data"]["matches"] == []


@ON_BOTH
def test_an_incident_keeps_its_year_while_it_is_active(world, dana):
    assert world.ask("utf 2025-MT-FNF-567 O-1")["data"]["year"] == 2025
    assert world.ask("utf MT-FNF-567 O-1")["data"]["duplicate"]
    dana.click(world.card(OVERHEAD), "Filled")
    world.advance(days=61)
    again = world.ask("utf MT-FNF-567 O-1")["data"]
    assert again["year"] == 2026 and "duplicate" not in again


def test_nrcc_does_not_answer_to_itself(make_world):
    nrcc = make_world(slack=False, center={"unit": "MT-NRC", "supplement": "northern-rockies"})
    assert "confirm_by" not in nrcc.ask(LINE)["data"]


def test_a_received_time_that_reads_as_last_year_is_warned_of(direct):
    assert "received 363 days ago" in direct.ask("utf MT-FNF-567 O-1 received 7/16 1400")["text"]
    assert "warnings" not in direct.ask(LINE)["data"]
