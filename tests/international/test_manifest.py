import pytest

from bot.demo.cast import CORA, INTERNATIONAL

CHECKLIST = ["Manifest filled in and checked", "Itinerary attached"]
ATTACHMENTS = "Traveler told of the order's attachments"

pytestmark = pytest.mark.stores("sqlite")
ON_BOTH = pytest.mark.stores("sqlite", "postgresql")


@pytest.fixture
def card(world, dana):
    dana.mob("intl ID-NIC-42 O-3 needed 7/25 0800 Australia/Sydney traveler Lena Marsh")
    return world.card(INTERNATIONAL)


def submit(dana, card):
    dana.click(card, "Submitted")
    return dana.send({"Checklist": CHECKLIST})


def test_the_form_reads_the_needed_time_in_the_destinations_zone(world, dana):
    dana.mob("intl ID-NIC-42 O-3")
    said = dana.send({"Destination's time zone": "new south wales", "Needed": "7/25 0800"}).shown
    assert "Sat 7/25 0800 AEST (Fri 7/24 1600 MDT here)" in said and "Tue 7/21 1600 MDT" in said


def test_a_line_with_no_zone_means_the_centers_and_says_so(direct):
    answer = direct.ask("intl ID-NIC-42 O-3 needed 7/25 0800")
    assert answer["data"]["due"] == "2026-07-22T08:00:00-06:00"
    assert "this center's" in answer["text"]


@ON_BOTH
def test_nobody_travels_until_both_clearances_are_passed_on(world, dana, card):
    submit(dana, card)
    for step in ("Country cleared", "Agency cleared"):
        assert "Traveler told" not in card.buttons
        dana.click(card, step)
    assert "Nobody may travel" in card.shown
    dana.click(card, "Traveler told")
    assert "order's attachments" in dana.told.shown
    dana.click(card, "Check off", near=ATTACHMENTS)
    dana.click(card, "Traveler told")
    assert "Cleared for travel" in card.shown and "Nobody may travel" not in card.shown
    assert world.ask("due")["data"]["total"] == 0
    dana.click(card, "Undo")
    assert "Nobody may travel" in card.shown


def test_the_manifest_goes_with_its_itinerary_and_any_vehicle(dana, card):
    dana.click(card, "Change details")
    dana.send({"Taking a vehicle": ["Yes"]})
    assert "Vehicle information" in submit(dana, card).errors["Checklist"]


@ON_BOTH
def test_a_missed_deadline_escalates_and_says_that_the_order_will_be_canceled(world, dana):
    dana.mob("intl ID-NIC-42 O-3 needed in 122h")
    for hours in (2, 24, 20, 3, 1):
        world.advance(hours=hours)
    *before, missed = world.reminders(INTERNATIONAL)
    assert [m.text.split("due in ")[1].split(",")[0] for m in before] == [
        "48 h",
        "24 h",
        "4 h",
        "1 h",
    ]
    assert missed.pings == {CORA.id}
    assert "order will be canceled" in missed.shown and "order will be canceled" in missed.text
    world.advance(hours=1)
    assert "whether the order still stands" in submit(dana, world.card(INTERNATIONAL)).shown


def test_a_changed_needed_time_moves_the_deadline(dana, card):
    dana.click(card, "Change details")
    assert dana.modal.value("Needed") == "Sat 7/25 0800"
    dana.send({"Needed": "7/27 0800"})
    assert "Thu 7/23 1600 MDT" in card.shown


def test_another_traveler_needs_new_clearances_and_the_same_name_retyped_does_not(dana, card):
    submit(dana, card)
    dana.click(card, "Agency cleared")
    dana.click(card, "Change details")
    assert dana.send({"Traveler": "Marsh, Lena"}) is None
    dana.click(card, "Change details")
    assert "starts over" in dana.send({"Traveler": "Omar Lund"}).shown
    assert "Marsh, Lena" in card.shown
    dana.send()
    assert "Omar Lund" in card.shown and "Submitted" in card.buttons


def test_outstanding_clearance_is_raised_as_travel_nears(world, dana, card):
    submit(dana, card)
    world.advance(days=7, hours=4)
    (reminder,) = world.reminders(INTERNATIONAL)
    assert "Clearance is outstanding" in reminder.shown and "in 48 h" in reminder.shown
    world.advance(days=2)
    assert "Hold them" in card.shown


def test_no_passport_number_or_birth_date_is_kept(dana, card):
    dana.click(card, "Add a note")
    for note in ("Passport no. 000000000", "DOB 1/1/1990", "born Jan 1"):
        assert "Remove it" in dana.send({"Note": note}).errors["Note"]
    assert dana.send({"Note": "Passport is valid to 2031"}) is None


def test_a_zone_abroad_that_cannot_be_read_says_how_to_type_it(direct):
    assert "Australia/Sydney" in direct.ask("intl ID-NIC-42 O-3 needed 7/25 0800 AEST")["text"]
