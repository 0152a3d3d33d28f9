import pytest

from bot.demo.cast import MAIN, OVERHEAD, SAM


def notes(answer):
    return [one["note"] for one in answer["data"]["entries"] if one["action"].startswith("logged")]


def test_an_entry_on_a_request_goes_in_its_cards_thread(world, dana):
    dana.mob("utf MT-FNF-567 O-12 DIVS")
    assert "O-12 DIVS · MT-FNF-000567" in dana.mob("log o12 called Lolo <!here> & *waited*").shown
    said = world.history(world.card(OVERHEAD))[-1]
    assert "Dana Reyes logged: called Lolo <!here> & *waited*" in said


def test_the_log_reads_back_by_request_and_incident_with_or_without_a_clock(direct):
    direct.ask("log MT-FNF-567 O-12 before its clock")
    direct.ask("utf MT-FNF-567 O-12")
    direct.ask("log mt fnf 567 o 12: after its clock")
    direct.ask("log MT-FNF-567 O-1 another request")
    direct.ask("log AZ-CRA-231 O-12 another incident")
    assert notes(direct.ask("log MT-FNF-567 O-12")) == ["before its clock", "after its clock"]
    assert len(notes(direct.ask("log show O-12"))) == 3
    assert notes(direct.ask("log show mt-fnf-567"))[-1] == "another request"
    assert notes(direct.ask("log MT-FNF-999")) == []
    assert len(notes(direct.ask("log today"))) == 4


@pytest.mark.parametrize(
    "entry",
    [
        "a 20 person crew called",
        "in camp 3 now",
        "shift change went fine",
        "read the weather to the ICP",
        "Delta 1234 is late",
        "COVID-19 case",
    ],
)
def test_prose_is_kept_whole_and_tied_to_nothing(direct, entry):
    data = direct.ask(f"log {entry}")["data"]
    assert (data["note"], data["about"]) == (entry, "")


def test_a_line_that_may_not_be_an_entry_is_never_written(direct):
    for line in ("help", "undo", "O-12 filled?", "is IROC down?", "show nothing like it"):
        direct.ask(f"log {line}")
    assert notes(direct.ask("log show")) == []


def test_the_log_is_searched_by_its_words(direct):
    for entry in ("Lolo is 100% committed", "Lolo called back", "Flathead called"):
        direct.ask(f"log {entry}")
    assert notes(direct.ask("log show called LOLO")) == ["Lolo called back"]
    assert notes(direct.ask("log show %")) == ["Lolo is 100% committed"]


def test_a_request_open_on_two_incidents_is_never_guessed(world, dana):
    dana.mob("utf MT-FNF-567 O-1")
    dana.mob("utf AZ-CRA-231 O-1")
    dana.mob("log O-1 is delayed")
    assert "Choose one" in dana.send().errors["Incident"]
    assert "AZ-CRA-000231" in dana.send({"Incident": "AZ-CRA-231"}).shown


def test_an_active_incidents_name_ties_an_entry_and_stays_in_it(world, dana):
    dana.mob("utf MT-FNF-567")
    dana.send({"Incident name": "Cañon Creek", "Request number": "O-1"})
    dana.close()
    dana.mob("log canon creek is at 900 acres")
    assert notes(world.ask("log show Cañon Creek")) == ["canon creek is at 900 acres"]


def test_shifts_follow_the_settings_and_a_desk_narrows_them(make_world):
    world = make_world(shifts={"changes": ["0700", "1300", "2100"]})
    world.ask("log in the morning")
    world.advance(hours=1)
    world.person(SAM).mob("log not a dispatcher")
    world.ask("log in the afternoon")
    assert notes(world.ask("log shift")) == ["in the afternoon"]
    assert notes(world.ask("log last shift")) == ["in the morning"]
    assert notes(world.ask("log show shift 0800")) == ["in the morning"]
    assert notes(world.ask("log show overhead")) == []
    sam = world.person(SAM)
    sam.click(sam.mob("log show"), "The shift before")
    assert "in the morning" in sam.told.shown


def test_a_long_log_is_paged_from_its_newest_end(direct):
    for n in range(25):
        direct.ask(f"log entry {n}")
    assert notes(direct.ask("log show"))[-1] == "entry 24"
    assert notes(direct.ask("log show page 2")) == [f"entry {n}" for n in range(5)]


def test_the_shortcut_logs_a_message_under_its_authors_name(world, dana, ben):
    message = ben.say("Lolo can fill O-12 on MT-FNF-000567 & wants a call", MAIN.id)
    world.advance(hours=2)
    dana.shortcut("log.write", message)
    assert dana.modal.value("Request number") == "O-12"
    assert dana.modal.value("When it happened") == "Wed 7/15 1200 MDT"
    dana.send()
    assert notes(world.ask("log MT-FNF-567 O-12")) == [
        "[Wed 7/15 1200 MDT] Ben Cole wrote: Lolo can fill O-12 on MT-FNF-000567 & wants a call"
    ]


def test_a_message_too_long_to_log_says_where_it_was_cut(dana, ben):
    dana.shortcut("log.write", ben.say("word " * 700, MAIN.id))
    assert dana.modal.value("Entry").endswith("the message is longer]")


def test_an_entry_about_two_requests_keeps_both_numbers(direct):
    assert direct.ask("log a-7 and a-8 released")["data"]["note"] == "a-7 and a-8 released"
