import pytest

from bot.demo.cast import MAIN
from standards.checklists import checklists


def test_every_checklist_fits_one_card_with_a_button_for_each_item(world, dana):
    for one in checklists().values():
        dana.click(dana.mob("checklist"), "Start", near=one.title)
        card = world.card(MAIN, one.title)
        assert card.buttons.count("Check off") == len(one.items) and str(one.source) in card.shown


def test_two_people_share_one_card_and_the_last_item_completes_it(world, dana, ben):
    dana.mob("checklist pre")
    card, (first, *others) = world.card(MAIN), checklists()["pre-assignment"].items
    ben.click(card, "Check off", near=first)
    assert f"{first} (Ben Cole)" in card.shown and "1 of 9" in card.shown
    for item in others:
        dana.click(card, "Check off", near=item)
    assert "Complete" in card.shown
    dana.click(card, "Undo", near=first)
    dana.click(card, "Close")
    assert "Closed with 8 of 9" in card.shown and card.buttons == ["Reopen"]


@pytest.mark.parametrize(
    ("line", "title"),
    [
        ("demob mt-fnf-567", "Demobilization · MT-FNF-000567"),
        ("Initial Briefing checklist for Sam", "Initial briefing: Sam"),
    ],
)
def test_a_checklist_is_started_once_for_its_subject(direct, line, title):
    assert direct.ask(f"checklist {line}")["data"]["title"] == title
    assert direct.ask(f"checklist {line}")["data"]["duplicate"]


def test_a_misspelled_name_is_offered_and_not_started(direct):
    assert direct.ask("checklist emergancy")["data"] == {"checklists": ["emergency"]}
